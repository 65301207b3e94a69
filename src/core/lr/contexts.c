/* Each kernel item and each goto is a node; a goto stands for the closure items of its nonterminal.
 * An item hands its context on across a transition, and to the nonterminal after its dot if all
 * that follows can be empty. lanes/trace.c walks the same relation backward.
 *
 * A keyword list would add an edge for each keyword in each state that allows it. So the gotos
 * whose rules shift to the same states feed one pool node, and only that has the many edges. */
#include "core/lr/contexts.h"

#include "core/base/set_flow.h"
#include "core/lr/openings.h"
#include "core/lr/shift_rows.h"

enum { UNKNOWN = -1, FEWEST_POOLED = 3 };

/* The last shift row for which a nonterminal's pool was looked up, and that pool's node. */
typedef struct {
    int row, node;
} LastPool;

typedef struct {
    const Machine *machine;
    const bool *known; /* by state; such a state has no nodes */
    SetFlow flow;
    int *first_node;      /* of each state: its kernel items, then its gotos */
    int *first_of_kernel; /* of each state, as a set id, once needed */
    const Openings *openings;
    LastPool *last_pools;          /* by symbol */
    SymbolId *owner;               /* for each closure item its nonterminal; 0 for a kernel item */
    Interner pool_keys, constants; /* the latter by address */
    IntVector pool_nodes, constant_nodes;
    /* Of the present state. */
    int *node_of_symbol, *node_of_item;
    StateId *shift_target;
    /* Scratch space. */
    int *key;
    Word *set;
} Graph;

static void connect_item(Graph *graph, int source, StateId id, ItemId item) {
    const State *state = &graph->machine->states[id];
    if (!graph->known[id])
        set_flow_connect(&graph->flow, source,
                         graph->first_node[id] +
                             ints_find(state->kernel, state->kernel_count, item));
}

/* A goto's target has the very items that stand before its nonterminal, one step further on. */
static int generated_before(Graph *graph, StateId target) {
    if (graph->first_of_kernel[target] == UNKNOWN) {
        const Grammar *grammar = graph->machine->grammar;
        const State *state = &graph->machine->states[target];
        bitset_clear(graph->set, grammar->set_words);
        for (int k = 0; k < state->kernel_count; k++)
            bitset_union(graph->set, grammar->items[state->kernel[k]].first, grammar->set_words);
        graph->first_of_kernel[target] = set_flow_intern(&graph->flow, graph->set);
    }
    return graph->first_of_kernel[target];
}

static void connect_goto(Graph *graph, Transition step) {
    const Item *items = graph->machine->grammar->items;
    const State *target = &graph->machine->states[step.target];
    const int node = graph->node_of_symbol[step.symbol];
    graph->flow.set_of_node.items[node] = generated_before(graph, step.target);
    for (int k = 0; k < target->kernel_count; k++) {
        const ItemId before = target->kernel[k] - 1;
        const SymbolId owner = graph->owner[before];
        const int source = owner ? graph->node_of_symbol[owner] : graph->node_of_item[before];
        if (!graph->known[step.target])
            set_flow_connect(&graph->flow, source, graph->first_node[step.target] + k);
        if (items[before + 1].nullable)
            set_flow_connect(&graph->flow, source, node);
    }
}

static void connect_openings(Graph *graph, ItemList rules, int source) {
    for (int i = 0; i < rules.count; i++) {
        const SymbolId token = graph->machine->grammar->items[rules.items[i]].next;
        connect_item(graph, source, graph->shift_target[token], rules.items[i] + 1);
    }
}

static int pool_for(Graph *graph, SymbolId nonterminal, int row) {
    LastPool *last = &graph->last_pools[nonterminal];
    if (last->row == row)
        return last->node;
    const ItemList rules = graph->openings[nonterminal].by_token;
    for (int i = 0; i < rules.count; i++)
        graph->key[i] = graph->shift_target[graph->machine->grammar->items[rules.items[i]].next];
    graph->key[rules.count] = nonterminal;
    bool added = false;
    const int id = interner_add(&graph->pool_keys, graph->key,
                                (size_t)(rules.count + 1) * sizeof(int), &added);
    if (added) {
        VECTOR_PUSH(&graph->pool_nodes, set_flow_add_nodes(&graph->flow, 1));
        connect_openings(graph, rules, graph->pool_nodes.items[id]);
    }
    *last = (LastPool){row, graph->pool_nodes.items[id]};
    return last->node;
}

static void add_state(Graph *graph, StateId id, int row) {
    const Grammar *grammar = graph->machine->grammar;
    const State *state = &graph->machine->states[id];
    const int first_goto = graph->first_node[id] + state->kernel_count;
    for (int k = 0; k < state->kernel_count; k++) {
        const ItemId item = state->kernel[k];
        const SymbolId next = grammar->items[item].next;
        graph->node_of_item[item] = graph->first_node[id] + k;
        if (next != NO_SYMBOL && grammar_is_token(grammar, next))
            connect_item(graph, graph->first_node[id] + k, graph->shift_target[next], item + 1);
    }
    for (int i = 0; i < state->goto_count; i++)
        graph->node_of_symbol[state->gotos[i].symbol] = first_goto + i;
    for (int i = 0; i < state->goto_count; i++) {
        const SymbolId symbol = state->gotos[i].symbol;
        connect_goto(graph, state->gotos[i]);
        if (graph->openings[symbol].by_token.count < FEWEST_POOLED)
            connect_openings(graph, graph->openings[symbol].by_token, first_goto + i);
        else
            set_flow_connect(&graph->flow, first_goto + i, pool_for(graph, symbol, row));
    }
}

/* A known state hands its contexts on as constants. */
static void feed(Graph *graph, StateId from, StateId to) {
    const State *target = &graph->machine->states[to];
    for (int k = 0; k < target->kernel_count; k++) {
        const Word *context = machine_context(graph->machine, from, target->kernel[k] - 1);
        bool added = false;
        const int id = interner_add(&graph->constants, &context, sizeof context, &added);
        if (added) {
            const int node = set_flow_add_nodes(&graph->flow, 1);
            graph->flow.set_of_node.items[node] = set_flow_intern(&graph->flow, context);
            VECTOR_PUSH(&graph->constant_nodes, node);
        }
        set_flow_connect(&graph->flow, graph->constant_nodes.items[id], graph->first_node[to] + k);
    }
}

static void add_known_state(Graph *graph, StateId id, const IntVector *open_shifts) {
    const State *state = &graph->machine->states[id];
    for (int i = 0; i < open_shifts->count; i++)
        feed(graph, id, open_shifts->items[i]);
    for (int i = 0; i < state->goto_count; i++)
        if (!graph->known[state->gotos[i].target])
            feed(graph, id, state->gotos[i].target);
}

static void add_states(Graph *graph) {
    ShiftRows rows = shift_rows_find(graph->machine);
    IntVector open_shifts = {0}; /* the row's targets that are not known */
    for (int row = 0; row < rows.count; row++) {
        const State *sample = &graph->machine->states[rows.states[rows.starts[row]]];
        open_shifts.count = 0;
        VECTOR_RESERVE(&open_shifts, sample->shift_count);
        for (int i = 0; i < sample->shift_count; i++) {
            const Transition shift = sample->shifts[i];
            graph->shift_target[shift.symbol] = open_shifts.items[open_shifts.count] = shift.target;
            open_shifts.count += !graph->known[shift.target];
        }
        for (int i = rows.starts[row]; i < rows.starts[row + 1]; i++) {
            if (graph->known[rows.states[i]])
                add_known_state(graph, rows.states[i], &open_shifts);
            else
                add_state(graph, rows.states[i], row);
        }
    }
    VECTOR_FREE(&open_shifts);
    shift_rows_free(&rows);
}

static void store_results(const Graph *graph, Machine *machine) {
    const int node_count = graph->first_node[machine->total_count];
    const Word **contexts = ARENA_NEW(&machine->arena, const Word *, node_count);
    for (int node = 0; node < node_count; node++)
        contexts[node] = set_flow_result(&graph->flow, node);
    for (StateId id = 0; id < machine->total_count; id++) {
        State *state = &machine->states[id];
        if (graph->known[id])
            continue;
        state->kernel_contexts = contexts + graph->first_node[id];
        state->goto_contexts = state->kernel_contexts + state->kernel_count;
    }
}

void contexts_compute(Machine *machine, const bool *known) {
    const Grammar *grammar = machine->grammar;
    Arena arena = {0};
    Graph graph = {.machine = machine,
                   .known = known ? known : ARENA_NEW(&arena, bool, machine->total_count),
                   .flow = set_flow_start(grammar->set_words),
                   .first_node = ARENA_NEW(&arena, int, machine->total_count + 1),
                   .first_of_kernel = ARENA_NEW(&arena, int, machine->total_count),
                   .openings = openings_find(grammar, &arena),
                   .last_pools = ARENA_NEW(&arena, LastPool, grammar->symbol_count),
                   .owner = ARENA_NEW(&arena, SymbolId, grammar->item_count),
                   .node_of_symbol = ARENA_NEW(&arena, int, grammar->symbol_count),
                   .node_of_item = ARENA_NEW(&arena, int, grammar->item_count),
                   .shift_target = ARENA_NEW(&arena, StateId, grammar->token_count),
                   .key = ARENA_NEW(&arena, int, grammar->rule_count + 1),
                   .set = ARENA_NEW(&arena, Word, grammar->set_words)};
    for (StateId id = 0; id < machine->total_count; id++) {
        const State *state = &machine->states[id];
        graph.first_node[id + 1] =
            graph.first_node[id] + (graph.known[id] ? 0 : state->kernel_count + state->goto_count);
        graph.first_of_kernel[id] = UNKNOWN;
    }
    set_flow_add_nodes(&graph.flow, graph.first_node[machine->total_count]);
    for (RuleId rule = 1; rule < grammar->rule_count; rule++) {
        graph.owner[grammar->rules[rule].first_item] = grammar->rules[rule].lhs;
        graph.last_pools[grammar->rules[rule].lhs].row = UNKNOWN;
    }
    add_states(&graph);
    interner_free(&graph.pool_keys);
    interner_free(&graph.constants);
    VECTOR_FREE(&graph.pool_nodes);
    VECTOR_FREE(&graph.constant_nodes);
    set_flow_solve(&graph.flow);
    store_results(&graph, machine);
    set_flow_finish(&graph.flow, &machine->arena);
    arena_free(&arena);
}
