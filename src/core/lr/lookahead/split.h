/* Splits states until the tokens ahead call for one action, wherever the parser came from. */
#ifndef LANETRACE_LR_LOOKAHEAD_SPLIT_H
#define LANETRACE_LR_LOOKAHEAD_SPLIT_H

#include "core/lr/lookahead/apply.h"

/* After `string`, each of `tokens` calls for different actions in different left contexts of the
 * state, and never for two in the same. */
typedef struct {
    StateId state;
    const Action *actions;
    int action_count;
    TokenString string;
    const Word *tokens;
} Clash;

/* A finer machine over machine->lalr, as copies_finish returns it, in which no state has any of the
 * clashes. NULL when cancelled or past the state limit. */
Machine *lookahead_split(const Machine *machine, const Clash *clashes, int count,
                         const BuildOptions *options);

#endif
