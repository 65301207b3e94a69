/* Phase 1 of lane tracing, one item at a time: from an item backward to all that generate its
 * context. contexts.c follows the same relation forward for the whole machine at once. */
#ifndef LANETRACE_LR_LANES_TRACE_H
#define LANETRACE_LR_LANES_TRACE_H

#include "core/lr/paths.h"

typedef enum {
    TRACE_START,
    TRACE_PREDECESSOR, /* the same rule, one symbol back, in a state that leads here */
    TRACE_ORIGINATOR   /* an item of the same state with its dot before this rule's nonterminal */
} TraceEventKind;

typedef struct {
    TraceEventKind kind;
    StateId state;
    ItemId item;
    int from;              /* the event of the item before it in the trace; -1 at a start */
    int action;            /* counts the traces in the list */
    const Word *generated; /* by an originator; else NULL */
    bool passes_on;        /* this item's own context is part of the one sought */
    bool known;            /* and was traced before */
} TraceEvent;

typedef VECTOR(TraceEvent) LaneTrace;

typedef enum { LANE_BY_LANE, SHORTEST_FIRST } TraceOrder;

/* Appends the trace of one item. */
void lane_trace(const Machine *machine, const Predecessors *predecessors, StateId state,
                ItemId item, TraceOrder order, LaneTrace *trace);

#endif
