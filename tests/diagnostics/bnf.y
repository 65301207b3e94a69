%%
<sum> ::= <sum> '+' 'x'
