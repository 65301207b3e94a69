/* Proofs that a suspect loses nothing. */
#ifndef LANETRACE_EXPLAIN_LOSSES_HARMLESS_H
#define LANETRACE_EXPLAIN_LOSSES_HARMLESS_H

#include "core/base/budget.h"
#include "core/derive/sampling/sampler.h"
#include "core/explain/losses/suspect.h"

typedef struct {
    bool is_harmless;
    /* Otherwise, a suspect whose derivations could not be turned: itself, or one that it needs. */
    Suspect obstacle;
} Harmlessness;

/* Fills in one Harmlessness for each suspect, in about so many steps for all. Returns those that
 * it took besides the sampler's. The first `urgent_count` suspects are served before any other. */
long prove_harmless(Sampler *sampler, const Suspect *suspects, int count, int urgent_count,
                    long steps, const Budget *budget, Harmlessness *results);

#endif
