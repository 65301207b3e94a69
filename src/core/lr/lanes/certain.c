/* Each set starts full, and is cut down by what each predecessor brings. Every step moves the dot
 * back, so the walk never meets a set that is still open. */
#include "core/lr/lanes/certain.h"

#include <assert.h>

Certain certain_start(Inflows *inflows, InEdges *in_edges) {
    Certain certain = {.inflows = inflows, .walk = {inflows->machine, in_edges, LANE_BY_LANE, {0}}};
    certain.of_state = ARENA_NEW(&certain.arena, Word **, inflows->machine->total_count);
    return certain;
}

void certain_free(Certain *certain) {
    lane_walk_free(&certain->walk);
    VECTOR_FREE(&certain->open);
    arena_free(&certain->arena);
}

/* The item's set if it is known. Otherwise opens it, asks the walk for it, and returns NULL. */
static const Word *look_up(Certain *certain, StateId id, int kernel_index) {
    const Machine *machine = certain->walk.machine;
    const State *state = &machine->states[id];
    if (!certain->of_state[id])
        certain->of_state[id] = ARENA_NEW(&certain->arena, Word *, state->kernel_count);
    Word **tokens = &certain->of_state[id][kernel_index];
    if (*tokens)
        return *tokens;
    *tokens = ARENA_NEW(&certain->arena, Word, machine->grammar->set_words);
    memset(*tokens, 0xFF, (size_t)machine->grammar->set_words * sizeof(Word));
    VECTOR_PUSH(&certain->open, *tokens);
    lane_walk_behind(&certain->walk, id, state->kernel[kernel_index], 0);
    return NULL;
}

static bool cut_down(void *listener, const LaneStep *step) {
    Certain *certain = listener;
    const Grammar *grammar = certain->walk.machine->grammar;
    Word *tokens = VECTOR_LAST(&certain->open);
    if (bitset_empty(tokens, grammar->set_words))
        return false;
    const Inflow inflow = inflow_of_item(certain->inflows, step->state, step->item);
    const Word *brought = item_is_kernel(grammar, step->item)
                              ? look_up(certain, step->state, inflow.sources[0])
                              : inflow.generated;
    if (brought)
        bitset_intersect(tokens, brought, grammar->set_words);
    return true;
}

static void close_set(void *listener, int tag) {
    (void)tag;
    Certain *certain = listener;
    const Word *brought = VECTOR_POP(&certain->open);
    if (certain->open.count)
        bitset_intersect(VECTOR_LAST(&certain->open), brought,
                         certain->walk.machine->grammar->set_words);
}

const Word *certain_tokens(Certain *certain, StateId state, int kernel_index) {
    if (!look_up(certain, state, kernel_index)) {
        lane_walk_run(&certain->walk, (LaneObserver){cut_down, close_set, certain});
        assert(bitset_subset(certain->of_state[state][kernel_index],
                             certain->walk.machine->states[state].kernel_contexts[kernel_index],
                             certain->walk.machine->grammar->set_words));
    }
    return certain->of_state[state][kernel_index];
}
