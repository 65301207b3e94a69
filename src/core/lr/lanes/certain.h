/* A token is certain for a kernel item if it is generated for the item's rule in every state where
 * that rule begins. It is then in the item's context in every copy, so no lane need ask for it. */
#ifndef LANETRACE_LR_LANES_CERTAIN_H
#define LANETRACE_LR_LANES_CERTAIN_H

#include "core/lr/lanes/inflow.h"

typedef struct {
    Inflows *inflows;
    LaneWalk walk;
    Word ***of_state;    /* by state and kernel item, once asked for */
    VECTOR(Word *) open; /* the sets being worked out, each from the one after it */
    Arena arena;
} Certain;

Certain certain_start(Inflows *inflows, InEdges *in_edges);
void certain_free(Certain *certain);

const Word *certain_tokens(Certain *certain, StateId state, int kernel_index);

#endif
