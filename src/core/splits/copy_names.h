/* A copy is called by its LALR(1) state and primes: 88', 88'', 88''', and then 88'4. The number of
 * primes is its ordinal: how many states of the machine with that origin come before it. */
#ifndef LANETRACE_SPLITS_COPY_NAMES_H
#define LANETRACE_SPLITS_COPY_NAMES_H

#include "core/lr/machine.h"

/* After unit elimination, a state has the ordinal of the first state that it was made from. */
int copy_ordinal(const Machine *machine, StateId state);

/* The same for every state of a machine that has its unit rules. The caller frees the array. */
int *copy_ordinals(const Machine *machine);

/* The ordinals of the `count` copies that a construction made on its way to `result`. Each has its
 * LALR(1) state in `cores`, and its state of `result`, or NO_STATE, in `numbers`. A copy that is
 * kept has its final name from the start, and the dropped ones have the names after those. The
 * caller frees the array. */
int *copy_ordinals_foreseen(const Machine *result, const StateId *cores, const StateId *numbers,
                            int count);

void copy_name_write(Buffer *out, StateId origin, int ordinal);

/* The first state with that name, or NO_STATE. `last_ordinal` gets the highest of that origin. */
StateId copy_find(const Machine *machine, StateId origin, int ordinal, int *last_ordinal);

#endif
