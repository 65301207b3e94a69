/* Each nonterminal's rules, sorted by how they open. A keyword list is hundreds of rules that open
 * with a token; keeping those apart lets a closure be walked without touching them. */
#ifndef LANETRACE_LR_OPENINGS_H
#define LANETRACE_LR_OPENINGS_H

#include "core/grammar/grammar.h"

typedef struct {
    const ItemId *items; /* with the dot at the start, in order */
    int count;
} ItemList;

typedef struct {
    ItemList by_token;
    ItemList otherwise; /* with a nonterminal, or empty */
} Openings;

/* Indexed by symbol. */
const Openings *openings_find(const Grammar *grammar, Arena *arena);

#endif
