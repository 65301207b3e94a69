/* Each kernel item and each goto is a node; a goto stands for the closure items of its nonterminal.
 * An item hands its context on across a transition, and to the nonterminal after its dot if all
 * that follows can be empty. lane_trace.c walks the same relation backward. */
#include "core/lr/contexts.h"

#include "core/base/set_flow.h"

enum { UNKNOWN = -1 };

typedef struct {
    const Machine *machine;
    SetFlow flow;
    int *first_node;      /* of each state: its kernel items, then its gotos */
    int *node_of_symbol;  /* of the present state's gotos */
    int *node_of_item;    /* of the present state's kernel items */
    int *first_of_kernel; /* of each state, as a set id, once needed */
    Word *scratch;
} Graph;

static int source_node(const Graph *graph, ItemId item) {
    const Grammar *grammar = graph->machine->grammar;
    return item_is_kernel(grammar, item) ? graph->node_of_item[item]
                                         : graph->node_of_symbol[item_rule(grammar, item)->lhs];
}

/* A goto's target has the very items that stand before its nonterminal, one step further on. */
static int generated_before(Graph *graph, StateId target) {
    if (graph->first_of_kernel[target] == UNKNOWN) {
        const Grammar *grammar = graph->machine->grammar;
        const State *state = &graph->machine->states[target];
        bitset_clear(graph->scratch, grammar->set_words);
        for (int k = 0; k < state->kernel_count; k++)
            bitset_union(graph->scratch, grammar->items[state->kernel[k]].first,
                         grammar->set_words);
        graph->first_of_kernel[target] = set_flow_intern(&graph->flow, graph->scratch);
    }
    return graph->first_of_kernel[target];
}

static void connect_gotos(Graph *graph, const State *state) {
    const Item *items = graph->machine->grammar->items;
    for (int i = 0; i < state->goto_count; i++) {
        const Transition step = state->gotos[i];
        const State *target = &graph->machine->states[step.target];
        const int node = graph->node_of_symbol[step.symbol];
        graph->flow.set_of_node.items[node] = generated_before(graph, step.target);
        for (int k = 0; k < target->kernel_count; k++) {
            const int source = source_node(graph, target->kernel[k] - 1);
            set_flow_connect(&graph->flow, source, graph->first_node[step.target] + k);
            if (items[target->kernel[k]].nullable)
                set_flow_connect(&graph->flow, source, node);
        }
    }
}

static void connect_kernel_shifts(Graph *graph, StateId id) {
    const Machine *machine = graph->machine;
    const State *state = &machine->states[id];
    for (int k = 0; k < state->kernel_count; k++) {
        const SymbolId next = machine->grammar->items[state->kernel[k]].next;
        if (next == NO_SYMBOL || !grammar_is_token(machine->grammar, next))
            continue;
        const StateId to = machine_successor(machine, id, next);
        const State *target = &machine->states[to];
        const int index = ints_find(target->kernel, target->kernel_count, state->kernel[k] + 1);
        set_flow_connect(&graph->flow, graph->first_node[id] + k, graph->first_node[to] + index);
    }
}

static void connect_closure_shifts(Graph *graph, const State *state) {
    const Grammar *grammar = graph->machine->grammar;
    for (int i = 0; i < state->shift_count; i++) {
        const StateId to = state->shifts[i].target;
        const State *target = &graph->machine->states[to];
        for (int k = 0; k < target->kernel_count; k++)
            if (!item_is_kernel(grammar, target->kernel[k] - 1))
                set_flow_connect(&graph->flow, source_node(graph, target->kernel[k] - 1),
                                 graph->first_node[to] + k);
    }
}

static void add_state(Graph *graph, StateId id) {
    const State *state = &graph->machine->states[id];
    for (int k = 0; k < state->kernel_count; k++)
        graph->node_of_item[state->kernel[k]] = graph->first_node[id] + k;
    for (int i = 0; i < state->goto_count; i++)
        graph->node_of_symbol[state->gotos[i].symbol] =
            graph->first_node[id] + state->kernel_count + i;
    connect_gotos(graph, state);
    connect_kernel_shifts(graph, id);
    if (state->goto_count)
        connect_closure_shifts(graph, state);
}

static void store_results(const Graph *graph, Machine *machine) {
    const int node_count = graph->first_node[machine->total_count];
    const Word **contexts = ARENA_NEW(&machine->arena, const Word *, node_count);
    for (int node = 0; node < node_count; node++)
        contexts[node] = set_flow_result(&graph->flow, node);
    for (StateId id = 0; id < machine->total_count; id++) {
        State *state = &machine->states[id];
        state->kernel_contexts = contexts + graph->first_node[id];
        state->goto_contexts = state->kernel_contexts + state->kernel_count;
    }
}

void contexts_compute(Machine *machine) {
    const Grammar *grammar = machine->grammar;
    Arena arena = {0};
    Graph graph = {.machine = machine,
                   .flow = set_flow_start(grammar->set_words),
                   .first_node = ARENA_NEW(&arena, int, machine->total_count + 1),
                   .node_of_symbol = ARENA_NEW(&arena, int, grammar->symbol_count),
                   .node_of_item = ARENA_NEW(&arena, int, grammar->item_count),
                   .first_of_kernel = ARENA_NEW(&arena, int, machine->total_count),
                   .scratch = ARENA_NEW(&arena, Word, grammar->set_words)};
    for (StateId id = 0; id < machine->total_count; id++) {
        const State *state = &machine->states[id];
        graph.first_node[id + 1] = graph.first_node[id] + state->kernel_count + state->goto_count;
        graph.first_of_kernel[id] = UNKNOWN;
    }
    set_flow_add_nodes(&graph.flow, graph.first_node[machine->total_count]);
    for (StateId id = 0; id < machine->total_count; id++)
        add_state(&graph, id);
    set_flow_solve(&graph.flow);
    store_results(&graph, machine);
    set_flow_finish(&graph.flow, &machine->arena);
    arena_free(&arena);
}
