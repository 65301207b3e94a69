/* Moves the far edge of a lane through one state, for one token string. */
#ifndef LANETRACE_LR_LOOKAHEAD_EDGES_H
#define LANETRACE_LR_LOOKAHEAD_EDGES_H

#include "core/lr/lookahead/strings.h"
#include "core/lr/paths.h"

/* Where a context runs short: the rest of the string must follow the rule of a kernel item. */
typedef struct {
    int kernel;  /* the item's index in its state */
    int matched; /* the tokens of the string that are accounted for */
} Edge;

/* What a lane meets in one state. A zeroed Reach is ready for use. */
typedef struct {
    VECTOR(Edge) edges;
    Word *next; /* the tokens after the string that the state supplies in any left context */
} Reach;

typedef struct {
    const Machine *machine;
    Predecessors predecessors;
    StringTables tables;
    long steps;
    Places *seen;      /* by goto of the state being crossed */
    IntVector pending; /* pairs of a goto and a place */
} EdgePusher;

EdgePusher edge_pusher_start(const Machine *machine);
void edge_pusher_free(EdgePusher *pusher);

/* The start of an action's lanes in the conflict's state. */
void reach_from_action(EdgePusher *pusher, const Window *window, StateId state, Action action,
                       Reach *reach);

/* Pushes an edge of `state` back into one of its predecessors. */
void reach_from_edge(EdgePusher *pusher, const Window *window, StateId state, Edge edge,
                     StateId predecessor, Reach *reach);
void reach_free(Reach *reach);

#endif
