/* Notices when reductions on one lookahead would go on for ever. A zeroed LoopGuard is fresh.
 *
 * They do exactly if the top two states come back without the lower one having been popped in
 * between. One remembered pair finds that, as in Brent's search for a cycle. */
#ifndef LANETRACE_DERIVE_ENGINE_LOOP_H
#define LANETRACE_DERIVE_ENGINE_LOOP_H

#include "core/lr/machine.h"

typedef struct {
    StateId below, top;
    int depth; /* 0 while nothing is remembered */
    int age, patience;
} LoopGuard;

/* Call it after each reduction, with the stack's depth and its top two states. */
static inline bool loop_guard_trips(LoopGuard *guard, int depth, StateId below, StateId top) {
    if (guard->depth && depth >= guard->depth && below == guard->below && top == guard->top)
        return true;
    bool is_stale = ++guard->age > guard->patience;
    if (is_stale) {
        guard->patience = 2 * guard->age;
        guard->age = 0;
    }
    if (is_stale || depth < guard->depth) {
        guard->depth = depth;
        guard->below = below;
        guard->top = top;
    }
    return false;
}

#endif
