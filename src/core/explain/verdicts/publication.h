/* Owns the explanations of a Findings, and the proofs of ambiguity behind them.
 *
 * Examples are built with the explanation until they fill a budget, which real grammars stay far
 * within. Later explanations are published without them, and may then be shared by many findings;
 * finding_explanation adds the examples of one that somebody looks at. */
#ifndef LANETRACE_EXPLAIN_VERDICTS_PUBLICATION_H
#define LANETRACE_EXPLAIN_VERDICTS_PUBLICATION_H

#include "core/explain/verdicts/readings.h"

typedef VECTOR(Explanation *) Explanations;

typedef struct Publication {
    /* Of the thread that explains. */
    Explanations published;
    VECTOR(Proof *) proofs;
    long long example_cost;
    /* Of the thread that reads. */
    Surroundings *surroundings; /* once needed */
    Explanations completed;
} Publication;

/* `pumping` may be NULL. */
void publication_add(const Examples *examples, Finding *finding, const Explanation *explanation,
                     const Pumping *pumping);

/* Takes the proof over, and keeps it for as long as the findings. */
const Proof *publication_keep(Publication *publication, Proof proof);
void publication_free(Publication *publication);

#endif
