%union { int n; char *text; }
%token <n> N
%token PLAIN
%type <n> e
%%
e: e '+' e { $$ = $e + $4; }
 | e[left] '-' e[right] { $$ = $left - $rigth; }
 | PLAIN { $$ = $1 + $0; }
 | N { $$ = $later; } N[later] { $$ = $<n>2; }
 ;
