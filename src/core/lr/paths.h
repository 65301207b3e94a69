/* Ways into a machine's states. */
#ifndef LANETRACE_LR_PATHS_H
#define LANETRACE_LR_PATHS_H

#include "core/lr/machine.h"

/* The predecessors of state s, in order, are states[starts[s]] up to states[starts[s + 1]].
 * They cover all `total_count` states, and shifts that lost. */
typedef struct {
    int *starts;
    StateId *states;
} Predecessors;

Predecessors predecessors_find(const Machine *machine);
void predecessors_free(Predecessors *predecessors);

/* For each state, the one before it on a shortest path of winning actions from state 0; NO_STATE
 * for state 0 and for states that no such path reaches. The caller frees it. */
StateId *paths_shortest(const Machine *machine);

/* The same where shifts that lost may be taken too. */
StateId *paths_shortest_of_all(const Machine *machine);

/* Replaces `states` by that path, from state 0 to `state`. */
void paths_to(const StateId *shortest, StateId state, IntVector *states);

#endif
