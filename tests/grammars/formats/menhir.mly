(* Both of Menhir's syntaxes. (* Comments nest, "*)" and all. *) *)
%{ let brace = '}' and text = {x|%}|x} %}
%token <int> INT [@cost 1]
%token <[ `A | `B ] -> unit> CALL
%token PLUS "+" TIMES COMMA "," LPAR RPAR EOF
%left PLUS
%left TIMES
%nonassoc unary
%start <int list> main
%on_error_reduce expr
%%
main: es = separated_list(",", expr); EOF { es }
expr:
  | i = INT
  | i = CALL { let f' (x : 'a) = x in f' i (* } *) }
  | a = expr o = op b = expr { o a b "}" }
  | "+" e = expr { e } %prec unary
  | LPAR e = tagged(option(x = INT; COMMA { x })) RPAR { e }
%inline op: "+" { (+) } | TIMES { ( * ) }
let tagged(x) :=
  | ~ = x; <>
  | (a, _) = pair(TIMES, CALL+); { a }
%%
let rest = "is not read }"
