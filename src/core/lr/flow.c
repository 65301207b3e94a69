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

static void visit(Flows *flows, SymbolId nonterminal) {
    if (flows->visited_by[nonterminal] != flows->visit) {
        flows->visited_by[nonterminal] = flows->visit;
        VECTOR_PUSH(&flows->pending, nonterminal);
    }
}

static Flow work_out(Flows *flows, StateId id, SymbolId nonterminal) {
    const Machine *machine = flows->machine;
    const Grammar *grammar = machine->grammar;
    const State *state = &machine->states[id];
    Word *generated = ARENA_NEW(&flows->arena, Word, grammar->set_words);
    flows->sources.count = 0;
    flows->visit++;
    visit(flows, nonterminal);
    while (flows->pending.count) {
        const State *after =
            &machine->states[machine_successor(machine, id, VECTOR_POP(&flows->pending))];
        for (int k = 0; k < after->kernel_count; k++) {
            const Item *rest = &grammar->items[after->kernel[k]];
            const ItemId originator = after->kernel[k] - 1;
            bitset_union(generated, rest->first, grammar->set_words);
            if (rest->nullable && item_is_kernel(grammar, originator))
                VECTOR_PUSH(&flows->sources,
                            ints_find(state->kernel, state->kernel_count, originator));
            else if (rest->nullable)
                visit(flows, grammar->rules[rest->rule].lhs);
        }
    }
    ints_sort(flows->sources.items, flows->sources.count);
    return (Flow){generated, ARENA_COPY(&flows->arena, flows->sources.items, flows->sources.count),
                  flows->sources.count};
}

Flow flow_of_goto(Flows *flows, StateId state, int goto_index) {
    const State *home = &flows->machine->states[state];
    if (!flows->of_state[state])
        flows->of_state[state] = ARENA_NEW(&flows->arena, Flow, home->goto_count);
    Flow *flow = &flows->of_state[state][goto_index];
    if (!flow->generated)
        *flow = work_out(flows, state, home->gotos[goto_index].symbol);
    return *flow;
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
