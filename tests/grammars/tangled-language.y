/* A small language with one of each trouble, so that they get in each other's way. */
%token NAME NUMBER IF THEN ELSE WHILE DO RETURN LET IN AS NOT BETWEEN AND CONST NEW
%right NOT
%left AND
%nonassoc '<' BETWEEN
%left '+'
%left '*'
%%
program    : %empty | program statement ;
statement  : label simple
           | IF expr THEN statement
           | IF expr THEN statement ELSE statement
           | WHILE expr DO statement
           | block
           ;
label      : %empty | NUMBER ':' ;
simple     : expr ';' | RETURN results ';' | type NAME ';' | RETURN ';' ;
results    : %empty | expr | results ',' expr | results ',' ;
block      : '{' program '}' ;
type       : qualifiers NAME qualifiers | type '*' | '(' types ')' ;
qualifiers : %empty | CONST qualifiers ;
types      : type | types ',' type ;
expr       : expr '+' expr
           | expr '*' expr
           | expr '<' expr
           | expr AND expr
           | expr BETWEEN expr AND expr %prec BETWEEN
           | expr AS type
           | NOT expr
           | LET NAME '=' expr IN expr
           | NEW type arguments
           | primary
           ;
primary    : NAME | NUMBER | '(' expr ')' | primary '(' results ')' | block ;
arguments  : %empty | '(' results ')' ;
