/* The first half of splitting for LR(k): canonical LR(k), blind to all but a few token strings.
 * A variant is a state together with what its left context says about those strings. */
#ifndef LANETRACE_LR_LOOKAHEAD_VARIANTS_H
#define LANETRACE_LR_LOOKAHEAD_VARIANTS_H

#include "core/lr/lookahead/split.h"

typedef struct {
    StateId state;
    const int *targets; /* variants, by transition */
    /* For each clash of the state, in order, and each of its actions: the clash's tokens that call
     * for the action here. NULL if the state has no clash. */
    const Word *calls;
} Variant;

/* Variant 0 is the start. A zeroed Variants is empty. */
typedef struct {
    VECTOR(Variant) list;
    Arena arena;
} Variants;

/* Returns false when cancelled or past the state limit. */
bool variants_build(Variants *variants, const Machine *machine, const Clash *clashes, int count,
                    const BuildOptions *options);
void variants_free(Variants *variants);

#endif
