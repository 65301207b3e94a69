/* A calculator with the variables a to z. Statements end at a newline or a semicolon. */
%{
#include <math.h>
#include <stdio.h>

int yylex(void);
static void yyerror(const char *message);

static double variables[26];
%}

%locations
%define parse.error detailed
%union {
    double number;
    int variable;
}

%token <number> NUMBER "number"
%token <variable> VARIABLE "variable"
%token END "end of statement"
%type <number> expr

%left '+' '-'
%left '*' '/'
%precedence NEGATION
%right '^'

%%

input
    : statement
    | input END { yyerrok; } statement
    ;

statement
    : %empty
    | expr                  { printf("%.10g\n", $expr); }
    | VARIABLE '=' expr     { variables[$VARIABLE] = $expr; }
    | error
    ;

expr
    : NUMBER
    | VARIABLE                  { $$ = variables[$1]; }
    | expr '+' expr             { $$ = $1 + $3; }
    | expr '-' expr             { $$ = $1 - $3; }
    | expr '*' expr             { $$ = $1 * $3; }
    | expr '/' expr {
        if ($3 == 0) {
            fprintf(stderr, "%d:%d: division by zero\n", @3.first_line, @3.first_column);
            YYERROR;
        }
        $$ = $1 / $3;
    }
    | expr '^' expr             { $$ = pow($1, $3); }
    | '-' expr %prec NEGATION   { $$ = -$2; }
    | '(' expr ')'              { $$ = $2; }
    ;

%%

static void yyerror(const char *message) {
    fprintf(stderr, "%d:%d: %s\n", yylloc.first_line, yylloc.first_column, message);
}

int main(void) {
    return yyparse() != 0 || yynerrs > 0;
}
