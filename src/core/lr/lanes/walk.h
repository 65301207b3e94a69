/* The backward walk along lanes (Pager, 1977). The constructions, the stepper and `why` all take
 * this walk, and differ only in their observers.
 *
 * An item's context comes from the items right behind it. Behind a kernel item stands the same
 * rule, one symbol back, in each predecessor. Behind a closure item of A stand its originators: the
 * items of the same state with the dot before A. An originator generates FIRST of what follows A in
 * it, and passes its own context on as well if that is nullable.
 *
 * The walk goes behind an item only when asked, so the observer decides where a lane ends, and must
 * ask finitely often. It gives a tag with each request, by which it knows the steps that follow. */
#ifndef LANETRACE_LR_LANES_WALK_H
#define LANETRACE_LR_LANES_WALK_H

#include "core/lr/lanes/in_edges.h"

#include <assert.h>
#include <limits.h>

typedef enum { LANE_START, LANE_PREDECESSOR, LANE_ORIGINATOR } LaneMove;

typedef struct {
    LaneMove move; /* never LANE_START, which is for observers that record their first request */
    StateId state;
    ItemId item;
    int tag;
    bool is_first;         /* of the steps for its request */
    const Word *generated; /* by an originator; else NULL */
    bool passes_on;        /* this item's own context is part of the one sought */
} LaneStep;

typedef struct {
    /* Returns whether it wants the request's other steps too. */
    bool (*step)(void *listener, const LaneStep *step);
    /* Or NULL. Lane by lane, it comes after all that the request's steps have asked for. */
    void (*request_done)(void *listener, int tag);
    void *listener;
} LaneObserver;

typedef enum { LANE_BY_LANE, SHORTEST_FIRST } WalkOrder;

typedef struct {
    StateId state;
    ItemId item;
    int tag;
    int taken; /* steps so far; INT_MAX once the observer wants no more */
} LaneRequest;

/* Starts with the first three fields set, and can be run many times. */
typedef struct {
    const Machine *machine;
    InEdges *in_edges; /* NULL will do for a walk that never goes behind a kernel item */
    WalkOrder order;
    VECTOR(LaneRequest) requests;
} LaneWalk;

/* Before a run or during one. */
static inline void lane_walk_behind(LaneWalk *walk, StateId state, ItemId item, int tag) {
    VECTOR_PUSH(&walk->requests, (LaneRequest){state, item, tag, 0});
}

static inline void lane_walk_free(LaneWalk *walk) {
    VECTOR_FREE(&walk->requests);
}

/* The rest is compiled into each caller, together with its observer: large grammars take millions
 * of steps, and a call for each would cost the generator a tenth of its time. */
#define WALK_INLINE static inline __attribute__((always_inline))

/* Takes a request's steps until they run out or, lane by lane, one of them makes a new request. */
WALK_INLINE void lane_walk_serve(LaneWalk *walk, int index, LaneObserver observer) {
    const Machine *machine = walk->machine;
    const LaneRequest request = walk->requests.items[index];
    InEdgeList edges = {0};
    const State *after = NULL;
    if (item_is_kernel(machine->grammar, request.item)) {
        edges = in_edges_of(walk->in_edges, request.state);
    } else {
        /* The items with the dot before A are, one symbol on, the kernel of the A-successor. */
        const SymbolId lhs = item_rule(machine->grammar, request.item)->lhs;
        const StateId successor = machine_successor(machine, request.state, lhs);
        assert(successor != NO_STATE);
        after = &machine->states[successor];
    }
    int taken = request.taken;
    while (taken < (after ? after->kernel_count : edges.count)) {
        LaneStep step = {.tag = request.tag, .is_first = taken == 0};
        if (after) {
            const Item *rest = &machine->grammar->items[after->kernel[taken]];
            step.move = LANE_ORIGINATOR;
            step.state = request.state;
            step.item = after->kernel[taken] - 1;
            step.generated = rest->first;
            step.passes_on = rest->nullable;
        } else {
            assert(edges.items);
            step.move = LANE_PREDECESSOR;
            step.state = edges.items[taken].from;
            step.item = request.item - 1;
            step.passes_on = true;
        }
        taken = observer.step(observer.listener, &step) ? taken + 1 : INT_MAX;
        if (walk->order == LANE_BY_LANE && walk->requests.count > index + 1)
            break;
    }
    walk->requests.items[index].taken = taken;
}

/* Until no request is left. */
WALK_INLINE void lane_walk_run(LaneWalk *walk, LaneObserver observer) {
    for (int oldest = 0; oldest < walk->requests.count;) {
        const int index = walk->order == LANE_BY_LANE ? walk->requests.count - 1 : oldest++;
        lane_walk_serve(walk, index, observer);
        if (walk->order == LANE_BY_LANE && walk->requests.count > index + 1)
            continue;
        const int tag = walk->requests.items[index].tag;
        walk->requests.count -= walk->order == LANE_BY_LANE;
        if (observer.request_done)
            observer.request_done(observer.listener, tag);
    }
    walk->requests.count = 0;
}

#endif
