%{
#include <stdio.h> /* %} */
%}
%require "3.8"
%define api.pure full
%define api.value.type {struct value}
%code requires { char *s = "}"; char c = '}'; // }
}
%param {int *a} {int *b}
%locations %expect 1 %name-prefix="x"
%token <n> NUMBER 0x120 "number" NAME _("name") END 0 "end"
%nterm <std::vector<int>> list
%type <n> e
%left '+' "minus" %right '\136' %precedence NEG %binary '<'
%destructor { free($$); @$; } <*> <> NAME
%printer { $<n>$; } <n>
%initial-action { @$.line = 1; }
%start list
%%
list[all]: %empty { $$ = 0; } | list[rest] e ';' { $all = $[rest] + @e.line; } | error ';' {} ;;
e: e '+' e | '-' <n>{ $$ = $<n>0; }[mid] e %prec NEG { $$ = $mid; }
 | "number" %dprec 1 %merge <pick> %expect 0 | %?{ ok } NAME { R"x(})x"; $$ = $<n>-1; }
%token LATE;
%%
int main(void) {}
