/* The lanes of reduce/reduce conflicts, as the merging methods need them: for each kernel item, the
 * tokens of its context that go on to be fought over. No other token can make a merge harmful. */
#ifndef LANETRACE_LR_MERGING_STAKES_H
#define LANETRACE_LR_MERGING_STAKES_H

#include "core/lr/flow.h"

typedef struct {
    int words;
    Word **of_state; /* one set after another, by kernel item; NULL for a state on no lane */
    Arena arena;
} Stakes;

/* Traces back from the conflicts of one state of the LALR(1) machine, or of all for NO_STATE. */
Stakes stakes_find(Flows *flows, StateId conflict);
void stakes_free(Stakes *stakes);

static inline bool stakes_reach(const Stakes *stakes, StateId state) {
    return stakes->of_state[state] != NULL;
}

/* The state must be on a lane. */
static inline const Word *stakes_of_item(const Stakes *stakes, StateId state, int kernel_index) {
    return stakes->of_state[state] + kernel_index * stakes->words;
}

#endif
