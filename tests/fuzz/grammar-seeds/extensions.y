%define parse.recovery lr1
%token ID => n_id TYPENAME unop => %map signs
%generic <text> unop : '!' "~"
%left : op.'+' op.'<<' ;
%noassoc op.'<'
%oracle ID : TYPENAME { oracle = known($$); }
%oracle op.'<' : '<' %{ oracle = 1; %} ;
%map signs : op.'+' => n_plus | unop.'!' => n_not ;
%%
e: e %use op e => %map signs | %ref unop e %prec op.'<' => n_prefix
 | TYPENAME '<' e '>' | ID | error ;
