/* A state's in-edges are the transitions into it. They are listed for just the states that are
 * asked about: lanes touch few states, and a full index would cost more than they. */
#ifndef LANETRACE_LR_LANES_IN_EDGES_H
#define LANETRACE_LR_LANES_IN_EDGES_H

#include "core/lr/shift_rows.h"

typedef struct {
    int from;       /* a state; in InEdges.index, the shift row of a shift */
    int transition; /* numbered as in copies.h */
} InEdge;

typedef struct {
    const InEdge *items;
    int count;
} InEdgeList;

typedef enum { IN_ANY_ORDER, IN_ORDER_OF_STATE } InEdgeOrder;

typedef struct {
    const Machine *machine;
    InEdgeOrder order;
    ShiftRows rows;
    int *starts; /* of each state's part of `index` */
    InEdge *index;
    InEdgeList *lists; /* by state, once asked for */
    Arena arena;
} InEdges;

InEdges in_edges_start(const Machine *machine, InEdgeOrder order);
void in_edges_free(InEdges *in_edges);

InEdgeList in_edges_of(InEdges *in_edges, StateId state);

#endif
