/* LR(2) but not LALR(2): the token after ':' tells a source from a target, but
   the other way round after FETCH. The lanes have a cycle, through '/'. */
%token SEND FETCH NAME
%%
command : SEND  from ':' NAME | SEND  to ':' '*'
        | FETCH from ':' '*'  | FETCH to ':' NAME ;
from    : NAME | '/' from ;
to      : NAME | '/' to ;
