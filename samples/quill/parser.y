/* Quill: a statically typed language with modules, generics, traits and pattern matching. The
   program checks the syntax of its input and prints an outline of the declarations.

   The grammar is LR(1) but not LALR(1); see `signature`. */
%require "3.8"
%expect 0
%locations
%define api.pure full
%define api.token.prefix {T_}
%define api.value.type union
%define parse.error detailed
%parse-param {Outline *outline}

%code requires {
typedef struct {
    int depth, errors;
} Outline;
}

%code provides {
#define YY_DECL int yylex(YYSTYPE *value, YYLTYPE *place)
YY_DECL;
}

%code {
#include <stdio.h>
#include <stdlib.h>

static void yyerror(const YYLTYPE *place, Outline *outline, const char *message) {
    fprintf(stderr, "%d:%d: %s\n", place->first_line, place->first_column, message);
    outline->errors++;
}

/* Takes over the name. */
static void show(const Outline *outline, YYLTYPE place, const char *kind, char *name) {
    printf("%4d %*s%s %s\n", place.first_line, 2 * outline->depth, "", kind, name);
    free(name);
}
}

%token <char *> NAME "name"
%token INTEGER "integer" REAL "real number" STRING "string" CHARACTER "character"
%token AND "and" AS "as" BREAK "break" CATCH "catch" CONST "const" CONTINUE "continue"
       DEFER "defer" ELSE "else" ENUM "enum" EXTERN "extern" FALSE "false" FN "fn" FOR "for"
       IF "if" IMPL "impl" IMPORT "import" IN "in" LET "let" LOOP "loop" MATCH "match"
       MODULE "module" NIL "nil" NOT "not" OR "or" PUB "pub" RECORD "record" RETURN "return"
       SELF "self" THROW "throw" TRAIT "trait" TRUE "true" TRY "try" TYPE "type" VAR "var"
       WHERE "where" WHILE "while"
%token ARROW "->" YIELDS "=>" EQUAL "==" UNEQUAL "!=" AT_MOST "<=" AT_LEAST ">=" RANGE ".."
       SHIFT_LEFT "<<" SHIFT_RIGHT ">>" FALLBACK "??" ADD_TO "+=" SUBTRACT_FROM "-="
       MULTIPLY_BY "*=" DIVIDE_BY "/="

%type <int> opening
%destructor { free($$); } <char *>
%destructor { outline->depth = $$; } opening

%%

file: module_header imports declarations ;

/* A name that the outline does not show. */
name: NAME { free($1); } ;
path: name | path '.' name ;
names: name | names ',' name ;
comma: %empty | ',' ;

module_header: %empty | "module" path ';' ;
imports: %empty | imports import ;
import
    : "import" path ';'
    | "import" path "as" name ';'
    | "import" path '.' '{' names comma '}' ';'
    ;

/* Declarations */

declarations
    : %empty
    | declarations attributes visibility declaration
    | declarations error ';'
    | declarations error '}'
    ;
attributes: %empty | attributes attribute ;
attribute: '@' name | '@' name '(' arguments ')' ;
visibility: %empty | "pub" ;

declaration
    : function
    | constant
    | "extern" "fn" NAME signature ';'          { show(outline, @3, "extern fn", $3); }
    | "type" NAME generics '=' type ';'         { show(outline, @2, "type", $2); }
    | record_head opening fields '}'            { outline->depth = $2; }
    | enum_head opening variants comma '}'      { outline->depth = $2; }
    | trait_head opening members '}'            { outline->depth = $2; }
    | impl_head opening members '}'             { outline->depth = $2; }
    ;

/* Its value is the depth to go back to, also when recovery discards it. */
opening: '{' { $$ = outline->depth++; } ;

record_head: "record" NAME generics             { show(outline, @2, "record", $2); } ;
enum_head: "enum" NAME generics                 { show(outline, @2, "enum", $2); } ;
trait_head: "trait" NAME generics bounds        { show(outline, @2, "trait", $2); } ;
impl_head
    : "impl" NAME generics constraints              { show(outline, @2, "impl", $2); }
    | "impl" NAME generics ':' traits constraints   { show(outline, @2, "impl", $2); }
    ;

fields: %empty | fields visibility field ';' | fields error ';' ;
field
    : NAME ':' type                             { show(outline, @1, "field", $1); }
    | NAME ':' type '=' expression              { show(outline, @1, "field", $1); }
    ;
variants: variant | variants ',' variant ;
variant
    : NAME                                      { show(outline, @1, "case", $1); }
    | NAME '(' types ')'                        { show(outline, @1, "case", $1); }
    | NAME '=' expression                       { show(outline, @1, "case", $1); }
    ;
members: %empty | members attributes visibility member ;
member: function | function_head ';' | constant ;

constant: "const" NAME annotation '=' expression ';' { show(outline, @2, "const", $2); } ;
function: function_head block | function_head "=>" expression ';' ;
function_head
    : "fn" NAME generics '(' parameters ')' result constraints { show(outline, @2, "fn", $2); }
    ;
parameters: %empty | parameter_list comma ;
parameter_list: parameter | parameter_list ',' parameter ;
parameter
    : "self"
    | "var" "self"
    | name ':' type
    | name ':' type '=' expression
    | name ':' ".." type
    ;
result: %empty | "->" type ;

generics: %empty | '[' generic_list ']' ;
generic_list: generic | generic_list ',' generic ;
generic: name bounds ;
bounds: %empty | ':' traits ;
traits: named_type | traits '+' named_type ;
constraints: %empty | "where" constraint_list ;
constraint_list: name ':' traits | constraint_list ',' name ':' traits ;

/* C functions, whose inputs and outputs may go without labels:
       extern fn pow(x, y: double) -> (double);
       extern fn frexp(double) -> (double, exponent: int);
   Before a comma, a name is a label among the inputs but a type among the outputs. LALR(1) merges
   the two states and reports a reduce/reduce conflict. */
signature: '(' input ')' | '(' input ')' "->" '(' outputs ')' ;
input: %empty | c_type | labels ':' c_type ;
outputs: output | outputs ',' output ;
output: c_type | label ':' c_type ;
labels: label | labels ',' label ;
label: name ;
c_type: name | '*' c_type ;

/* Types */

type
    : named_type
    | '?' type
    | '&' type
    | '&' "var" type
    | '[' type ']'
    | '[' type ';' expression ']'
    | '[' type ':' type ']'
    | '(' ')'
    | '(' types ')'
    | "fn" '(' ')' result
    | "fn" '(' types ')' result
    ;
named_type: path | path '[' types ']' ;
types: type | types ',' type ;
annotation: %empty | ':' type ;

/* Statements */

block: '{' statements '}' ;
statements: %empty | statements statement ;
statement
    : simple_statement ';'
    | "defer" simple_statement ';'
    | block
    | conditional
    | loop
    | '@' name loop
    | "match" expression '{' arms '}'
    | "try" block handlers
    | error ';'
    ;
simple_statement
    : expression
    | postfix assignment expression
    | "let" pattern annotation '=' expression
    | "var" name annotation
    | "var" name annotation '=' expression
    | "return"
    | "return" expression
    | "throw" expression
    | "break" target
    | "continue" target
    ;
assignment: '=' | "+=" | "-=" | "*=" | "/=" ;
target: %empty | '@' name ;

conditional
    : "if" condition block
    | "if" condition block "else" block
    | "if" condition block "else" conditional
    ;
condition: expression | "let" pattern '=' expression ;
loop: "loop" block | "while" condition block | "for" pattern "in" expression block ;
arms: arm | arms arm ;
arm: alternatives guard "=>" block | alternatives guard "=>" simple_statement ';' ;
guard: %empty | "if" expression ;
handlers: handler | handlers handler ;
handler: "catch" block | "catch" pattern block ;

/* Patterns */

alternatives: pattern | alternatives '|' pattern ;
pattern
    : '_'
    | path
    | path '(' patterns ')'
    | name '@' pattern
    | constant_pattern
    | constant_pattern ".." constant_pattern
    | '(' patterns ')'
    | '[' ']'
    | '[' patterns ']'
    | '[' patterns ',' ".." name ']'
    ;
constant_pattern: literal | '-' INTEGER ;
patterns: pattern | patterns ',' pattern ;

/* Expressions, from the loosest to the tightest */

expression
    : fallback
    | "fn" '(' lambda_parameters ')' result block
    | "fn" '(' lambda_parameters ')' result "=>" expression
    ;
lambda_parameters: %empty | lambda_list ;
lambda_list: name annotation | lambda_list ',' name annotation ;

fallback: disjunction | disjunction "??" fallback ;
disjunction: conjunction | disjunction "or" conjunction ;
conjunction: negation | conjunction "and" negation ;
negation: comparison | "not" negation ;
comparison: range | range relation range ;
relation: "==" | "!=" | '<' | '>' | "<=" | ">=" | "in" | "not" "in" ;
range: sum | sum ".." sum ;
sum: product | sum '+' product | sum '-' product | sum '|' product | sum '^' product ;
product
    : cast
    | product '*' cast
    | product '/' cast
    | product '%' cast
    | product '&' cast
    | product "<<" cast
    | product ">>" cast
    ;
cast: unary | cast "as" named_type ;
unary: postfix | '-' unary | '~' unary | '&' unary | '*' unary ;
postfix
    : primary
    | postfix '(' arguments ')'
    | postfix '[' expression ']'
    | postfix '.' name
    | postfix '?' '.' name
    | postfix '!'
    ;
primary
    : name
    | literal
    | "self"
    | '(' ')'
    | '(' expressions comma ')'
    | '(' error ')'
    | '[' ']'
    | '[' expressions comma ']'
    | '[' entries comma ']'
    | '[' expression "for" pattern "in" expression guard ']'
    ;
literal: INTEGER | REAL | STRING | CHARACTER | "true" | "false" | "nil" ;
expressions: expression | expressions ',' expression ;
entries: expression ':' expression | entries ',' expression ':' expression ;
arguments: %empty | argument_list comma ;
argument_list: argument | argument_list ',' argument ;
argument: expression | name ':' expression ;

%%

int main(void) {
    Outline outline = {0, 0};
    return yyparse(&outline) != 0 || outline.errors > 0;
}
