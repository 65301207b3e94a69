%token PLUS 43
%%
s: PLUS '+' ;
