#include "core/lr/merging/propagator.h"

enum { KNOWN_UNIONS = 1021 };

Propagator propagator_start(const Machine *lalr) {
    const Grammar *grammar = lalr->grammar;
    Propagator propagator = {
        .lalr = lalr,
        .words = grammar->set_words,
        .inflows = inflows_start(lalr),
        .scratch = NEW(Word, grammar->set_words),
        .unions = NEW(KnownUnion, KNOWN_UNIONS),
        .follows = NEW(const Word *, grammar->symbol_count),
        .goto_index = NEW(int, grammar->symbol_count),
    };
    propagator.nothing = propagator_store(&propagator, propagator.scratch);
    return propagator;
}

void propagator_free(Propagator *propagator) {
    inflows_free(&propagator->inflows);
    interner_free(&propagator->sets);
    free(propagator->scratch);
    free(propagator->unions);
    free(propagator->follows);
    free(propagator->goto_index);
    VECTOR_FREE(&propagator->carried);
}

const Word *propagator_store(Propagator *propagator, const Word *tokens) {
    int id =
        interner_add(&propagator->sets, tokens, (size_t)propagator->words * sizeof *tokens, NULL);
    return propagator->sets.keys.items[id].bytes;
}

const Word *propagator_union(Propagator *propagator, const Word *a, const Word *b) {
    if (a == b)
        return a;
    KnownUnion *known = &propagator->unions[((uintptr_t)a * 31 + (uintptr_t)b) % KNOWN_UNIONS];
    if (known->a != a || known->b != b) {
        bitset_copy(propagator->scratch, a, propagator->words);
        bool grew = bitset_union(propagator->scratch, b, propagator->words);
        *known = (KnownUnion){a, b, grew ? propagator_store(propagator, propagator->scratch) : a};
    }
    return known->both;
}

const Word *propagator_intersection(Propagator *propagator, const Word *a, const Word *b) {
    if (!bitset_overlap(a, b, propagator->words))
        return propagator->nothing;
    bitset_copy(propagator->scratch, a, propagator->words);
    bitset_intersect(propagator->scratch, b, propagator->words);
    return propagator_store(propagator, propagator->scratch);
}

void propagator_load(Propagator *propagator, StateId core, Contexts kernel) {
    const State *state = &propagator->lalr->states[core];
    propagator->core = core;
    propagator->kernel = kernel;
    for (int i = 0; i < state->goto_count; i++) {
        propagator->follows[state->gotos[i].symbol] = NULL;
        propagator->goto_index[state->gotos[i].symbol] = i;
    }
}

const Word *propagator_follow(Propagator *propagator, SymbolId nonterminal) {
    if (propagator->follows[nonterminal])
        return propagator->follows[nonterminal];
    Inflow inflow =
        inflow_of_goto(&propagator->inflows, propagator->core, propagator->goto_index[nonterminal]);
    bitset_copy(propagator->scratch, inflow.generated, propagator->words);
    for (int i = 0; i < inflow.source_count; i++)
        bitset_union(propagator->scratch, propagator->kernel[inflow.sources[i]], propagator->words);
    return propagator->follows[nonterminal] = propagator_store(propagator, propagator->scratch);
}

const Word *propagator_context(Propagator *propagator, ItemId item) {
    const Grammar *grammar = propagator->lalr->grammar;
    if (item_is_kernel(grammar, item)) {
        const State *state = &propagator->lalr->states[propagator->core];
        return propagator->kernel[ints_find(state->kernel, state->kernel_count, item)];
    }
    return propagator_follow(propagator, item_rule(grammar, item)->lhs);
}

const Word **propagator_across(Propagator *propagator, StateId successor) {
    const State *state = &propagator->lalr->states[successor];
    VECTOR_RESERVE(&propagator->carried, state->kernel_count);
    for (int i = 0; i < state->kernel_count; i++)
        propagator->carried.items[i] = propagator_context(propagator, state->kernel[i] - 1);
    return propagator->carried.items;
}
