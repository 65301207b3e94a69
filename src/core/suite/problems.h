/* A grammar's conflicts and losses as one list, and which of them a baseline accepts. */
#ifndef LANETRACE_SUITE_PROBLEMS_H
#define LANETRACE_SUITE_PROBLEMS_H

#include "core/suite/baseline.h"

/* A cause of conflicts, or a loss other than by %nonassoc. */
typedef struct {
    int cause;            /* or NO_CAUSE */
    const Losses *losses; /* of the parser that has it */
    const Loss *loss;     /* NULL for a conflict */
    /* What shows it: one that is not accepted, if there is one. */
    const Finding *finding;       /* of a conflict */
    const LostSentence *sentence; /* of a loss */
    bool is_accepted;
} Problem;

typedef VECTOR(Problem) Problems;

/* The likely faults first, then the conflicts. `baseline` may be NULL. The caller frees the result.
 */
Problems problems_list(const Losses *losses, const Baseline *baseline);

/* Where it is in the grammar. */
Location problem_location(const Problem *problem);

/* `reason` may be NULL. */
void baseline_accept(Baseline *baseline, const Losses *losses, const Problem *problem,
                     const char *reason);

/* Warns of each entry about a choice that no parser makes any more, and takes those tokens out of
 * it. Returns how many entries those are. */
int baseline_drop_stale(Baseline *baseline, const Losses *losses, Diagnostics *diagnostics);

#endif
