/* A generalised LR recogniser (Tomita, 1985): it takes every action of a state, those that lost
 * included, on a graph of stacks. So it is linear where the tables have no choice to make.
 *
 * What holds: the paths from a node down to the bottom are exactly the stacks, with that node's
 * state on top, that some list of moves builds from the tokens so far. A reduction goes down one
 * edge at a time, as a Pop, and no Pop is made twice on one token, which makes the worst case
 * cubic. Empty rules give edges to nodes that Pops have already passed; those Pops then go down the
 * new edge too (Nozohoor-Farshi, 1991). An edge keeps the first derivation found for it. That one
 * is made of older edges, so derivations are finite even where a symbol derives itself. */
#include "core/derive/recogniser.h"

#include "core/derive/table_parse.h"

#include <assert.h>

enum { NONE = -1, GIVEN = -2 };

typedef struct {
    StateId state;
    int position; /* the tokens read before it */
    int edges;    /* the newest, or NONE */
    int pops;     /* the newest here, if `pops_at` is the present position */
    int pops_at;
} Node;

typedef struct {
    int below; /* a node */
    int next;  /* the edge of the same node before this one */
    PostfixMove move;
    int children; /* where a reduction's edges start in StackGraph.children; or GIVEN */
} Edge;

typedef struct {
    int node;
    RuleId rule;
    int left;         /* symbols still to pop */
    int before, edge; /* the Pop that led here, or NONE, and the edge that it went down */
    int next;         /* at the same node */
} Pop;

typedef struct StackGraph {
    VECTOR(Node) nodes;
    VECTOR(Edge) edges;
    IntVector children;
    VECTOR(Pop) pops;  /* on the present token */
    IntVector waiting; /* Pops that are not yet carried on */
    int *node_of;      /* by state; stale unless that node is of the present position and state */
    int position, first_node;
    long steps;
} StackGraph;

Recogniser recogniser_open(const Machine *machine, long steps, const Budget *budget) {
    StackGraph *graph = NEW(StackGraph, 1);
    graph->node_of = NEW(int, machine->total_count);
    return (Recogniser){machine, steps, budget, 0, graph};
}

void recogniser_free(Recogniser *recogniser) {
    StackGraph *graph = recogniser->graph;
    VECTOR_FREE(&graph->nodes);
    VECTOR_FREE(&graph->edges);
    VECTOR_FREE(&graph->children);
    VECTOR_FREE(&graph->pops);
    VECTOR_FREE(&graph->waiting);
    free(graph->node_of);
    free(graph);
}

static int add_node(StackGraph *graph, StateId state) {
    VECTOR_PUSH(&graph->nodes, (Node){state, graph->position, NONE, NONE, NONE});
    return graph->nodes.count - 1;
}

static int node_for(StackGraph *graph, StateId state) {
    const int known = graph->node_of[state];
    if (known >= graph->first_node && known < graph->nodes.count &&
        graph->nodes.items[known].state == state)
        return known;
    return graph->node_of[state] = add_node(graph, state);
}

static int add_edge(StackGraph *graph, int node, int below, PostfixMove move, int children) {
    VECTOR_PUSH(&graph->edges, (Edge){below, graph->nodes.items[node].edges, move, children});
    graph->steps++;
    return graph->nodes.items[node].edges = graph->edges.count - 1;
}

/* Pops for one nonterminal with as many symbols left lead to the same, whichever the rule. */
static void add_pop(StackGraph *graph, const Grammar *grammar, Pop pop) {
    Node *node = &graph->nodes.items[pop.node];
    if (node->pops_at != graph->position)
        *node = (Node){node->state, node->position, node->edges, NONE, graph->position};
    graph->steps++;
    for (int i = node->pops; i != NONE; i = graph->pops.items[i].next) {
        const Pop *known = &graph->pops.items[i];
        if (known->left == pop.left &&
            grammar->rules[known->rule].lhs == grammar->rules[pop.rule].lhs)
            return;
    }
    pop.next = node->pops;
    node->pops = graph->pops.count;
    VECTOR_PUSH(&graph->waiting, graph->pops.count);
    VECTOR_PUSH(&graph->pops, pop);
}

static void go_down(StackGraph *graph, const Grammar *grammar, int id, int edge) {
    const Pop pop = graph->pops.items[id];
    add_pop(graph, grammar,
            (Pop){graph->edges.items[edge].below, pop.rule, pop.left - 1, id, edge, NONE});
}

static void finish_reduction(StackGraph *graph, const Machine *machine, int id) {
    const Pop pop = graph->pops.items[id];
    const StateId target = machine_successor(machine, graph->nodes.items[pop.node].state,
                                             machine->grammar->rules[pop.rule].lhs);
    assert(target != NO_STATE);
    const int node = node_for(graph, target);
    const int edge = add_edge(graph, node, pop.node, pop.rule, graph->children.count);
    for (int i = id; graph->pops.items[i].before != NONE; i = graph->pops.items[i].before)
        VECTOR_PUSH(&graph->children, graph->pops.items[i].edge);
    if (graph->nodes.items[node].pops_at != graph->position)
        return;
    for (int i = graph->nodes.items[node].pops; i != NONE; i = graph->pops.items[i].next)
        if (graph->pops.items[i].left > 0)
            go_down(graph, machine->grammar, i, edge);
}

static bool may_go_on(const Recogniser *recogniser) {
    return recogniser->graph->steps < recogniser->steps_left &&
           !budget_cancelled(recogniser->budget);
}

static void reduce_all(Recogniser *recogniser, SymbolId token) {
    const Machine *machine = recogniser->machine;
    StackGraph *graph = recogniser->graph;
    graph->pops.count = graph->waiting.count = 0;
    for (int node = graph->first_node; node < graph->nodes.count; node++) {
        const State *state = &machine->states[graph->nodes.items[node].state];
        for (int i = state->reduction_count - 1; i >= 0; i--) {
            const RuleId rule = state->reductions[i].rule;
            if (bitset_has(state->reductions[i].context, token))
                add_pop(graph, machine->grammar,
                        (Pop){node, rule, machine->grammar->rules[rule].length, NONE, NONE, NONE});
        }
        while (graph->waiting.count > 0 && may_go_on(recogniser)) {
            const int id = VECTOR_POP(&graph->waiting);
            if (graph->pops.items[id].left == 0) {
                finish_reduction(graph, machine, id);
                continue;
            }
            for (int edge = graph->nodes.items[graph->pops.items[id].node].edges; edge != NONE;
                 edge = graph->edges.items[edge].next)
                go_down(graph, machine->grammar, id, edge);
        }
    }
}

/* Returns whether any stack takes the token. */
static bool shift_all(StackGraph *graph, const Machine *machine, SymbolId token) {
    const int first = graph->first_node, end = graph->nodes.count;
    graph->first_node = end;
    graph->position++;
    for (int node = first; node < end; node++) {
        const StateId target = machine_successor(machine, graph->nodes.items[node].state, token);
        if (target != NO_STATE)
            add_edge(graph, node_for(graph, target), node, move_shifting(token), 0);
    }
    return graph->nodes.count > end;
}

static int oldest_edge(const StackGraph *graph, int node) {
    int edge = graph->nodes.items[node].edges;
    while (edge != NONE && graph->edges.items[edge].next != NONE)
        edge = graph->edges.items[edge].next;
    return edge;
}

/* Appends the moves that built the oldest stack under the node. Returns false if out of steps. */
static bool write_moves(Recogniser *recogniser, int node, Postfix *moves) {
    StackGraph *graph = recogniser->graph;
    IntVector *waiting = &graph->waiting; /* an edge to spell out; complemented, to finish */
    waiting->count = 0;
    for (int edge; (edge = oldest_edge(graph, node)) != NONE; node = graph->edges.items[edge].below)
        VECTOR_PUSH(waiting, edge);
    for (; waiting->count > 0 && may_go_on(recogniser); graph->steps++) {
        const int id = VECTOR_POP(waiting);
        const Edge *edge = &graph->edges.items[id < 0 ? ~id : id];
        if (edge->children == GIVEN)
            continue;
        if (id < 0 || move_shifts(edge->move)) {
            VECTOR_PUSH(moves, edge->move);
            continue;
        }
        VECTOR_PUSH(waiting, ~id);
        for (int i = recogniser->machine->grammar->rules[edge->move].length - 1; i >= 0; i--) {
            assert(graph->children.items[edge->children + i] < id);
            VECTOR_PUSH(waiting, graph->children.items[edge->children + i]);
        }
    }
    return waiting->count == 0;
}

/* The given stack gets nodes of its own, which no goto leads to. */
static void start(StackGraph *graph, const Machine *machine, const Postfix *moves) {
    IntVector *stack = &graph->waiting;
    postfix_stack(machine, moves, moves->count, stack);
    graph->nodes.count = graph->edges.count = graph->children.count = 0;
    graph->position = postfix_count_tokens(moves, moves->count);
    graph->steps = moves->count;
    for (int i = 0; i < stack->count; i++) {
        graph->first_node = add_node(graph, stack->items[i]);
        if (i > 0)
            add_edge(graph, i, i - 1, 0, GIVEN);
    }
    graph->node_of[VECTOR_LAST(stack)] = NONE;
}

static Recognition read_on(Recogniser *recogniser, const IntVector *tokens, Postfix *derivation) {
    const Machine *machine = recogniser->machine;
    StackGraph *graph = recogniser->graph;
    for (;;) {
        const int first = graph->first_node;
        const SymbolId token = token_at(tokens, graph->position);
        recogniser->reached = graph->position;
        reduce_all(recogniser, token);
        if (!may_go_on(recogniser))
            return RECOGNITION_STOPPED;
        if (graph->position == tokens->count + SPARE_ENDS || !shift_all(graph, machine, token))
            return write_moves(recogniser, first, derivation) ? NOT_DERIVED : RECOGNITION_STOPPED;
        for (int node = graph->first_node; token == SYMBOL_END && node < graph->nodes.count; node++)
            if (graph->nodes.items[node].state == machine->final_state)
                return write_moves(recogniser, node, derivation) ? DERIVED : RECOGNITION_STOPPED;
    }
}

Recognition recognise(Recogniser *recogniser, const IntVector *tokens, Postfix *derivation) {
    start(recogniser->graph, recogniser->machine, derivation);
    const Recognition result = read_on(recogniser, tokens, derivation);
    if (result == DERIVED)
        VECTOR_PUSH(derivation, 0);
    recogniser->steps_left -= recogniser->graph->steps;
    return result;
}
