/* Needs a split, has an ambiguity, and recovers from errors. */
%locations
%%
list: %empty | list item ';' | list error ';' ;
item: 'a' x 'c' | 'a' y 'd' | 'b' x 'd' | 'b' y 'c' | sum ;
x: 'e' ;
y: 'e' ;
sum: sum '+' sum | 'n' ;
