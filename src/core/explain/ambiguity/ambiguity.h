/* The search for one phrase with two derivations. */
#ifndef LANETRACE_EXPLAIN_AMBIGUITY_AMBIGUITY_H
#define LANETRACE_EXPLAIN_AMBIGUITY_AMBIGUITY_H

#include "core/base/budget.h"
#include "core/derive/sampling/state_sets.h"
#include "core/explain/ambiguity/proof.h"

typedef struct {
    SetId states; /* that have the conflict */
    SymbolId token;
    Action actions[2]; /* only the first may be a shift */
    int step_limit;
    const Budget *budget; /* watched for cancellation; or NULL */
} AmbiguityQuery;

typedef enum {
    SEARCH_PROVED,
    SEARCH_EXHAUSTED, /* no longer search can succeed */
    SEARCH_STOPPED    /* at the step limit, or cancelled */
} SearchOutcome;

/* Adds the steps that it takes to `steps`. Fills in `proof` if it proves. */
SearchOutcome ambiguity_search(StateSets *sets, const AmbiguityQuery *query, long long *steps,
                               Proof *proof);

#endif
