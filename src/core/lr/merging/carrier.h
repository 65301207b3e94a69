/* Carries the contexts of a kernel across its state's transitions. Every set of tokens here is
 * stored once and never changes, so equal sets have equal addresses. */
#ifndef LANETRACE_LR_MERGING_CARRIER_H
#define LANETRACE_LR_MERGING_CARRIER_H

#include "core/lr/flow.h"

/* One stored set for each item of a kernel. */
typedef const Word *const *Contexts;

typedef struct {
    const Word *a, *b, *both;
} KnownUnion;

typedef struct {
    const Machine *lalr;
    int words;
    Flows flows;
    Interner sets;
    const Word *nothing;
    Word *scratch;
    KnownUnion *unions; /* a cache: keyword states all repeat the same union */

    StateId core; /* what is loaded */
    Contexts kernel;
    const Word **follows; /* by nonterminal of the core's gotos; NULL until asked for */
    int *goto_index;      /* by the same */
    VECTOR(const Word *) carried;
} Carrier;

Carrier carrier_start(const Machine *lalr);
void carrier_free(Carrier *carrier);

/* The stored set that equals `tokens`. */
const Word *carrier_store(Carrier *carrier, const Word *tokens);

/* `a` is a stored set, and so is the result. */
const Word *carrier_union(Carrier *carrier, const Word *a, const Word *b);
const Word *carrier_intersection(Carrier *carrier, const Word *a, const Word *b);

/* Takes up a copy of `core`. `kernel` must stay as it is until the next call. */
void carrier_load(Carrier *carrier, StateId core, Contexts kernel);

/* What can follow the nonterminal of one of the loaded copy's gotos. */
const Word *carrier_follow(Carrier *carrier, SymbolId nonterminal);

/* The context of a kernel or closure item of the loaded copy. */
const Word *carrier_context(Carrier *carrier, ItemId item);

/* What the loaded copy gives the kernel of `successor`. Valid until the next call. */
const Word **carrier_across(Carrier *carrier, StateId successor);

#endif
