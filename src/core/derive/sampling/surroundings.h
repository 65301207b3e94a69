/* For each goto of a machine, the shortest input around a phrase that is reduced there. */
#ifndef LANETRACE_DERIVE_SAMPLING_SURROUNDINGS_H
#define LANETRACE_DERIVE_SAMPLING_SURROUNDINGS_H

#include "core/derive/shortest.h"
#include "core/lr/paths.h"

typedef struct {
    int cost;
    ItemId item;   /* the phrase stands after its dot */
    StateId start; /* where that item's rule starts */
} Surrounding;

typedef struct {
    const Machine *machine;
    Shortest shortest;
    Predecessors predecessors;
    int *first_gotos; /* by state, where its gotos start in `list` */
    Surrounding *list;
} Surroundings;

Surroundings *surroundings_find(const Machine *machine);
void surroundings_free(Surroundings *surroundings);

/* NULL if the state has no goto on the nonterminal. */
const Surrounding *surrounding_of(const Surroundings *surroundings, StateId state, SymbolId symbol);

/* What can follow the nonterminal's goto, or NULL if the state has none. */
const Word *goto_context(const Machine *machine, StateId state, SymbolId symbol);

/* COST_AVOIDED for a shift that the parser never takes, else 0. */
int transition_penalty(const Machine *machine, StateId state, SymbolId symbol);

#endif
