/* A token is conflicting for a kernel item if it is in the item's LALR(1) context and some lane
 * hands it from there, without generating it anew, to a reduction that has a rival on that token.
 * The sets only grow, and the walk goes behind an item again whenever its set has grown. */
#include "core/lr/merging/conflicting_lanes.h"

typedef struct {
    const Word *tokens;
    bool *is_waiting;
} Request;

typedef struct {
    ConflictingLanes lanes;
    Inflows *inflows;
    LaneWalk walk;
    VECTOR(Request) requests; /* by tag */
    bool **is_waiting;        /* by state and kernel item: the walk is yet to go behind it */
    Word *scratch;
} Tracer;

static void add_to_kernel_item(Tracer *tracer, StateId id, int index, const Word *tokens) {
    ConflictingLanes *lanes = &tracer->lanes;
    const State *state = &tracer->walk.machine->states[id];
    if (!lanes->of_state[id]) {
        lanes->of_state[id] = ARENA_NEW(&lanes->arena, Word, state->kernel_count * lanes->words);
        tracer->is_waiting[id] = ARENA_NEW(&lanes->arena, bool, state->kernel_count);
    }
    Word *held = lanes->of_state[id] + index * lanes->words;
    bool *is_waiting = &tracer->is_waiting[id][index];
    if (bitset_union(held, tokens, lanes->words) && !*is_waiting) {
        *is_waiting = true;
        lane_walk_behind(&tracer->walk, id, state->kernel[index], tracer->requests.count);
        VECTOR_PUSH(&tracer->requests, (Request){held, is_waiting});
    }
}

/* A lane ends where its token is generated, and where the token never comes. */
static void add_to_item(Tracer *tracer, StateId id, ItemId item, const Word *tokens) {
    const int words = tracer->lanes.words;
    const State *state = &tracer->walk.machine->states[id];
    const Inflow inflow = inflow_of_item(tracer->inflows, id, item);
    for (int i = 0; i < inflow.source_count; i++) {
        bitset_copy(tracer->scratch, tokens, words);
        bitset_subtract(tracer->scratch, inflow.generated, words);
        bitset_intersect(tracer->scratch, state->kernel_contexts[inflow.sources[i]], words);
        if (!bitset_empty(tracer->scratch, words))
            add_to_kernel_item(tracer, id, inflow.sources[i], tracer->scratch);
    }
}

static void start_at_conflicts(Tracer *tracer, StateId id) {
    const Machine *lalr = tracer->walk.machine;
    const State *state = &lalr->states[id];
    if (state->reduction_count < 2 || state->decision_count == 0)
        return;
    Word *contested = NEW(Word, tracer->lanes.words);
    for (int i = 0; i < state->decision_count; i++) {
        const Decision *decision = &state->decisions[i];
        if (decision->contender_count - (decision->contenders[0].action.kind == ACTION_SHIFT) > 1)
            bitset_add(contested, decision->token);
    }
    for (int i = 0; i < state->reduction_count; i++)
        add_to_item(tracer, id, rule_last_item(lalr->grammar, state->reductions[i].rule),
                    contested);
    free(contested);
}

static bool follow_back(void *listener, const LaneStep *step) {
    Tracer *tracer = listener;
    const Request request = tracer->requests.items[step->tag];
    if (step->is_first)
        *request.is_waiting = false;
    add_to_item(tracer, step->state, step->item, request.tokens);
    return true;
}

ConflictingLanes conflicting_lanes_find(Inflows *inflows, StateId conflict) {
    const Machine *lalr = inflows->machine;
    const int words = lalr->grammar->set_words;
    InEdges in_edges = in_edges_start(lalr, IN_ANY_ORDER);
    Tracer tracer = {
        .lanes = {.words = words, .of_state = NEW(Word *, lalr->total_count)},
        .inflows = inflows,
        .walk = {lalr, &in_edges, SHORTEST_FIRST, {0}},
        .is_waiting = NEW(bool *, lalr->total_count),
        .scratch = NEW(Word, words),
    };
    for (StateId id = 0; id < lalr->total_count; id++)
        if (conflict == NO_STATE || conflict == id)
            start_at_conflicts(&tracer, id);
    lane_walk_run(&tracer.walk, (LaneObserver){follow_back, NULL, &tracer});
    lane_walk_free(&tracer.walk);
    in_edges_free(&in_edges);
    VECTOR_FREE(&tracer.requests);
    free(tracer.is_waiting);
    free(tracer.scratch);
    return tracer.lanes;
}

void conflicting_lanes_free(ConflictingLanes *lanes) {
    free(lanes->of_state);
    arena_free(&lanes->arena);
}
