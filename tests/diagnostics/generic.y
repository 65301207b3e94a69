%token ID
%left op.'+'
%left op.'+' other.'-'
%map infix : op.'+' => n_plus | op.'+' => n_again ;
%%
e: e op.'+' e
 | e %use ID e
 | e %use op e %ref op
 | e op e => %map infix
 | e %use other e => %map infix
 | e %use op e => %map prefix
 | ID => ID
 | ID => n_first ID
 ;
