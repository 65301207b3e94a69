%{ #include "node.h" %}
%union { int n; }
%define api.pure
%expect 0
%after-shift count_shift
%token <n> NUMBER "number"
%token END 0
%left '+'
%left '*'
%rule twice(X) <n> : X[a] X[b] { $$ = $a + $b; } ;
%rule %inline op : '+' { add } | '*' { times } ;
%%
program : separated_nonempty_list(',', sum) ';'? <n>
        | '!' { $$ = '}'; }<n> twice("number")[pair] { use($:1); }
        ;
sum[result] : sum op sum | NUMBER ;
