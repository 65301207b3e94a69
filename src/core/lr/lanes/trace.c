#include "core/lr/lanes/trace.h"

typedef struct {
    const Machine *machine;
    const Predecessors *predecessors;
    Interner traced;
    LaneTrace waiting;
} Tracer;

/* Returns whether the item's context is new to the trace. A nonterminal's closure items share one.
 */
static bool mark_traced(Tracer *tracer, const TraceEvent *event) {
    const Grammar *grammar = tracer->machine->grammar;
    const int key[] = {event->state, item_is_kernel(grammar, event->item)
                                         ? event->item
                                         : -item_rule(grammar, event->item)->lhs};
    bool added = false;
    interner_add(&tracer->traced, key, sizeof key, &added);
    return added;
}

static void add_predecessors(Tracer *tracer, TraceEvent next) {
    const Predecessors *predecessors = tracer->predecessors;
    const StateId state = next.state;
    next.kind = TRACE_PREDECESSOR;
    next.item--;
    next.generated = NULL;
    for (int p = predecessors->starts[state]; p < predecessors->starts[state + 1]; p++) {
        next.state = predecessors->states[p];
        VECTOR_PUSH(&tracer->waiting, next);
    }
}

static void add_originators(Tracer *tracer, TraceEvent next) {
    const Machine *machine = tracer->machine;
    const SymbolId lhs = item_rule(machine->grammar, next.item)->lhs;
    const State *after = &machine->states[machine_successor(machine, next.state, lhs)];
    next.kind = TRACE_ORIGINATOR;
    for (int k = 0; k < after->kernel_count; k++) {
        const Item *rest = &machine->grammar->items[after->kernel[k]];
        next.item = after->kernel[k] - 1;
        next.generated = rest->first;
        next.passes_on = rest->nullable;
        VECTOR_PUSH(&tracer->waiting, next);
    }
}

static void reverse(TraceEvent *events, int count) {
    for (int i = 0; i < count / 2; i++) {
        const TraceEvent kept = events[i];
        events[i] = events[count - 1 - i];
        events[count - 1 - i] = kept;
    }
}

void lane_trace(const Machine *machine, const Predecessors *predecessors, StateId state,
                ItemId item, TraceOrder order, LaneTrace *trace) {
    Tracer tracer = {.machine = machine, .predecessors = predecessors};
    LaneTrace *waiting = &tracer.waiting;
    VECTOR_PUSH(waiting, (TraceEvent){.kind = TRACE_START,
                                      .state = state,
                                      .item = item,
                                      .from = -1,
                                      .action = trace->count ? VECTOR_LAST(trace).action + 1 : 0,
                                      .passes_on = true});
    for (int head = 0; head < waiting->count;) {
        TraceEvent event = order == LANE_BY_LANE ? VECTOR_POP(waiting) : waiting->items[head++];
        event.known = event.passes_on && !mark_traced(&tracer, &event);
        VECTOR_PUSH(trace, event);
        if (!event.passes_on || event.known)
            continue;
        const int first = waiting->count;
        event.from = trace->count - 1;
        if (item_is_kernel(machine->grammar, event.item))
            add_predecessors(&tracer, event);
        else
            add_originators(&tracer, event);
        if (order == LANE_BY_LANE)
            reverse(waiting->items + first, waiting->count - first);
    }
    interner_free(&tracer.traced);
    VECTOR_FREE(waiting);
}
