%top{
#define _POSIX_C_SOURCE 200809L
}
%option noyywrap nounput noinput

%{
#include "program.h"

#define YY_USER_ACTION locate(yytext);
%}

%%

[ \t\r\n]+|"//".*|"/*"([^*]|"*"+[^*/])*"*"+"/"  ;

typedef     return TYPEDEF;
static      return STATIC;
const       return CONST;
void        return VOID;
char        return CHAR;
int         return INT;
long        return LONG;
unsigned    return UNSIGNED;
if          return IF;
else        return ELSE;
while       return WHILE;
for         return FOR;
return      return RETURN;
break       return BREAK;
sizeof      return SIZEOF;

[A-Za-z_][A-Za-z0-9_]*      { yylval.text = copy_text(yytext); return ID; }
[0-9]+|'([^'\\\n]|\\.)'     { yylval.text = copy_text(yytext); return CONSTANT; }
\"([^"\\\n]|\\.)*\"         { yylval.text = copy_text(yytext); return STRING; }

    /* A subtoken is found by its text, or returned as a constant. */
[-+*/%]?=                                   return yysubtoken(asop, yytext);
"||"|"&&"|"<<"|">>"|[=!<>]=|[|^<>/%]        return yysubtoken(op, yytext);
[-+*&]                                      return yysubtoken(dualop, yytext);
[~!]                                        return yysubtoken(unop, yytext);
"++"                                        return doubleop_PLUS_PLUS;
"--"                                        return doubleop_MINUS_MINUS;

[][(){},;?:]    return yytext[0];
.               return YYUNDEF;
<<EOF>>         { locate(""); return YYEOF; }
