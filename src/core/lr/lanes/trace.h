/* Phase 1 of lane tracing, one item at a time: a record of the walk from an item to all that
 * generate its context. */
#ifndef LANETRACE_LR_LANES_TRACE_H
#define LANETRACE_LR_LANES_TRACE_H

#include "core/lr/lanes/walk.h"

typedef struct {
    LaneMove kind;
    StateId state;
    ItemId item;
    int from;              /* the event of the item before it in the trace; -1 at a start */
    int action;            /* counts the traces in the list */
    const Word *generated; /* by an originator; else NULL */
    bool passes_on;        /* this item's own context is part of the one sought */
    bool known;            /* and was traced before */
} TraceEvent;

typedef VECTOR(TraceEvent) LaneTrace;

/* Appends the trace of one item. */
void lane_trace(InEdges *in_edges, StateId state, ItemId item, WalkOrder order, LaneTrace *trace);

#endif
