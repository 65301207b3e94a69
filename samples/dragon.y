/* Assignments through pointers, from the dragon book (Aho, Lam, Sethi and Ullman).
   L is a place, and R a value. The grammar is LALR(1), but not SLR(1).
   doc/teaching.md takes it from LR(0) to LR(1). */

%token id

%%

S : L '=' R
  | R
  ;

L : '*' R
  | id
  ;

R : L
  ;
