/* FIRST and FOLLOW. */
#include "core/base/set_flow.h"
#include "core/read/draft.h"

/* The sets of one token each are windows on 64 strips of zeros with one bit in the middle, so
 * they take room in proportion to the number of tokens, not its square. */
static void make_token_sets(Grammar *grammar, Symbol *symbols) {
    const int words = grammar->set_words;
    Word *strips = ARENA_NEW(&grammar->arena, Word, (WORD_BITS + 1) * words);
    for (int bit = 0; bit < WORD_BITS; bit++)
        strips[(bit + 1) * words] = (Word)1 << bit;
    for (SymbolId token = 0; token < grammar->token_count; token++)
        symbols[token].first = strips + (token % WORD_BITS + 1) * words - token / WORD_BITS;
}

/* Symbols are the first nodes. An item needs a node of its own only before a nullable symbol. */
typedef struct {
    const Grammar *grammar;
    SetFlow flow;
    int *node_of_item;
    Word *seed;
    bool seeded;
} FirstSets;

static void include_item(FirstSets *sets, int node, ItemId item) {
    const SymbolId next = sets->grammar->items[item].next;
    if (next == NO_SYMBOL)
        return;
    if (grammar_is_token(sets->grammar, next)) {
        bitset_add(sets->seed, next);
        sets->seeded = true;
    } else {
        set_flow_connect(&sets->flow, sets->node_of_item[item], node);
    }
}

static void plant_seed(FirstSets *sets, int node) {
    if (!sets->seeded)
        return;
    sets->flow.set_of_node.items[node] = set_flow_intern(&sets->flow, sets->seed);
    bitset_clear(sets->seed, sets->flow.words);
    sets->seeded = false;
}

static void connect_items(FirstSets *sets) {
    const Grammar *grammar = sets->grammar;
    for (ItemId item = grammar->item_count - 1; item >= 0; item--) {
        const SymbolId next = sets->node_of_item[item] = grammar->items[item].next;
        if (next == NO_SYMBOL || !grammar->symbols[next].nullable ||
            grammar->items[item + 1].next == NO_SYMBOL)
            continue;
        const int node = sets->node_of_item[item] = set_flow_add_nodes(&sets->flow, 1);
        set_flow_connect(&sets->flow, next, node);
        include_item(sets, node, item + 1);
        plant_seed(sets, node);
    }
}

void compute_first_sets(Grammar *grammar, Symbol *symbols, Item *items) {
    make_token_sets(grammar, symbols);
    FirstSets sets = {grammar, set_flow_start(grammar->set_words), NEW(int, grammar->item_count),
                      NEW(Word, grammar->set_words), false};
    set_flow_add_nodes(&sets.flow, grammar->symbol_count);
    connect_items(&sets);
    for (SymbolId id = grammar->token_count; id < grammar->symbol_count; id++) {
        for (int i = 0; i < symbols[id].rule_count; i++)
            include_item(&sets, id, grammar->rules[symbols[id].rules[i]].first_item);
        plant_seed(&sets, id);
    }
    set_flow_solve(&sets.flow);
    for (SymbolId id = grammar->token_count; id < grammar->symbol_count; id++)
        symbols[id].first = set_flow_result(&sets.flow, id);
    const Word *empty = ARENA_NEW(&grammar->arena, Word, grammar->set_words);
    for (ItemId item = 0; item < grammar->item_count; item++) {
        const int node = sets.node_of_item[item];
        items[item].first = node == NO_SYMBOL              ? empty
                            : node < grammar->symbol_count ? symbols[node].first
                                                           : set_flow_result(&sets.flow, node);
    }
    set_flow_finish(&sets.flow, &grammar->arena);
    free(sets.node_of_item);
    free(sets.seed);
}

Word *grammar_follow_sets(const Grammar *grammar) {
    const int words = grammar->set_words;
    Word *sets = NEW(Word, (size_t)grammar->symbol_count * (size_t)words);
    SetFlow flow = set_flow_start(words);
    set_flow_add_nodes(&flow, grammar->symbol_count);
    for (ItemId item = 0; item < grammar->item_count; item++) {
        const SymbolId symbol = grammar->items[item].next;
        if (symbol == NO_SYMBOL)
            continue;
        bitset_union(sets + symbol * words, grammar->items[item + 1].first, words);
        if (grammar->items[item + 1].nullable)
            set_flow_connect(&flow, item_rule(grammar, item)->lhs, symbol);
    }
    for (SymbolId id = 0; id < grammar->symbol_count; id++)
        flow.set_of_node.items[id] = set_flow_intern(&flow, sets + id * words);
    set_flow_solve(&flow);
    for (SymbolId id = 0; id < grammar->symbol_count; id++)
        bitset_copy(sets + id * words, set_flow_result(&flow, id), words);
    Arena results = {0};
    set_flow_finish(&flow, &results);
    arena_free(&results);
    return sets;
}
