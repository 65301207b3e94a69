/* What precedence says about shifting a token against reducing by a rule. */
#ifndef LANETRACE_LR_PRECEDENCE_H
#define LANETRACE_LR_PRECEDENCE_H

#include "core/lr/machine.h"

/* Bits, so that a set of them can stand for all the subtokens of a token. */
typedef enum {
    FAVOURS_NEITHER = 1,
    FAVOURS_SHIFT = 2,
    FAVOURS_REDUCE = 4,
    FORBIDS_BOTH = 8
} Favour;

static inline Favour precedence_favours(Precedence of_token, Precedence of_rule) {
    static const Favour AT_ONE_LEVEL[] = {[ASSOC_NONE] = FAVOURS_NEITHER,
                                          [ASSOC_LEFT] = FAVOURS_REDUCE,
                                          [ASSOC_RIGHT] = FAVOURS_SHIFT,
                                          [ASSOC_NONASSOC] = FORBIDS_BOTH};
    if (!of_token.level || !of_rule.level)
        return FAVOURS_NEITHER;
    if (of_token.level == of_rule.level)
        return AT_ONE_LEVEL[of_token.associativity];
    return of_token.level < of_rule.level ? FAVOURS_REDUCE : FAVOURS_SHIFT;
}

/* Why the action that is not favoured loses. */
static inline Fate precedence_reason(Precedence of_token, Precedence of_rule) {
    return of_token.level == of_rule.level ? FATE_LOST_TO_ASSOCIATIVITY : FATE_LOST_TO_PRECEDENCE;
}

#endif
