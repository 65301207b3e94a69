#include "core/derive/reach/facts.h"

TokenSets token_sets_open(const Grammar *grammar) {
    TokenSets sets = {grammar->set_words, .scratch = NEW(Word, grammar->set_words)};
    for (SymbolId token = 0; token < grammar->token_count; token++)
        bitset_add(sets.scratch, token);
    token_set_add(&sets, sets.scratch);
    return sets;
}

void token_sets_free(TokenSets *sets) {
    interner_free(&sets->sets);
    free(sets->scratch);
}

int token_set_add(TokenSets *sets, const Word *set) {
    return interner_add(&sets->sets, set, (size_t)sets->words * sizeof *set, NULL);
}

int token_set_meet(TokenSets *sets, int a, int b) {
    if (a == b || a == ALL_TOKENS || b == ALL_TOKENS)
        return int_max(a, b);
    bitset_copy(sets->scratch, token_set(sets, a), sets->words);
    bitset_intersect(sets->scratch, token_set(sets, b), sets->words);
    return token_set_add(sets, sets->scratch);
}

Facts facts_open(TokenSets *sets, int node_count) {
    Facts facts = {sets, .firsts = NEW(int, node_count), .lasts = NEW(int, node_count),
                   .firsts_of_plain = NEW(int, 2 * node_count)};
    memset(facts.firsts, NO_FACT, (size_t)node_count * sizeof(int));
    memset(facts.firsts_of_plain, NO_FACT, 2 * (size_t)node_count * sizeof(int));
    return facts;
}

void facts_free(Facts *facts) {
    VECTOR_FREE(&facts->list);
    VECTOR_FREE(&facts->queue);
    VECTOR_FREE(&facts->firsts_of_places);
    interner_free(&facts->places);
    free(facts->firsts);
    free(facts->lasts);
    free(facts->firsts_of_plain);
}

static int *first_alike(Facts *facts, int node, int token_class) {
    if (token_class <= CLASS_UNCONTESTED)
        return &facts->firsts_of_plain[2 * node + token_class];
    const int place =
        interner_add(&facts->places, (int[]){node, token_class}, 2 * sizeof(int), NULL);
    if (place == facts->firsts_of_places.count)
        VECTOR_PUSH(&facts->firsts_of_places, NO_FACT);
    return &facts->firsts_of_places.items[place];
}

static bool is_covered(Facts *facts, const Fact *fact, int first, bool by_final) {
    TokenSets *sets = facts->sets;
    const int chains[] = {first, fact->token_class > CLASS_UNCONTESTED
                                     ? *first_alike(facts, fact->node, CLASS_UNCONTESTED)
                                     : NO_FACT};
    bitset_copy(sets->scratch, token_set(sets, fact->set), sets->words);
    for (int i = 0; i < COUNT_OF(chains); i++)
        for (int id = chains[i]; id != NO_FACT; id = facts->list.items[id].next_alike) {
            const Fact *other = &facts->list.items[id];
            if (by_final ? !other->is_final : other->cost > fact->cost)
                continue;
            if (other->set == fact->set)
                return true;
            bitset_subtract(sets->scratch, token_set(sets, other->set), sets->words);
        }
    return bitset_empty(sets->scratch, sets->words);
}

void facts_offer(Facts *facts, Fact fact) {
    int *first = first_alike(facts, fact.node, fact.token_class);
    if (is_covered(facts, &fact, *first, false))
        return;
    fact.next_alike = *first;
    *first = facts->list.count;
    queue_push(&facts->queue, fact.cost, facts->list.count);
    VECTOR_PUSH(&facts->list, fact);
}

int facts_settle_next(Facts *facts) {
    while (facts->queue.count > 0) {
        const int id = queue_pop(&facts->queue);
        Fact *fact = &facts->list.items[id];
        int *link = first_alike(facts, fact->node, fact->token_class);
        fact->is_final = !is_covered(facts, fact, *link, true);
        if (fact->is_final) {
            fact->next = NO_FACT;
            *(facts->firsts[fact->node] == NO_FACT
                  ? &facts->firsts[fact->node]
                  : &facts->list.items[facts->lasts[fact->node]].next) = id;
            return facts->lasts[fact->node] = id;
        }
        while (*link != id)
            link = &facts->list.items[*link].next_alike;
        *link = fact->next_alike;
    }
    return NO_FACT;
}
