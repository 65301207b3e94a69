#include "core/lr/lanes/walk.h"

#include <assert.h>

static bool next_predecessor(const LaneWalk *walk, LaneRequest request, LaneStep *step) {
    const InEdgeList edges = in_edges_of(walk->in_edges, request.state);
    if (request.taken == edges.count)
        return false;
    *step = (LaneStep){.move = LANE_PREDECESSOR,
                       .state = edges.items[request.taken].from,
                       .item = request.item - 1,
                       .passes_on = true};
    return true;
}

/* The items with the dot before A are, one symbol on, the kernel of the A-successor. */
static bool next_originator(const LaneWalk *walk, LaneRequest request, LaneStep *step) {
    const Machine *machine = walk->machine;
    const SymbolId lhs = item_rule(machine->grammar, request.item)->lhs;
    const StateId successor = machine_successor(machine, request.state, lhs);
    assert(successor != NO_STATE);
    const State *after = &machine->states[successor];
    if (request.taken == after->kernel_count)
        return false;
    const Item *rest = &machine->grammar->items[after->kernel[request.taken]];
    *step = (LaneStep){.move = LANE_ORIGINATOR,
                       .state = request.state,
                       .item = after->kernel[request.taken] - 1,
                       .generated = rest->first,
                       .passes_on = rest->nullable};
    return true;
}

enum { DECLINED = -1 };

static bool next_step(const LaneWalk *walk, LaneRequest request, LaneStep *step) {
    if (request.taken == DECLINED)
        return false;
    const bool found = item_is_kernel(walk->machine->grammar, request.item)
                           ? next_predecessor(walk, request, step)
                           : next_originator(walk, request, step);
    step->tag = request.tag;
    step->is_first = request.taken == 0;
    return found;
}

void lane_walk_run(LaneWalk *walk, const LaneObserver *observer) {
    for (int oldest = 0; oldest < walk->requests.count;) {
        const int current = walk->order == LANE_BY_LANE ? walk->requests.count - 1 : oldest;
        const LaneRequest request = walk->requests.items[current];
        LaneStep step;
        if (next_step(walk, request, &step)) {
            const bool wants_more = observer->step(observer->listener, &step);
            walk->requests.items[current].taken = wants_more ? request.taken + 1 : DECLINED;
            continue;
        }
        if (walk->order == LANE_BY_LANE)
            walk->requests.count--;
        else
            oldest++;
        if (observer->request_done)
            observer->request_done(observer->listener, request.tag);
    }
    walk->requests.count = 0;
}

void lane_walk_free(LaneWalk *walk) {
    VECTOR_FREE(&walk->requests);
}
