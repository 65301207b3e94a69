/* Whole sentences of a grammar, with their derivations, for searches to run through tables. The
 * same calls give the same sentences. */
#ifndef LANETRACE_DERIVE_SAMPLING_SAMPLER_H
#define LANETRACE_DERIVE_SAMPLING_SAMPLER_H

#include "core/derive/sampling/ancestry.h"
#include "core/derive/sampling/spine.h"
#include "core/derive/writer.h"

typedef struct Sampler {
    const Machine *machine; /* with its unit rules */
    Surroundings *surroundings;
    Writer writer; /* `moves` is the last sample */
    Ancestry ancestry;
    Spine spine;
    Ancestor **anywhere; /* by nonterminal: its phrase in any state */
    long *nestings;      /* by item, how many come before it; see sample_survey */
    int reach;           /* random samples take up to so many more random parents */
    long steps;
} Sampler;

Sampler *sampler_open(const Machine *machine);
void sampler_free(Sampler *sampler);

static inline long sampler_steps(const Sampler *sampler) {
    return sampler->steps + sampler->ancestry.steps;
}

/* Goes through all the indexes below `count` in an order that spreads them out, so that a search
 * which stops early has been everywhere. The factor is a prime. */
static inline long spread_index(long index, long count) {
    return (long)((uint64_t)index * UINT64_C(2147483647) % (uint64_t)count);
}

/* Each of these returns whether it has written a sentence. */

/* One whose derivation takes the action in the state on the token. The first attempts are the
 * shortest with each rule that can supply the token; later ones are more and more often random. */
bool sample_action(Sampler *sampler, StateId state, SymbolId token, Action action, int attempt);

/* After that, the position of a token on which the sample has taken the action; or -1. */
int sample_position(Sampler *sampler, StateId state, SymbolId token, Action action);

/* The same with given states on top of the stack, by the shortest rules that put them there. */
bool sample_on_stack(Sampler *sampler, StackTop top, SymbolId token, Action action, bool varies);

/* One that uses the rule: the shortest for attempt 0, and random ones after. */
bool sample_rule(Sampler *sampler, RuleId rule, int attempt);

/* A survey of the whole grammar. Two of every three samples, while they last, are the shortest
 * sentences for the ways to put one rule inside another, in an order that spreads them over the
 * grammar. The others are random. sampler_survey_length covers all those ways. */
bool sample_survey(Sampler *sampler, long index);
long sampler_survey_length(const Sampler *sampler);

/* Writes just the rest of the shortest one that starts with the moves, which end in a shift. */
bool sample_completion(Sampler *sampler, const Postfix *moves);

#endif
