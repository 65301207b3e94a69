/* How tightly operators bind in C and its kin, guessed from the shapes of their rules and the
 * spellings of their tokens. */
#ifndef LANETRACE_FIX_PRECEDENCE_RANKS_H
#define LANETRACE_FIX_PRECEDENCE_RANKS_H

#include "core/lr/machine.h"

typedef enum {
    RANK_NONE,
    RANK_SEQUENCE,
    RANK_CLAUSE, /* the last expression of `if ... else e` or `let ... in e` extends far */
    RANK_ASSIGN,
    RANK_CONDITION,
    RANK_OR,
    RANK_AND,
    RANK_NOT,
    RANK_BIT_OR,
    RANK_BIT_XOR,
    RANK_BIT_AND,
    RANK_EQUAL,
    RANK_ORDER,
    RANK_UNKNOWN,
    RANK_SHIFT,
    RANK_SUM,
    RANK_PRODUCT,
    RANK_PREFIX,
    RANK_POWER,
    RANK_POSTFIX,
    RANK_COUNT
} Rank;

typedef struct {
    const Grammar *grammar;
    SymbolId operand;
    Rank
        *ranks; /* by token, of those that come straight after the operand at the start of a rule */
} Ranking;

/* The caller frees `ranks`. */
Ranking ranking_find(const Grammar *grammar, SymbolId operand);

/* Of a rule that ends in the operand. */
Rank rank_of_rule(const Ranking *ranking, const Rule *rule);
Rank rank_by_spelling(const Symbol *token);

bool token_is_closer(const Symbol *token);

/* Whether it ends in the operand, and is a way to make one. */
bool is_operator_rule(const Ranking *ranking, const Rule *rule);

/* As Bison has it. */
const char *rank_directive(Rank rank);

/* What most languages do with the token after the rule; ACTION_NONE if there is no telling. */
ActionKind usual_action(const Ranking *ranking, const Rule *rule, SymbolId token);

#endif
