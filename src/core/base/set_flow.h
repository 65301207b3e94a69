/* The least sets that satisfy "this node's set includes that one's", found in linear time over
 * strongly connected components (DeRemer and Pennello, 1982). Equal sets are stored once. */
#ifndef LANETRACE_BASE_SET_FLOW_H
#define LANETRACE_BASE_SET_FLOW_H

#include "core/base/bitset.h"
#include "core/base/interner.h"

typedef struct {
    int from, to;
} FlowEdge;

typedef struct {
    int words;
    IntVector set_of_node; /* ids in `sets`: the seeds at first, the results when solved */
    VECTOR(FlowEdge) edges;
    Interner sets; /* the empty set has id 0 */
} SetFlow;

SetFlow set_flow_start(int words);

/* Adds nodes with empty seeds, and returns the first. */
int set_flow_add_nodes(SetFlow *flow, int count);

/* An id for `set_of_node`. */
int set_flow_intern(SetFlow *flow, const Word *set);

static inline void set_flow_connect(SetFlow *flow, int from, int to) {
    VECTOR_PUSH(&flow->edges, (FlowEdge){from, to});
}

void set_flow_solve(SetFlow *flow);

static inline const Word *set_flow_result(const SetFlow *flow, int node) {
    return flow->sets.keys.items[flow->set_of_node.items[node]].bytes;
}

/* The results live on in `keeper`. */
void set_flow_finish(SetFlow *flow, Arena *keeper);

#endif
