#include "core/lr/merging/carrier.h"

enum { KNOWN_UNIONS = 1021 };

Carrier carrier_start(const Machine *lalr) {
    const Grammar *grammar = lalr->grammar;
    Carrier carrier = {
        .lalr = lalr,
        .words = grammar->set_words,
        .flows = flows_start(lalr),
        .scratch = NEW(Word, grammar->set_words),
        .unions = NEW(KnownUnion, KNOWN_UNIONS),
        .follows = NEW(const Word *, grammar->symbol_count),
        .goto_index = NEW(int, grammar->symbol_count),
    };
    carrier.nothing = carrier_store(&carrier, carrier.scratch);
    return carrier;
}

void carrier_free(Carrier *carrier) {
    flows_free(&carrier->flows);
    interner_free(&carrier->sets);
    free(carrier->scratch);
    free(carrier->unions);
    free(carrier->follows);
    free(carrier->goto_index);
    VECTOR_FREE(&carrier->carried);
}

const Word *carrier_store(Carrier *carrier, const Word *tokens) {
    int id = interner_add(&carrier->sets, tokens, (size_t)carrier->words * sizeof *tokens, NULL);
    return carrier->sets.keys.items[id].bytes;
}

const Word *carrier_union(Carrier *carrier, const Word *a, const Word *b) {
    if (a == b)
        return a;
    KnownUnion *known = &carrier->unions[((uintptr_t)a * 31 + (uintptr_t)b) % KNOWN_UNIONS];
    if (known->a != a || known->b != b) {
        bitset_copy(carrier->scratch, a, carrier->words);
        bool grew = bitset_union(carrier->scratch, b, carrier->words);
        *known = (KnownUnion){a, b, grew ? carrier_store(carrier, carrier->scratch) : a};
    }
    return known->both;
}

const Word *carrier_intersection(Carrier *carrier, const Word *a, const Word *b) {
    if (!bitset_overlap(a, b, carrier->words))
        return carrier->nothing;
    bitset_copy(carrier->scratch, a, carrier->words);
    bitset_intersect(carrier->scratch, b, carrier->words);
    return carrier_store(carrier, carrier->scratch);
}

void carrier_load(Carrier *carrier, StateId core, Contexts kernel) {
    const State *state = &carrier->lalr->states[core];
    carrier->core = core;
    carrier->kernel = kernel;
    for (int i = 0; i < state->goto_count; i++) {
        carrier->follows[state->gotos[i].symbol] = NULL;
        carrier->goto_index[state->gotos[i].symbol] = i;
    }
}

const Word *carrier_follow(Carrier *carrier, SymbolId nonterminal) {
    if (carrier->follows[nonterminal])
        return carrier->follows[nonterminal];
    Flow flow = flow_of_goto(&carrier->flows, carrier->core, carrier->goto_index[nonterminal]);
    bitset_copy(carrier->scratch, flow.generated, carrier->words);
    for (int i = 0; i < flow.source_count; i++)
        bitset_union(carrier->scratch, carrier->kernel[flow.sources[i]], carrier->words);
    return carrier->follows[nonterminal] = carrier_store(carrier, carrier->scratch);
}

const Word *carrier_context(Carrier *carrier, ItemId item) {
    const Grammar *grammar = carrier->lalr->grammar;
    if (item_is_kernel(grammar, item)) {
        const State *state = &carrier->lalr->states[carrier->core];
        return carrier->kernel[ints_find(state->kernel, state->kernel_count, item)];
    }
    return carrier_follow(carrier, item_rule(grammar, item)->lhs);
}

const Word **carrier_across(Carrier *carrier, StateId successor) {
    const State *state = &carrier->lalr->states[successor];
    VECTOR_RESERVE(&carrier->carried, state->kernel_count);
    for (int i = 0; i < state->kernel_count; i++)
        carrier->carried.items[i] = carrier_context(carrier, state->kernel[i] - 1);
    return carrier->carried.items;
}
