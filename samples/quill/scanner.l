%option noyywrap noinput nounput
%{
#include "parser.h"

#define YY_USER_ACTION                          \
    place->first_line = place->last_line;       \
    place->first_column = place->last_column;   \
    place->last_column += yyleng;
%}

%%

and         return T_AND;
as          return T_AS;
break       return T_BREAK;
catch       return T_CATCH;
const       return T_CONST;
continue    return T_CONTINUE;
defer       return T_DEFER;
else        return T_ELSE;
enum        return T_ENUM;
extern      return T_EXTERN;
false       return T_FALSE;
fn          return T_FN;
for         return T_FOR;
if          return T_IF;
impl        return T_IMPL;
import      return T_IMPORT;
in          return T_IN;
let         return T_LET;
loop        return T_LOOP;
match       return T_MATCH;
module      return T_MODULE;
nil         return T_NIL;
not         return T_NOT;
or          return T_OR;
pub         return T_PUB;
record      return T_RECORD;
return      return T_RETURN;
self        return T_SELF;
throw       return T_THROW;
trait       return T_TRAIT;
true        return T_TRUE;
try         return T_TRY;
type        return T_TYPE;
var         return T_VAR;
where       return T_WHERE;
while       return T_WHILE;

"->"        return T_ARROW;
"=>"        return T_YIELDS;
"=="        return T_EQUAL;
"!="        return T_UNEQUAL;
"<="        return T_AT_MOST;
">="        return T_AT_LEAST;
".."        return T_RANGE;
"<<"        return T_SHIFT_LEFT;
">>"        return T_SHIFT_RIGHT;
"??"        return T_FALLBACK;
"+="        return T_ADD_TO;
"-="        return T_SUBTRACT_FROM;
"*="        return T_MULTIPLY_BY;
"/="        return T_DIVIDE_BY;
[-+*/%&|^~!?<>=(){}\[\].,:;@_]   return yytext[0];

[A-Za-z_][A-Za-z0-9_]* {
    value->T_NAME = strdup(yytext);
    return value->T_NAME ? T_NAME : T_YYerror;
}
[0-9][0-9_]*|0x[0-9a-fA-F_]+    return T_INTEGER;
[0-9]+\.[0-9]+([eE][-+]?[0-9]+)? return T_REAL;
\"([^"\\\n]|\\.)*\"             return T_STRING;
'([^'\\\n]|\\.)+'               return T_CHARACTER;

[ \t\r]+|#.*    ;
\n              { place->last_line++; place->last_column = 1; }
.               return T_YYUNDEF;
