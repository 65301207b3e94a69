/* The scanner of labels.y. */
%option noyywrap
%{
#include "labels.tab.h"
%}
%%
goto                  return GOTO;
[a-z_][a-z_0-9]*      return NAME;
[0-9]+                return NUMBER;
[ \t\r\n]+            ;
.                     return yytext[0];
