#include "core/lr/merging/stakes.h"

#include "core/lr/paths.h"

typedef struct {
    Stakes stakes;
    Flows *flows;
    const Machine *lalr;
    IntVector pending;
    bool *is_pending;
    Word *scratch;
} Tracer;

static void stake_kernel_item(Tracer *tracer, StateId id, int index, const Word *tokens) {
    Stakes *stakes = &tracer->stakes;
    int words = stakes->words;
    if (!stakes->of_state[id])
        stakes->of_state[id] =
            ARENA_NEW(&stakes->arena, Word, tracer->lalr->states[id].kernel_count * words);
    if (bitset_union(stakes->of_state[id] + index * words, tokens, words) &&
        !tracer->is_pending[id]) {
        tracer->is_pending[id] = true;
        VECTOR_PUSH(&tracer->pending, id);
    }
}

/* A lane ends where its token is generated, and where the token never comes. */
static void stake_item(Tracer *tracer, StateId id, ItemId item, const Word *tokens) {
    int words = tracer->stakes.words;
    Flow flow = flow_of_item(tracer->flows, id, item);
    for (int i = 0; i < flow.source_count; i++) {
        int source = flow.sources[i];
        bitset_copy(tracer->scratch, tokens, words);
        bitset_subtract(tracer->scratch, flow.generated, words);
        bitset_intersect(tracer->scratch, tracer->lalr->states[id].kernel_contexts[source], words);
        if (!bitset_empty(tracer->scratch, words))
            stake_kernel_item(tracer, id, source, tracer->scratch);
    }
}

static void stake_conflicts(Tracer *tracer, StateId id) {
    const State *state = &tracer->lalr->states[id];
    if (state->reduction_count < 2 || state->decision_count == 0)
        return;
    Word *contested = NEW(Word, tracer->stakes.words);
    for (int i = 0; i < state->decision_count; i++) {
        const Decision *decision = &state->decisions[i];
        if (decision->contender_count - (decision->contenders[0].action.kind == ACTION_SHIFT) > 1)
            bitset_add(contested, decision->token);
    }
    for (int i = 0; i < state->reduction_count; i++)
        stake_item(tracer, id, rule_last_item(tracer->lalr->grammar, state->reductions[i].rule),
                   contested);
    free(contested);
}

static void stake_predecessors(Tracer *tracer, const Predecessors *predecessors, StateId id) {
    const State *state = &tracer->lalr->states[id];
    for (int i = 0; i < state->kernel_count; i++) {
        const Word *tokens = stakes_of_item(&tracer->stakes, id, i);
        if (bitset_empty(tokens, tracer->stakes.words))
            continue;
        for (int p = predecessors->starts[id]; p < predecessors->starts[id + 1]; p++)
            stake_item(tracer, predecessors->states[p], state->kernel[i] - 1, tokens);
    }
}

static void trace_back(Tracer *tracer) {
    Predecessors predecessors = predecessors_find(tracer->lalr);
    for (int next = 0; next < tracer->pending.count; next++) {
        StateId id = tracer->pending.items[next];
        tracer->is_pending[id] = false;
        stake_predecessors(tracer, &predecessors, id);
    }
    predecessors_free(&predecessors);
}

Stakes stakes_find(Flows *flows, StateId conflict) {
    const Machine *lalr = flows->machine;
    int words = lalr->grammar->set_words;
    Tracer tracer = {
        .stakes = {.words = words, .of_state = NEW(Word *, lalr->total_count)},
        .flows = flows,
        .lalr = lalr,
        .is_pending = NEW(bool, lalr->total_count),
        .scratch = NEW(Word, words),
    };
    for (StateId id = 0; id < lalr->total_count; id++)
        if (conflict == NO_STATE || conflict == id)
            stake_conflicts(&tracer, id);
    if (tracer.pending.count > 0)
        trace_back(&tracer);
    VECTOR_FREE(&tracer.pending);
    free(tracer.is_pending);
    free(tracer.scratch);
    return tracer.stakes;
}

void stakes_free(Stakes *stakes) {
    free(stakes->of_state);
    arena_free(&stakes->arena);
}
