/* What can stand above a phrase in a derivation, given the states in which the phrase may start.
 * Every chain of Parents is part of some derivation, and every derivation is such a chain. All is
 * worked out when first asked for, and kept. */
#ifndef LANETRACE_DERIVE_SAMPLING_ANCESTRY_H
#define LANETRACE_DERIVE_SAMPLING_ANCESTRY_H

#include "core/derive/sampling/state_sets.h"

typedef struct Ancestor Ancestor;

/* A rule that has the phrase as a child. */
typedef struct {
    ItemId item; /* its dot is before the child */
    SetId at;    /* the states in which the child then starts */
    Ancestor *above;
} Parent;

/* Which children a Climb passes through. */
typedef enum {
    CLIMB_FROM_END,   /* those that can end their rule: all the phrases that a reduction may end */
    CLIMB_FROM_START, /* those that start it */
    CLIMB_KIND_COUNT
} ClimbKind;

typedef struct {
    const Parent *parent;
    int below; /* the rung before, or -1 */
} Rung;

/* Every Parent of every phrase on the way up, each once. */
typedef struct {
    const Rung *rungs;
    int rung_count;
    /* Indexes of `rungs`: one for each item that adds a token, the shortest sentences first. */
    const int *choices;
    int choice_count;
} Climb;

/* A nonterminal's phrase that starts in one of some states. */
struct Ancestor {
    SetId starts;
    SymbolId symbol;
    const Word *context; /* the tokens that can follow */
    StateId cheapest;    /* the start with the shortest surroundings */
    int cost;            /* of those */
    const Parent *parents;
    int parent_count;
    const Climb *climbs[CLIMB_KIND_COUNT];
    int visit;
};

typedef struct {
    const Machine *machine;
    StateSets *sets;
    const bool *is_usable; /* by rule; the others are no parents */
    Interner keys;
    VECTOR(Ancestor *) ancestors;
    int *item_visits;
    int visit;
    long steps; /* taken so far, for searches to count among theirs */
    Arena arena;
} Ancestry;

Ancestry ancestry_open(Surroundings *surroundings, const bool *is_usable);
void ancestry_free(Ancestry *ancestry);

/* Each of the states must have a goto on the symbol. */
Ancestor *ancestor_at(Ancestry *ancestry, SetId starts, SymbolId symbol);

/* The phrase of an item that each of the states has. */
Ancestor *ancestor_of_item(Ancestry *ancestry, SetId states, ItemId item);

/* Fills in `parents`, and returns their number. */
int ancestor_parents(Ancestry *ancestry, Ancestor *ancestor);
const Climb *ancestor_climb(Ancestry *ancestry, Ancestor *ancestor, ClimbKind kind);

/* What follows the child in its parent. */
static inline const Item *parent_tail(const Grammar *grammar, const Parent *parent) {
    return &grammar->items[parent->item + 1];
}

/* Whether the parent can end with the child, and be followed by the token. */
static inline bool parent_passes_on(const Grammar *grammar, const Parent *parent, SymbolId token) {
    return parent_tail(grammar, parent)->nullable && bitset_has(parent->above->context, token);
}

#endif
