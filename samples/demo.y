/* A small scripting language with two problems. One is LALR(1)'s fault,
   and one is the grammar's. doc/tutorial.md walks through both. */

%token NAME NUMBER
%token IF THEN ELSE LOAD SAVE INTO FROM PRINT
%left '+' '-'
%left '*' '/'

%%

program   : %empty
          | program statement ';'
          ;

statement : IF expr THEN statement
          | IF expr THEN statement ELSE statement
          | LOAD file INTO table
          | LOAD table FROM file
          | SAVE table INTO file
          | SAVE file FROM table
          | PRINT expr
          ;

file      : NAME ;
table     : NAME ;

expr      : expr '+' expr
          | expr '-' expr
          | expr '*' expr
          | expr '/' expr
          | '(' expr ')'
          | NAME
          | NUMBER
          ;
