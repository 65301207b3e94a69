/* Finds the rules that look like operators, and the nonterminals that head them. This only says
 * what is worth running: how anything groups is for the parser to show. */
#ifndef LANETRACE_OPERATORS_LADDERS_H
#define LANETRACE_OPERATORS_LADDERS_H

#include "core/derive/shortest.h"

typedef enum { FIXITY_INFIX, FIXITY_PREFIX, FIXITY_POSTFIX } Fixity;

typedef struct {
    Fixity fixity;
    RuleId rule;
    const SymbolId *signs; /* all its tokens but the outer operands, as in `? a :` */
    int sign_count;
    bool has_narrow_left; /* its left operand cannot be a phrase like itself */
} Operator;

typedef VECTOR(Operator) Operators;

/* A rule with an operand at one end or both. Symbols that can be empty do not count. */
typedef struct {
    RuleId rule;
    int first, last; /* the positions of its ends */
    bool opens_left, opens_right;
} OpenRule;

typedef struct {
    const Shortest *shortest;
    Word **below; /* by symbol, once asked for: what it derives alone */
    VECTOR(OpenRule) rules;
    IntVector heads; /* the tops of the ladders, the one with most operators first */
    Arena arena;
} Ladders;

Ladders ladders_find(const Shortest *shortest);
void ladders_free(Ladders *ladders);

/* Replaces `operands` by the few symbols whose text suits most of the ladder's rules. */
void ladder_operands(Ladders *ladders, SymbolId head, IntVector *operands);

/* Those that take this operand. Their signs go into the arena. */
Operators ladder_operators(Ladders *ladders, SymbolId head, SymbolId operand, Arena *arena);

bool token_opens_group(const Grammar *grammar, SymbolId token);

#endif
