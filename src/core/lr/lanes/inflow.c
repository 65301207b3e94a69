#include "core/lr/lanes/inflow.h"

#include <assert.h>

enum { LONG_WALK = 64 };

Inflows inflows_start(const Machine *lalr) {
    const Grammar *grammar = lalr->grammar;
    Inflows inflows = {.machine = lalr, .walk = {.machine = lalr, .order = SHORTEST_FIRST}};
    inflows.of_state = ARENA_NEW(&inflows.arena, Inflow *, lalr->total_count);
    inflows.indexes = ARENA_NEW(&inflows.arena, int, grammar->item_count);
    inflows.nothing = ARENA_NEW(&inflows.arena, Word, grammar->set_words);
    inflows.visited_by = ARENA_NEW(&inflows.arena, int, grammar->symbol_count);
    for (int i = 0; i < grammar->item_count; i++)
        inflows.indexes[i] = i;
    return inflows;
}

void inflows_free(Inflows *inflows) {
    lane_walk_free(&inflows->walk);
    VECTOR_FREE(&inflows->sources);
    VECTOR_FREE(&inflows->passed);
    arena_free(&inflows->arena);
}

/* A nonterminal's closure items share one context, so one of them stands for all. An inflow that is
 * known holds all that lies behind it. */
static void go_behind(Inflows *inflows, StateId id, ItemId item) {
    const Grammar *grammar = inflows->machine->grammar;
    const SymbolId lhs = item_rule(grammar, item)->lhs;
    if (inflows->visited_by[lhs] == inflows->visit)
        return;
    inflows->visited_by[lhs] = inflows->visit;
    const State *state = &inflows->machine->states[id];
    const int goto_index = transitions_find(state->gotos, state->goto_count, lhs);
    const Inflow *known = &inflows->of_state[id][goto_index];
    if (known->generated) {
        bitset_union(inflows->generated, known->generated, grammar->set_words);
        for (int i = 0; i < known->source_count; i++)
            VECTOR_PUSH(&inflows->sources, known->sources[i]);
    } else {
        VECTOR_PUSH(&inflows->passed, goto_index);
        lane_walk_behind(&inflows->walk, id, item, 0);
    }
}

static bool collect(void *listener, const LaneStep *step) {
    Inflows *inflows = listener;
    const Grammar *grammar = inflows->machine->grammar;
    const State *state = &inflows->machine->states[step->state];
    bitset_union(inflows->generated, step->generated, grammar->set_words);
    if (step->passes_on && item_is_kernel(grammar, step->item))
        VECTOR_PUSH(&inflows->sources, ints_find(state->kernel, state->kernel_count, step->item));
    else if (step->passes_on)
        go_behind(inflows, step->state, step->item);
    return true;
}

/* contexts.c follows the same relation forward, for the whole machine at once. */
static inline bool gives_lalr_context(Inflow inflow, const State *state, int goto_index,
                                      int words) {
    for (int w = 0; w < words; w++) {
        Word context = inflow.generated[w];
        for (int i = 0; i < inflow.source_count; i++)
            context |= state->kernel_contexts[inflow.sources[i]][w];
        if (context != state->goto_contexts[goto_index][w])
            return false;
    }
    return true;
}

static void sort_without_repeats(IntVector *sources) {
    ints_sort(sources->items, sources->count);
    int kept = 0;
    for (int i = 0; i < sources->count; i++)
        if (kept == 0 || sources->items[i] != sources->items[kept - 1])
            sources->items[kept++] = sources->items[i];
    sources->count = kept;
}

static void work_out(Inflows *inflows, StateId id, int goto_index) {
    const Grammar *grammar = inflows->machine->grammar;
    const State *state = &inflows->machine->states[id];
    const RuleId rule = grammar->symbols[state->gotos[goto_index].symbol].rules[0];
    IntVector *sources = &inflows->sources;
    inflows->generated = ARENA_NEW(&inflows->arena, Word, grammar->set_words);
    sources->count = inflows->passed.count = 0;
    inflows->visit++;
    go_behind(inflows, id, grammar->rules[rule].first_item);
    lane_walk_run(&inflows->walk, (LaneObserver){collect, NULL, inflows});
    sort_without_repeats(sources);
    const Inflow inflow = {inflows->generated,
                           ARENA_COPY(&inflows->arena, sources->items, sources->count),
                           sources->count};
    assert(gives_lalr_context(inflow, state, goto_index, grammar->set_words));
    inflows->of_state[id][goto_index] = inflow;
}

/* From the far end, so that each walk stops at the one before: a chain of unit rules takes linear
 * time, in whatever order its inflows are asked for. */
static void work_out_passed(Inflows *inflows, StateId state) {
    IntVector passed = inflows->passed;
    inflows->passed = (IntVector){0};
    for (int i = passed.count - 1; i > 0; i--)
        work_out(inflows, state, passed.items[i]);
    VECTOR_FREE(&passed);
}

Inflow inflow_of_goto(Inflows *inflows, StateId state, int goto_index) {
    if (!inflows->of_state[state])
        inflows->of_state[state] =
            ARENA_NEW(&inflows->arena, Inflow, inflows->machine->states[state].goto_count);
    Inflow *inflow = &inflows->of_state[state][goto_index];
    if (!inflow->generated) {
        work_out(inflows, state, goto_index);
        if (inflows->passed.count > LONG_WALK)
            work_out_passed(inflows, state);
    }
    return *inflow;
}

Inflow inflow_of_item(Inflows *inflows, StateId state, ItemId item) {
    const Grammar *grammar = inflows->machine->grammar;
    const State *home = &inflows->machine->states[state];
    if (item_is_kernel(grammar, item))
        return (Inflow){inflows->nothing,
                        inflows->indexes + ints_find(home->kernel, home->kernel_count, item), 1};
    const SymbolId lhs = item_rule(grammar, item)->lhs;
    return inflow_of_goto(inflows, state, transitions_find(home->gotos, home->goto_count, lhs));
}

void inflow_apply(Inflow inflow, const Word *kernel_contexts, int words, Word *context) {
    bitset_copy(context, inflow.generated, words);
    for (int i = 0; i < inflow.source_count; i++)
        bitset_union(context, kernel_contexts + (size_t)inflow.sources[i] * (size_t)words, words);
}
