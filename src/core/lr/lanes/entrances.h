/* The transitions into a state, and the tokens that all of them bring, worked out for just the
 * states that are asked about. Lanes touch few states, and a full index would cost more than they.
 */
#ifndef LANETRACE_LR_LANES_ENTRANCES_H
#define LANETRACE_LR_LANES_ENTRANCES_H

#include "core/lr/flow.h"
#include "core/lr/shift_rows.h"

typedef struct {
    int from;       /* a state; in Entrances.index, the shift row of a shift */
    int transition; /* numbered as in copies.h */
} Entrance;

typedef struct {
    const Entrance *items;
    int count;
} EntranceList;

typedef struct {
    const Machine *machine;
    ShiftRows rows;
    int *starts; /* of each state's part of `index` */
    Entrance *index;
    EntranceList *lists;   /* by state, once asked for */
    const Word ***certain; /* by state and kernel item, once asked for */
    Arena arena;
} Entrances;

Entrances entrances_start(const Machine *machine);
void entrances_free(Entrances *entrances);

EntranceList entrances_of(Entrances *entrances, StateId state);

/* Tokens that are in a kernel item's context however the state is reached: those that are generated
 * for its rule in every state where the rule begins. */
const Word *entrances_certain(Entrances *entrances, Flows *flows, StateId state, int kernel_index);

#endif
