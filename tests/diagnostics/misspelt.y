%token NUMBER
%tokn NAME
%%
sum: sum '+' NUMBER | NUMBER ;
