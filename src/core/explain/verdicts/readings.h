/* The examples of a finding. */
#ifndef LANETRACE_EXPLAIN_VERDICTS_READINGS_H
#define LANETRACE_EXPLAIN_VERDICTS_READINGS_H

#include "core/explain/ambiguity/proof.h"
#include "core/explain/findings.h"
#include "core/explain/proofs/completion.h"

typedef struct {
    const Findings *findings;
    Surroundings *surroundings; /* of the LR(1) machine */
} Examples;

/* Both fill in the readings of an explanation that has its verdict and lookahead. */
void readings_from_proof(const Examples *examples, const Finding *finding, const Proof *proof,
                         StateId start, Explanation *explanation);
/* The two actions of `pumping`, unless that is NULL, get examples that follow it. */
void readings_by_action(const Examples *examples, const Finding *finding, const Pumping *pumping,
                        Explanation *explanation);

#endif
