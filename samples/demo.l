/* The scanner of demo.y. Lanetrace finds it because it lies beside the grammar. */
%option noyywrap
%{
#include "demo.tab.h"
%}
%%
if                    return IF;
then                  return THEN;
else                  return ELSE;
load                  return LOAD;
save                  return SAVE;
into                  return INTO;
from                  return FROM;
print                 return PRINT;
[a-z_][a-z_0-9]*      return NAME;
[0-9]+                return NUMBER;
[ \t\r\n]+|#.*        ;
.                     return yytext[0];
