/* A split state beside one of its copies, with what the two do differently. */
#ifndef LANETRACE_RENDER_GRAPH_TWINS_H
#define LANETRACE_RENDER_GRAPH_TWINS_H

#include "core/splits/parting.h"
#include "render/graph/machine_node.h"

typedef struct {
    const Naming *naming;
    StateId states[2]; /* NO_STATE if the state is not split */
    Parting parting; /* its paths start at those; they are empty if no token tells the two apart */
    IntVector differing;
    Word *interesting, *marked;
} Twins;

Twins twins_find(const Naming *naming, StateId state);
void twins_free(Twins *twins);

/* 0 or 1 for one of the two, else -1. */
int twins_side(const Twins *twins, StateId state);
void picture_add_twin(Picture *picture, const Twins *twins, int side, const Scope *scope);

/* Adds the one that is missing, and says in the caption that the state is split. */
void picture_join_twins(Picture *picture, const Twins *twins, StateId centre, const Scope *scope);

/* Adds to `items` the kernel item that best shows how two copies of `core` differ, if they do: one
 * that differs in `token`, which may be NO_SYMBOL, and then one of `preferred`. If it differs only
 * in other tokens, they are added to `interesting`. */
void add_differing_item(const Grammar *grammar, const State *core,
                        const Word *const *const contexts[2], SymbolId token,
                        const IntVector *preferred, IntVector *items, Word *interesting);

#endif
