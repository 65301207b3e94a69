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
    int taken; /* steps so far */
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

/* Until no request is left. */
void lane_walk_run(LaneWalk *walk, const LaneObserver *observer);
void lane_walk_free(LaneWalk *walk);

#endif
