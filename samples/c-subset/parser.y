/* A subset of C that uses oracles, generic tokens, tree building and LR(1) error recovery. */

%define parse.recovery lr1
%locations

%code {
#include "program.h"

#include <stdlib.h>
}

%union {
    char *text;
    int scope;
}
%destructor { free($$); } <text>
%destructor { leave_scope($$); } <scope>

%token <text> ID => n_id
%token <text> TYPENAME => n_type_name
%token <text> CONSTANT => n_constant
%token <text> STRING => n_string
%token TYPEDEF "typedef" => n_typedef
%token STATIC "static" => n_static
%token CONST "const" => n_const
%token VOID "void" => n_void
%token CHAR "char" => n_char
%token INT "int" => n_int
%token LONG "long" => n_long
%token UNSIGNED "unsigned" => n_unsigned
%token IF "if" ELSE "else" WHILE "while" FOR "for" RETURN "return" BREAK "break" SIZEOF "sizeof"

%precedence THEN
%precedence ELSE
%right asop.'=' asop.'+=' asop.'-=' asop.'*=' asop.'/=' asop.'%='
%right '?'
%left op.'||'
%left op.'&&'
%left op.'|'
%left op.'^'
%left dualop.'&'
%left op.'==' op.'!='
%left op.'<' op.'>' op.'<=' op.'>='
%left op.'<<' op.'>>'
%left dualop.'+' dualop.'-'
%left dualop.'*' op.'/' op.'%'
%precedence unop.'~' unop.'!'
%precedence doubleop.'++' doubleop.'--' '(' '['

/* The scanner returns ID for every name, and a subtoken for every operator. */
%oracle ID : TYPENAME { oracle = is_type_name($$); }
%oracle dualop.'*' : '*' { oracle = 1; }
%oracle asop.'=' : '=' { oracle = 1; }

%map infix
    : asop.'=' => n_assign | asop.'+=' => n_add_to | asop.'-=' => n_subtract_from
    | asop.'*=' => n_multiply_by | asop.'/=' => n_divide_by | asop.'%=' => n_reduce_by
    | op.'||' => n_either | op.'&&' => n_both | op.'|' => n_or | op.'^' => n_xor
    | op.'==' => n_equal | op.'!=' => n_unequal | op.'<' => n_less | op.'>' => n_greater
    | op.'<=' => n_at_most | op.'>=' => n_at_least | op.'<<' => n_shift_left
    | op.'>>' => n_shift_right | op.'/' => n_div | op.'%' => n_mod
    | dualop.'&' => n_and | dualop.'+' => n_plus | dualop.'-' => n_minus | dualop.'*' => n_mul ;

/* Unary plus is left out, so it builds no node. */
%map prefix
    : dualop.'&' => n_address | dualop.'-' => n_negate | dualop.'*' => n_indirect
    | unop.'~' => n_complement | unop.'!' => n_not
    | doubleop.'++' => n_pre_increment | doubleop.'--' => n_pre_decrement ;

%map postfix
    : doubleop.'++' => n_post_increment | doubleop.'--' => n_post_decrement ;

%%

program
    : externals => n_program
    ;

/* A list builds no node of its own, so its members become siblings under the next node. */
externals
    : %empty
    | externals external
    ;

external
    : declaration
    | specifiers declarator block => n_function
    | error ';' => n_error
    ;

declaration
    : specifiers declarators ';' => n_declaration { declare_names(YYNODE); }
    ;

/* No TYPENAME can follow a type, so the oracle is not asked there, and `long foo;` can declare
   foo anew. */
specifiers
    : qualifiers basic_types => n_type
    | qualifiers TYPENAME => n_type
    ;

qualifiers
    : %empty
    | qualifiers "typedef"
    | qualifiers "static"
    | qualifiers "const"
    ;

basic_types
    : basic_type
    | basic_types basic_type
    ;

basic_type
    : "void"
    | "char"
    | "int"
    | "long"
    | "unsigned"
    ;

declarators
    : initialised
    | declarators ',' initialised
    | declarators error initialised
    ;

initialised
    : declarator
    | declarator '=' expression => n_initialise
    ;

declarator
    : direct_declarator
    | '*' declarator => n_pointer
    ;

direct_declarator
    : ID
    | '(' declarator ')'
    | direct_declarator '[' optional_expression ']' => n_array
    | direct_declarator '(' ')' => n_parameters
    | direct_declarator '(' parameters ')' => n_parameters
    ;

parameters
    : parameter
    | parameters ',' parameter
    ;

parameter
    : type => n_parameter
    | specifiers declarator => n_parameter
    ;

type
    : specifiers
    | specifiers stars => n_pointer_type
    ;

stars
    : '*' => n_star
    | '*' stars => n_star
    ;

block
    : '{' <scope>{ $$ = enter_scope(); } statements '}' => n_block { leave_scope($2); }
    ;

statements
    : %empty
    | statements declaration
    | statements statement
    ;

statement
    : block
    | optional_expression ';'
    | "if" '(' expression ')' statement %prec THEN => n_if
    | "if" '(' expression ')' statement "else" statement => n_if
    | "while" '(' expression ')' statement => n_while
    | "for" '(' optional_expression ';' optional_expression ';' optional_expression ')' statement => n_for
    | "return" optional_expression ';' => n_return
    | "break" ';' => n_break
    | error ';' => n_error
    ;

optional_expression
    : %empty => n_nothing
    | expression
    ;

expression
    : ID
    | CONSTANT
    | STRING
    | '(' expression ')'
    | expression %use asop expression => %map infix
    | expression %use op expression => %map infix
    | expression %use dualop expression => %map infix
    | expression '?' expression ':' expression %prec '?' => n_choose
    | %ref dualop expression %prec unop.'~' => %map prefix
    | %use unop expression => %map prefix
    | %ref doubleop expression %prec unop.'~' => %map prefix
    | expression %ref doubleop => %map postfix
    | "sizeof" expression %prec unop.'~' => n_sizeof
    | '(' type ')' expression %prec unop.'~' => n_cast
    | expression '[' expression ']' => n_index
    | expression '(' ')' => n_call
    | expression '(' arguments ')' => n_call
    ;

arguments
    : expression
    | arguments ',' expression
    ;
