%token <a> A 300 "a" B 301 "a"
%type <b> A
%token B 302
%left A
%right "a"
%define api.pure full
%define api.pure false
%define lr.type slr
%destructor { free($$); } A <a> <a>
%token "lone"
%prec A
%expect
%%
s: A B ;
A: B ;
%locations
