%{
// Package calc is for goyacc.
package calc

const closer = `%}`
%}
%union { list []*Node }
%token <list> NUMBER, größe
%type <list> sum
%left '+' '×'
%error NUMBER NUMBER : "an operator is missing"
%%
sum: sum '+' sum { $$ = f(`}
\`, '}', "}") }
   | sum '×' sum
   | NUMBER { mark() } größe = { $$ = nil /* } */ }
%%
func rest() {
