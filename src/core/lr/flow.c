#include "core/lr/flow.h"

Flows flows_start(const Machine *machine) {
    const Grammar *grammar = machine->grammar;
    Flows flows = {.machine = machine};
    flows.of_state = ARENA_NEW(&flows.arena, Flow *, machine->total_count);
    flows.indexes = ARENA_NEW(&flows.arena, int, grammar->item_count);
    flows.nothing = ARENA_NEW(&flows.arena, Word, grammar->set_words);
    flows.visited_by = ARENA_NEW(&flows.arena, int, grammar->symbol_count);
    for (int i = 0; i < grammar->item_count; i++)
        flows.indexes[i] = i;
    return flows;
}

void flows_free(Flows *flows) {
    VECTOR_FREE(&flows->pending);
    VECTOR_FREE(&flows->sources);
    arena_free(&flows->arena);
}

/* After a walk of more gotos than this, the flows of all that it passed are worked out too. */
enum { LONG_WALK = 64 };

static void visit(Flows *flows, const State *state, SymbolId nonterminal) {
    if (flows->visited_by[nonterminal] != flows->visit) {
        flows->visited_by[nonterminal] = flows->visit;
        VECTOR_PUSH(&flows->pending,
                    transitions_find(state->gotos, state->goto_count, nonterminal));
    }
}

/* The items that await a goto's nonterminal are the kernel of its target, with the dot moved back.
 */
static void visit_originators(Flows *flows, const State *state, int goto_index, Word *generated) {
    const Grammar *grammar = flows->machine->grammar;
    const State *after = &flows->machine->states[state->gotos[goto_index].target];
    for (int k = 0; k < after->kernel_count; k++) {
        const Item *rest = &grammar->items[after->kernel[k]];
        const ItemId originator = after->kernel[k] - 1;
        bitset_union(generated, rest->first, grammar->set_words);
        if (rest->nullable && item_is_kernel(grammar, originator))
            VECTOR_PUSH(&flows->sources, ints_find(state->kernel, state->kernel_count, originator));
        else if (rest->nullable)
            visit(flows, state, grammar->rules[rest->rule].lhs);
    }
}

static void sort_sources(IntVector *sources) {
    ints_sort(sources->items, sources->count);
    int kept = 0;
    for (int i = 0; i < sources->count; i++)
        if (kept == 0 || sources->items[i] != sources->items[kept - 1])
            sources->items[kept++] = sources->items[i];
    sources->count = kept;
}

/* Leaves the gotos that it has passed in `pending`. A known flow holds all that lies behind it. */
static void work_out(Flows *flows, StateId id, int goto_index) {
    const int words = flows->machine->grammar->set_words;
    const State *state = &flows->machine->states[id];
    Word *generated = ARENA_NEW(&flows->arena, Word, words);
    flows->sources.count = flows->pending.count = 0;
    flows->visited_by[state->gotos[goto_index].symbol] = ++flows->visit;
    VECTOR_PUSH(&flows->pending, goto_index);
    for (int i = 0; i < flows->pending.count; i++) {
        const Flow *known = &flows->of_state[id][flows->pending.items[i]];
        if (known->generated)
            bitset_union(generated, known->generated, words);
        else
            visit_originators(flows, state, flows->pending.items[i], generated);
        for (int s = 0; s < known->source_count; s++)
            VECTOR_PUSH(&flows->sources, known->sources[s]);
    }
    sort_sources(&flows->sources);
    flows->of_state[id][goto_index] =
        (Flow){generated, ARENA_COPY(&flows->arena, flows->sources.items, flows->sources.count),
               flows->sources.count};
}

/* From the far end, so that each stops at the one before: a chain of unit rules takes linear time,
 * in whatever order its flows are asked for. */
static void work_out_passed(Flows *flows, StateId state) {
    IntVector passed = flows->pending;
    flows->pending = (IntVector){0};
    for (int i = passed.count - 1; i > 0; i--)
        if (!flows->of_state[state][passed.items[i]].generated)
            work_out(flows, state, passed.items[i]);
    VECTOR_FREE(&passed);
}

Flow flow_of_goto(Flows *flows, StateId state, int goto_index) {
    const State *home = &flows->machine->states[state];
    if (!flows->of_state[state])
        flows->of_state[state] = ARENA_NEW(&flows->arena, Flow, home->goto_count);
    if (!flows->of_state[state][goto_index].generated) {
        work_out(flows, state, goto_index);
        if (flows->pending.count > LONG_WALK)
            work_out_passed(flows, state);
    }
    return flows->of_state[state][goto_index];
}

Flow flow_of_item(Flows *flows, StateId state, ItemId item) {
    const Grammar *grammar = flows->machine->grammar;
    const State *home = &flows->machine->states[state];
    if (item_is_kernel(grammar, item))
        return (Flow){flows->nothing,
                      flows->indexes + ints_find(home->kernel, home->kernel_count, item), 1};
    const SymbolId lhs = item_rule(grammar, item)->lhs;
    return flow_of_goto(flows, state, transitions_find(home->gotos, home->goto_count, lhs));
}

void flow_apply(Flow flow, const Word *kernel_contexts, int words, Word *context) {
    bitset_copy(context, flow.generated, words);
    for (int i = 0; i < flow.source_count; i++)
        bitset_union(context, kernel_contexts + (size_t)flow.sources[i] * (size_t)words, words);
}
