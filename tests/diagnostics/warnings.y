%pure_parser
%name-prefix="x"
%token <n> N, M
%token <text> NAME
%type <n> s
%destructor { free($$); } <text>
%%
s: NAME | %empty | N NAME { $$ = $1; $ } | N %prec MISSING | endless N { $$ = $2; } ;
endless: endless M ;
unused: N ;
