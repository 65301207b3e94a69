/* What each state on a conflict's lanes has to do with that conflict.
 *
 * The published lane table pools contexts by state, which loses LR(1) grammars. Here a lane
 * remembers the kernel items through which it passes, and conflicts are taken before precedence
 * settles them. Denny and Malloy's IELR(1) annotations (2010) rest on the same idea. */
#ifndef LANETRACE_LR_LANES_LANES_H
#define LANETRACE_LR_LANES_LANES_H

#include "core/lr/lanes/inflow.h"

/* Denny and Malloy's contribution: how a state supplies a token to one of the contending actions:
 * always, or whenever one of `sources` has it in its context, which is never if there are none. */
typedef struct {
    bool always;
    int source_count;
    const int *sources; /* indexes into the state's kernel */
} Supply;

/* All the lanes from one state to one decision, taken together: Denny and Malloy's annotation. */
typedef struct Lane {
    StateId state;
    StateId conflict;         /* the inadequate state at its end */
    const Decision *decision; /* there; it stands for all of `tokens`, which are settled alike */
    const Supply *supplies;   /* one for each contender */
    Word *tokens;
    Word *untraced;    /* the tokens not yet followed into the predecessors */
    struct Lane *next; /* through the same state */
} Lane;

typedef struct {
    const Machine *lalr;
    Inflows inflows;
    InEdges in_edges;
    Lane **through;        /* by state; NULL where the way in changes no decision */
    Contender *contenders; /* scratch space for outcome.c */
    int most_contenders;
    Arena arena;
} Lanes;

Lanes lanes_find(const Machine *lalr);
void lanes_free(Lanes *lanes);

#endif
