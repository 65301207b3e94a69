/* A token that the rules allow is in the lookahead of every reduction before it, unless that has
 * lost it in a decision. So in a state, tokens need to be told apart only by which of the
 * reductions on the way there have lost them. */
#ifndef LANETRACE_DERIVE_REACH_CLASSES_H
#define LANETRACE_DERIVE_REACH_CLASSES_H

#include "core/derive/reach/facts.h"
#include "core/lr/machine.h"

typedef struct {
    const int **of_states;    /* by state, then token. Equal numbers mean the same in any state */
    const Word **uncontested; /* by state */
    Arena arena;
} FollowerClasses;

FollowerClasses follower_classes_find(const Machine *machine);

#endif
