%token A /* the only token
%%
s: A ;
