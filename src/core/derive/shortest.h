/* The shortest text that each symbol derives, from which examples are filled in. A nullable symbol
 * always derives nothing. */
#ifndef LANETRACE_DERIVE_SHORTEST_H
#define LANETRACE_DERIVE_SHORTEST_H

#include "core/derive/tree.h"

/* A rule costs 1. Examples avoid the error token, and whatever else costs COST_AVOIDED. */
enum { COST_TOKEN = 16, COST_AVOIDED = 40 * COST_TOKEN, COST_MOST = 1 << 28 };

static inline int cost_add(int a, int b) {
    return int_min(a + b, COST_MOST);
}

typedef struct {
    const Grammar *grammar;
    int *symbol_costs;
    int *costs_before, *costs_after; /* by item, of the symbols on either side of the dot */
    int *use_starts;                 /* see shortest_uses */
    ItemId *uses;
    Word *starters;      /* see shortest_starters */
    int *ranks;          /* by symbol; above those of the symbols it starts with, cycles apart */
    Tree forest;         /* every symbol's text; nodes are shared */
    NodeId *texts;       /* by symbol */
    struct Lead **leads; /* by token, once asked for */
    Arena arena;
} Shortest;

Shortest shortest_find(const Grammar *grammar);
void shortest_free(Shortest *shortest);

/* The items that have the symbol after their dot. */
static inline const ItemId *shortest_uses(const Shortest *shortest, SymbolId symbol, int *count) {
    *count = shortest->use_starts[symbol + 1] - shortest->use_starts[symbol];
    return &shortest->uses[shortest->use_starts[symbol]];
}

/* The part of FIRST that a parser can shift without reducing an empty rule first. */
static inline const Word *shortest_starters(const Shortest *shortest, SymbolId symbol) {
    return &shortest->starters[(size_t)symbol * (size_t)shortest->grammar->set_words];
}

/* The first rule of a nonterminal's text. */
static inline RuleId shortest_rule(const Shortest *shortest, SymbolId symbol) {
    return shortest->forest.nodes.items[shortest->texts[symbol]].rule;
}

/* Adds the symbol's text to the tree, or a leaf if the text runs to thousands of tokens. */
NodeId shortest_add_text(const Shortest *shortest, Tree *tree, SymbolId symbol);

/* Appends the tokens of that text; none if it runs to thousands. */
void shortest_tokens(const Shortest *shortest, SymbolId symbol, IntVector *tokens);

/* For a token in the symbol's FIRST: the cheapest derivation that starts with it, without an empty
 * rule before it if possible. The symbols after the token stay leaves. */
int shortest_lead_cost(Shortest *shortest, SymbolId symbol, SymbolId token);

/* The first rule of that derivation, with its dot before the child that starts with the token. */
ItemId shortest_lead_item(Shortest *shortest, SymbolId symbol, SymbolId token);
NodeId shortest_add_lead(Shortest *shortest, Tree *tree, SymbolId symbol, SymbolId token);

#endif
