/* Pager and Chen's conflicting lanes, those of reduce/reduce conflicts, as the merging methods need
 * them: for each kernel item, the tokens of its context that go on to be fought over. No other
 * token can make a merge harmful. */
#ifndef LANETRACE_LR_MERGING_CONFLICTING_LANES_H
#define LANETRACE_LR_MERGING_CONFLICTING_LANES_H

#include "core/lr/lanes/inflow.h"

typedef struct {
    int words;
    Word **of_state; /* one set after another, by kernel item; NULL for a state on no lane */
    Arena arena;
} ConflictingLanes;

/* Traces back from the conflicts of one state of the LALR(1) machine, or of all for NO_STATE. */
ConflictingLanes conflicting_lanes_find(Inflows *inflows, StateId conflict);
void conflicting_lanes_free(ConflictingLanes *lanes);

static inline bool conflicting_lanes_reach(const ConflictingLanes *lanes, StateId state) {
    return lanes->of_state[state] != NULL;
}

/* The state must be on a lane. */
static inline const Word *conflicting_tokens(const ConflictingLanes *lanes, StateId state,
                                             int kernel_index) {
    return lanes->of_state[state] + kernel_index * lanes->words;
}

#endif
