/* Each use of a symbol is an edge to it from its rule's left-hand side. The edge grows if another
 * symbol of the rule can hold a token. A symbol is infinite if it reaches a cycle with such an
 * edge. So first the edges into cycles that do not grow are left out, and then any cycle will do.
 */
#include "core/explain/proofs/infinite.h"

/* Whether each symbol reaches a cycle of the edges that `is_edge` marks, by item: the symbols that
 * remain when those without edges are taken away, again and again. */
static bool *reach_cycles(const Shortest *shortest, const bool *is_edge) {
    const Grammar *grammar = shortest->grammar;
    int *edges = NEW(int, grammar->symbol_count);
    bool *remains = NEW(bool, grammar->symbol_count);
    IntVector taken = {0};
    for (ItemId item = 0; item < grammar->item_count; item++)
        edges[item_rule(grammar, item)->lhs] += is_edge[item];
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++)
        if (edges[symbol] == 0)
            VECTOR_PUSH(&taken, symbol);
    while (taken.count > 0) {
        int count = 0;
        const ItemId *uses = shortest_uses(shortest, VECTOR_POP(&taken), &count);
        for (int i = 0; i < count; i++)
            if (is_edge[uses[i]] && --edges[item_rule(grammar, uses[i])->lhs] == 0)
                VECTOR_PUSH(&taken, item_rule(grammar, uses[i])->lhs);
    }
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++)
        remains[symbol] = edges[symbol] > 0;
    VECTOR_FREE(&taken);
    free(edges);
    return remains;
}

static bool holds_tokens(const Grammar *grammar, SymbolId symbol) {
    return !bitset_empty(grammar->symbols[symbol].first, grammar->set_words);
}

static void mark_edges_that_do_not_grow(const Grammar *grammar, const Rule *rule, bool *is_edge) {
    int holders = 0;
    for (int i = 0; i < rule->length; i++)
        holders += holds_tokens(grammar, rule->rhs[i]);
    for (int i = 0; i < rule->length; i++)
        is_edge[rule->first_item + i] = holders == holds_tokens(grammar, rule->rhs[i]);
}

bool *infinite_symbols(const Shortest *shortest) {
    const Grammar *grammar = shortest->grammar;
    bool *is_edge = NEW(bool, grammar->item_count);
    for (RuleId rule = 0; rule < grammar->rule_count; rule++)
        mark_edges_that_do_not_grow(grammar, &grammar->rules[rule], is_edge);
    bool *idles = reach_cycles(shortest, is_edge);
    for (ItemId item = 0; item < grammar->item_count; item++) {
        const SymbolId symbol = grammar->items[item].next;
        is_edge[item] = symbol != NO_SYMBOL && !(is_edge[item] && idles[symbol]);
    }
    bool *is_infinite = reach_cycles(shortest, is_edge);
    free(idles);
    free(is_edge);
    return is_infinite;
}
