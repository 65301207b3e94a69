%{
open Syntax
%}
/* Two entry points. */
%token <string> NAME
%token LET EQUAL EOF
%start file phrase
%type <Syntax.t list> file
%type <Syntax.t> phrase
%%
file:
    /* empty */ EOF { [] }
  | binding file { $1 :: $2 }
;
phrase: binding EOF { $1 } | error EOF { fail '"' }
;
binding: LET NAME EQUAL NAME { { name = $2; value' = $4 } }
;
