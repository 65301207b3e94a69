/* Propagates the contexts of a kernel through its closure and across its state's transitions. Every
 * set of tokens here is stored once and never changes, so equal sets have equal addresses. */
#ifndef LANETRACE_LR_MERGING_PROPAGATOR_H
#define LANETRACE_LR_MERGING_PROPAGATOR_H

#include "core/lr/lanes/inflow.h"

/* One stored set for each item of a kernel. */
typedef const Word *const *Contexts;

typedef struct {
    const Word *a, *b, *both;
} KnownUnion;

typedef struct {
    const Machine *lalr;
    int words;
    Inflows inflows;
    Interner sets;
    const Word *nothing;
    Word *scratch;
    KnownUnion *unions; /* a cache: keyword states all repeat the same union */

    StateId core; /* what is loaded */
    Contexts kernel;
    const Word **follows; /* by nonterminal of the core's gotos; NULL until asked for */
    int *goto_index;      /* by the same */
    VECTOR(const Word *) carried;
} Propagator;

Propagator propagator_start(const Machine *lalr);
void propagator_free(Propagator *propagator);

/* The stored set that equals `tokens`. */
const Word *propagator_store(Propagator *propagator, const Word *tokens);

/* `a` is a stored set, and so is the result. */
const Word *propagator_union(Propagator *propagator, const Word *a, const Word *b);
const Word *propagator_intersection(Propagator *propagator, const Word *a, const Word *b);

/* Takes up a copy of `core`. `kernel` must stay as it is until the next call. */
void propagator_load(Propagator *propagator, StateId core, Contexts kernel);

/* What can follow the nonterminal of one of the loaded copy's gotos. */
const Word *propagator_follow(Propagator *propagator, SymbolId nonterminal);

/* The context of a kernel or closure item of the loaded copy. */
const Word *propagator_context(Propagator *propagator, ItemId item);

/* What the loaded copy gives the kernel of `successor`. Valid until the next call. */
const Word **propagator_across(Propagator *propagator, StateId successor);

#endif
