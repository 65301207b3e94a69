// Statements for Lemon, with most of what it has.
%include { #include "ast.h" /* } */ }
%token_type {Token}
%type expr {Node *}
%destructor expr { drop($$, '}'); }
%name Query
%stack_size 200
%start_symbol input
%token SEMI.
%token_class name ID|STRING.
%fallback ID ABORT KEY.
%wildcard ANY.
%left PLUS MINUS.
%right NOT.

stmt ::= SELECT expr(E). { run(E, "}"); }
%ifndef NO_ABORT
stmt ::= ABORT.
%endif NO_ABORT
%if PRAGMAS && !(TINY || BARE)
stmt ::= PRAGMA ANY.
%else
stmt ::= SKIP ANY.
%endif
input ::= stmt SEMI.
expr(A) ::= expr(B) PLUS|MINUS(O) expr(C). { A = join(B, O, C); }
expr(A) ::= MINUS expr(B). [NOT] { A = B; }
expr ::= name.
