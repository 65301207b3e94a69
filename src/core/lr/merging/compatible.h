/* Whether two copies of one state, with contexts `a` and `b`, may be merged. */
#ifndef LANETRACE_LR_MERGING_COMPATIBLE_H
#define LANETRACE_LR_MERGING_COMPATIBLE_H

#include "core/lr/merging/conflicting_lanes.h"
#include "core/lr/merging/propagator.h"

typedef enum {
    TRIAL_APART,          /* passed: no token would come to stand in two items or reductions */
    TRIAL_ALREADY_SHARED, /* passed: `items` would share `token`, but share a token as it is */
    TRIAL_NEVER_RIVALS,   /* passed: no successor would reduce by two rules on `token` */
    TRIAL_CROSSED,        /* failed: `token` is in items[0] of `a` and in items[1] of `b` */
    TRIAL_UNFINISHED,     /* failed: `token` reaches the successors in too many ways to try all */
    TRIAL_CONFLICT        /* failed: `state` would reduce by both `rules` on `token` */
} TrialOutcome;

/* The result of one such test. */
typedef struct {
    TrialOutcome outcome;
    SymbolId token;
    int items[2];    /* as indexes into the kernel */
    RuleId rules[2]; /* because of `a`, and because of `b` */
    StateId state;   /* of the LALR(1) machine */
    int distance;    /* the number of transitions that lead there */
} Trial;

static inline bool trial_passed(const Trial *trial) {
    return trial->outcome < TRIAL_CROSSED;
}

/* Pager's weak compatibility (A Practical General Method for Constructing LR(k) Parsers, 1977). */
Trial weakly_compatible(Contexts a, Contexts b, int kernel_count, int words);

/* What the test below keeps from one call to the next; honalee.c says what a probe is. */
typedef struct {
    Propagator propagator;
    Interner cleared; /* the ways through successors that are known to lead to no conflict */
} Prober;

/* Tribble's test (The Honalee LR(k) Algorithm, 2006), that the merge adds no reduce/reduce
 * conflict, applied to the state's successors as well. */
Trial honalee_compatible(Prober *prober, const ConflictingLanes *lanes, StateId core, Contexts a,
                         Contexts b);

#endif
