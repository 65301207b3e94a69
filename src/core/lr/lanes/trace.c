#include "core/lr/lanes/trace.h"

typedef struct {
    LaneWalk walk;
    Interner traced;
    LaneTrace *trace;
    int action;
} Tracer;

/* Returns whether the item's context is new to the trace. A nonterminal's closure items share one.
 */
static bool mark_traced(Tracer *tracer, StateId state, ItemId item) {
    const Grammar *grammar = tracer->walk.machine->grammar;
    const int key[] = {state,
                       item_is_kernel(grammar, item) ? item : -item_rule(grammar, item)->lhs};
    bool added = false;
    interner_add(&tracer->traced, key, sizeof key, &added);
    return added;
}

/* A request's tag is the number of the event that made it. */
static bool record(void *listener, const LaneStep *step) {
    Tracer *tracer = listener;
    const bool goes_on = step->passes_on && mark_traced(tracer, step->state, step->item);
    if (goes_on)
        lane_walk_behind(&tracer->walk, step->state, step->item, tracer->trace->count);
    VECTOR_PUSH(tracer->trace, (TraceEvent){.kind = step->move,
                                            .state = step->state,
                                            .item = step->item,
                                            .from = step->tag,
                                            .action = tracer->action,
                                            .generated = step->generated,
                                            .passes_on = step->passes_on,
                                            .known = step->passes_on && !goes_on});
    return true;
}

void lane_trace(InEdges *in_edges, StateId state, ItemId item, WalkOrder order, LaneTrace *trace) {
    Tracer tracer = {.walk = {in_edges->machine, in_edges, order, {0}},
                     .trace = trace,
                     .action = trace->count ? VECTOR_LAST(trace).action + 1 : 0};
    record(&tracer, &(LaneStep){LANE_START, state, item, .tag = -1, .passes_on = true});
    lane_walk_run(&tracer.walk, (LaneObserver){record, NULL, &tracer});
    interner_free(&tracer.traced);
    lane_walk_free(&tracer.walk);
}
