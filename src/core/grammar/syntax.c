#include "core/grammar/syntax.h"

#include <strings.h>

static const Tool TOOLS[SYNTAX_COUNT] = {
    [SYNTAX_YACC] = {"yacc", "Bison", SETTLE_SHIFT_FIRST, COUNT_AS_BISON, false, true},
    [SYNTAX_LEMON] = {"lemon", "Lemon", SETTLE_IN_TURN_RANKED, COUNT_LOSERS, true, false},
    [SYNTAX_MENHIR] = {"menhir", "Menhir", SETTLE_UNANIMOUSLY, COUNT_LOSERS, false, true},
    [SYNTAX_OCAMLYACC] = {"ocamlyacc", "ocamlyacc", SETTLE_IN_TURN, COUNT_LOSERS, false, false},
    [SYNTAX_HAPPY] = {"happy", "Happy", SETTLE_AS_HAPPY, COUNT_TOKENS, false, false},
    [SYNTAX_RACC] = {"racc", "Racc", SETTLE_REDUCTIONS_FIRST, COUNT_EACH_KIND, false, false},
    [SYNTAX_JISON] = {"jison", "Jison", SETTLE_KERNEL_FIRST, COUNT_LOSERS, true, false},
    [SYNTAX_LRAMA] = {"lrama", "Lrama", SETTLE_SHIFT_FIRST, COUNT_RULE_PAIRS, false, false},
    [SYNTAX_GOYACC] = {"goyacc", "goyacc", SETTLE_KERNEL_FIRST, COUNT_LOSERS, false, false},
};

const Tool *syntax_tool(Syntax syntax) {
    return &TOOLS[syntax];
}

bool syntax_from_name(const char *name, Syntax *syntax) {
    for (Syntax each = 0; each < SYNTAX_COUNT; each++) {
        if (strcasecmp(name, TOOLS[each].option) == 0 || strcasecmp(name, TOOLS[each].name) == 0) {
            *syntax = each;
            return true;
        }
    }
    return false;
}
