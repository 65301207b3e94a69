/* One shift/reduce conflict, which looks as harmless as a dangling else.
   Yet the parser rejects most programs. doc/tutorial.md finds out why. */

%token NAME NUMBER GOTO

%%

program   : %empty
          | program statement ';'
          ;

statement : label action
          ;

label     : %empty
          | NAME ':'
          ;

action    : NAME '=' NUMBER
          | GOTO NAME
          ;
