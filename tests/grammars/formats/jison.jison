/* A list of sums for Jison. */
%lex
%%
\s+     /* skip */
"{"     return '{'
<<EOF>> return 'EOF'
/lex
%options flex
%left '+'
%ebnf
%start file
%%
file : sum (',' sum)* "EOF" { return `}${ [$1].map(x => `${x}}`) }`; } ;
sum
  : sum[a] "+" sum[b] -> $a + $b // }
  | NUMBER UNIT? {{ $$ = {n: $1} }}
  | ('<' | '[') NUMBER? %{ $$ = 1; %}
  | 'NAME' { $$ = /[/}]\}/.test($1) ? 4 / 2 : '}' / 1; }
  ;
%%
var rest = "is not read {";
