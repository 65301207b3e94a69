%option noyywrap noinput nounput
%{
#include "parser.h"

#define YY_USER_ACTION                          \
    yylloc.first_line = yylloc.last_line;       \
    yylloc.first_column = yylloc.last_column;   \
    yylloc.last_column += yyleng;
%}

%%

([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)? {
    yylval.number = strtod(yytext, NULL);
    return NUMBER;
}
[a-z]       { yylval.variable = yytext[0] - 'a'; return VARIABLE; }
\n          { yylloc.last_line++; yylloc.last_column = 1; return END; }
;           return END;
[ \t\r]+    ;
[-+*/^()=]  return yytext[0];
.           return YYUNDEF;
