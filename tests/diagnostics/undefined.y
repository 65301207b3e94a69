%token NUMBER
%type <value> spare
%start expression
%%
expression: expresion '+' term | term ;
term: number | STRING ;
