/* Dijkstra's algorithm over facts that each hold for a set of tokens. A fact is dropped if cheaper
 * ones of its node cover its set, so most nodes end up with one. */
#ifndef LANETRACE_DERIVE_REACH_FACTS_H
#define LANETRACE_DERIVE_REACH_FACTS_H

#include "core/base/queue.h"
#include "core/grammar/grammar.h"

enum { NO_FACT = -1, ALL_TOKENS = 0 };

/* Tokens that the same reductions have lost are of one class. These are the classes of no token at
 * all, and of those that none has lost. */
enum { CLASS_OF_NOTHING, CLASS_UNCONTESTED };

/* Distinct sets of tokens. The first is ALL_TOKENS. */
typedef struct {
    int words;
    Interner sets;
    Word *scratch;
} TokenSets;

TokenSets token_sets_open(const Grammar *grammar);
void token_sets_free(TokenSets *sets);

static inline const Word *token_set(const TokenSets *sets, int id) {
    return sets->sets.keys.items[id].bytes;
}

int token_set_add(TokenSets *sets, const Word *set);
int token_set_meet(TokenSets *sets, int a, int b);

static inline bool token_set_allows(const TokenSets *sets, int id, SymbolId token) {
    return token < 0 || bitset_has(token_set(sets, id), token);
}

/* What `token` and `set` mean is up to each search. A fact covers those of its own token's class,
 * and an uncontested one all that have a token. */
typedef struct {
    int node;
    SymbolId token; /* or NO_SYMBOL */
    int token_class, set, cost;
    int parent;      /* a fact of the same search, or NO_FACT */
    int left, right; /* phrases, or NO_FACT */
    int next;        /* the next final one of its node, which is no cheaper */
    int next_alike;  /* the one before it at its node and in its class */
    bool is_final;
} Fact;

typedef struct {
    TokenSets *sets; /* borrowed */
    VECTOR(Fact) list;
    int *firsts, *lasts;  /* by node, of its final facts */
    int *firsts_of_plain; /* by node, then the first two classes */
    Interner places;      /* pairs of a node and any other class */
    IntVector firsts_of_places;
    Queue queue;
} Facts;

Facts facts_open(TokenSets *sets, int node_count);
void facts_free(Facts *facts);
void facts_offer(Facts *facts, Fact fact);

/* The cheapest that is not final yet, which it then is; else NO_FACT. */
int facts_settle_next(Facts *facts);

/* NOLINTBEGIN(bugprone-macro-parentheses): `id` is declared here. */
#define FOR_EACH_FINAL_FACT(id, facts, node)                                                       \
    for (int id = (facts)->firsts[node]; id != NO_FACT; id = (facts)->list.items[id].next)
/* NOLINTEND(bugprone-macro-parentheses) */

#endif
