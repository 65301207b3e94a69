/* A merger is a trial of what would happen if copies of a state were one. The machine that it
 * starts from stays as it is. */
#ifndef LANETRACE_SPLITS_MERGER_H
#define LANETRACE_SPLITS_MERGER_H

#include "core/base/budget.h"
#include "core/splits/way.h"

/* A token on which a state no longer does what it did, or has a conflict that is new. */
typedef struct {
    StateId state; /* of the machine before */
    SymbolId token;
    Action before;
    const Decision *after;
    bool is_new_conflict; /* none of the states that were merged had it */
} Upset;

typedef struct {
    const Machine *before; /* borrowed */
    Machine *after;
    IntVector copies;   /* that were asked for */
    StateId *images;    /* by state of `before`, what it has become */
    int follower_count; /* further states that had to go, as the successors of those */
    VECTOR(Upset) upsets;
    int witness; /* the upset that `way` shows, or -1 */
    Way way;     /* an input that `before` accepts, with what `after` makes of it */
} Merger;

/* `copies` have one origin. The machine has its unit rules and one token of lookahead. */
Merger *merger_try(const Machine *machine, const StateId *copies, int count, Budget *budget);
void merger_free(Merger *merger);

#endif
