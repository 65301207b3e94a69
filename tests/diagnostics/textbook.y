sum -> sum '+' term | term
term ::= term '*' factor | ε
factor → ( sum )
