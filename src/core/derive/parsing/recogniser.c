/* A generalised LR recogniser (Tomita, 1985): it takes every action of a state, those that lost
 * included, on a graph of stacks. So it is linear where the tables have no choice to make.
 *
 * What holds: the paths from a node down to the bottom are exactly the stacks, with that node's
 * state on top, that some list of moves builds from the tokens so far. A reduction goes down one
 * edge at a time, as a Pop, and no Pop is made twice on one token, which makes the worst case
 * cubic. Empty rules give edges to nodes that Pops have already passed; those Pops then go down the
 * new edge too (Nozohoor-Farshi, 1991). An edge keeps the first derivation found for it. That one
 * is made of older edges, so derivations are finite even where a symbol derives itself. */
#include "core/derive/parsing/recogniser.h"

#include "core/derive/parsing/forest.h"
#include "core/derive/parsing/table_parse.h"
#include "core/lr/contenders.h"

#include <assert.h>

enum { NONE = -1, GIVEN = -2 };

typedef struct {
    StateId state;
    int position; /* the tokens read before it */
    int edges;    /* the newest, or NONE */
    int pops;     /* the newest here, if `pops_at` is the present round */
    int pops_at;
} Node;

typedef struct {
    int below; /* a node */
    int next;  /* the edge of the same node before this one */
    PostfixMove move;
    int children; /* where a reduction's edges start in StackGraph.children; or GIVEN */
    int vertex;   /* of the forest */
} Edge;

typedef struct {
    int node;
    RuleId rule;
    int left;         /* symbols still to pop */
    int before, edge; /* the Pop that led here, or NONE, and the edge that it went down */
    int next;         /* at the same node */
    int vertex;       /* of the forest */
} Pop;

typedef struct StackGraph {
    VECTOR(Node) nodes;
    VECTOR(Edge) edges;
    IntVector children;
    VECTOR(Pop) pops;  /* on the present token */
    IntVector waiting; /* Pops that are not yet carried on */
    int *node_of;      /* by state; stale unless that node is of the present position and state */
    int position, first_node;
    int round;                     /* of reductions on one token */
    int shifted_count, edge_count; /* nodes and edges before that round */
    Forest *forest;
    long steps;
} StackGraph;

Recogniser recogniser_open(const Machine *machine, long steps, const Budget *budget) {
    StackGraph *graph = NEW(StackGraph, 1);
    graph->node_of = NEW(int, machine->total_count);
    return (Recogniser){machine, steps, budget, .graph = graph};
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
    VECTOR_PUSH(&graph->edges, (Edge){below, graph->nodes.items[node].edges, move, children, NONE});
    if (graph->forest && children != GIVEN)
        VECTOR_LAST(&graph->edges).vertex =
            forest_add(graph->forest, move_shifts(move) ? move : FOREST_PHRASE);
    graph->steps++;
    return graph->nodes.items[node].edges = graph->edges.count - 1;
}

/* Pops for one nonterminal with as many symbols left lead to the same, whichever the rule. Only a
 * forest tells them apart. */
static void add_pop(StackGraph *graph, const Grammar *grammar, Pop pop) {
    Node *node = &graph->nodes.items[pop.node];
    if (node->pops_at != graph->round)
        *node = (Node){node->state, node->position, node->edges, NONE, graph->round};
    graph->steps++;
    int id = node->pops;
    for (; id != NONE; id = graph->pops.items[id].next) {
        const Pop *known = &graph->pops.items[id];
        if (known->left == pop.left &&
            (graph->forest ? known->rule == pop.rule
                           : grammar->rules[known->rule].lhs == grammar->rules[pop.rule].lhs))
            break;
    }
    if (id == NONE) {
        pop.next = node->pops;
        pop.vertex = graph->forest ? forest_add(graph->forest, FOREST_TAIL) : NONE;
        id = node->pops = graph->pops.count;
        VECTOR_PUSH(&graph->waiting, id);
        VECTOR_PUSH(&graph->pops, pop);
    }
    if (graph->forest && pop.before != NONE)
        graph->steps += forest_link(graph->forest, graph->pops.items[id].vertex,
                                    (Packing){graph->edges.items[pop.edge].vertex,
                                              graph->pops.items[pop.before].vertex, NO_RULE});
}

static void go_down(StackGraph *graph, const Grammar *grammar, int id, int edge) {
    const Pop pop = graph->pops.items[id];
    add_pop(graph, grammar,
            (Pop){graph->edges.items[edge].below, pop.rule, pop.left - 1, id, edge, NONE, NONE});
}

static void finish_reduction(StackGraph *graph, const Machine *machine, int id) {
    const Pop pop = graph->pops.items[id];
    const StateId target = machine_successor(machine, graph->nodes.items[pop.node].state,
                                             machine->grammar->rules[pop.rule].lhs);
    assert(target != NO_STATE);
    const int node = node_for(graph, target);
    int edge = graph->forest ? graph->nodes.items[node].edges : NONE;
    for (; edge != NONE && graph->edges.items[edge].below != pop.node; graph->steps++)
        edge = graph->edges.items[edge].next;
    const bool is_known = edge != NONE;
    if (!is_known)
        edge = add_edge(graph, node, pop.node, pop.rule, graph->children.count);
    if (graph->forest)
        forest_link(graph->forest, graph->edges.items[edge].vertex,
                    (Packing){pop.vertex, NONE, pop.rule});
    if (is_known)
        return;
    for (int i = id; graph->pops.items[i].before != NONE; i = graph->pops.items[i].before)
        VECTOR_PUSH(&graph->children, graph->pops.items[i].edge);
    if (graph->nodes.items[node].pops_at != graph->round)
        return;
    for (int i = graph->nodes.items[node].pops; i != NONE; i = graph->pops.items[i].next)
        if (graph->pops.items[i].left > 0)
            go_down(graph, machine->grammar, i, edge);
}

static bool may_go_on(const Recogniser *recogniser) {
    return recogniser->graph->steps < recogniser->steps_left &&
           !budget_cancelled(recogniser->budget);
}

/* The token itself comes first. Returns how many there are. */
static int list_readings(const Recogniser *recogniser, SymbolId token, SymbolId readings[3]) {
    const Grammar *grammar = recogniser->machine->grammar;
    int count = 0;
    readings[count++] = token;
    if (recogniser->falls_back && token > SYMBOL_ERROR && grammar->symbols[token].fallback)
        readings[count++] = grammar->symbols[token].fallback;
    if (recogniser->falls_back && token > SYMBOL_ERROR && grammar->wildcard &&
        grammar->wildcard != token)
        readings[count++] = grammar->wildcard;
    return count;
}

static bool may_take(const Recogniser *recogniser, StateId state, SymbolId token, Action action) {
    return !recogniser->forest ||
           !decision_overrules(machine_decision(recogniser->machine, state, token), action);
}

static void reduce_all(Recogniser *recogniser, SymbolId token) {
    const Machine *machine = recogniser->machine;
    StackGraph *graph = recogniser->graph;
    SymbolId readings[3];
    const int reading_count = list_readings(recogniser, token, readings);
    graph->pops.count = graph->waiting.count = 0;
    graph->round++;
    for (int node = graph->first_node; node < graph->nodes.count; node++) {
        const StateId at = graph->nodes.items[node].state;
        const State *state = &machine->states[at];
        for (int i = state->reduction_count - 1; i >= 0; i--) {
            const RuleId rule = state->reductions[i].rule;
            bool fits = false;
            for (int j = 0; j < reading_count; j++)
                fits |= bitset_has(state->reductions[i].context, readings[j]);
            if (fits && may_take(recogniser, at, token, move_action(rule)))
                add_pop(graph, machine->grammar,
                        (Pop){node, rule, machine->grammar->rules[rule].length, NONE, NONE, NONE,
                              NONE});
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

static StateId shift_target(const Recogniser *recogniser, int node, SymbolId token) {
    const StateId state = recogniser->graph->nodes.items[node].state;
    return may_take(recogniser, state, token, (Action){ACTION_SHIFT, 0})
               ? machine_successor(recogniser->machine, state, token)
               : NO_STATE;
}

/* Returns whether any stack takes the token. If none does, the graph stays as it is. */
static bool shift_all(Recogniser *recogniser, SymbolId token) {
    StackGraph *graph = recogniser->graph;
    const int first = graph->first_node, end = graph->nodes.count;
    SymbolId readings[3];
    graph->first_node = end;
    graph->position++;
    for (int i = 0, count = list_readings(recogniser, token, readings); i < count; i++)
        for (int node = first; node < end; node++) {
            const StateId target = shift_target(recogniser, node, readings[i]);
            if (target != NO_STATE)
                add_edge(graph, node_for(graph, target), node, move_shifting(readings[i]), 0);
        }
    if (graph->nodes.count > end)
        return true;
    graph->first_node = first;
    graph->position--;
    return false;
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

/* Under the final state lie $end and the start symbol. */
static Recognition finish(Recogniser *recogniser, int node, Postfix *derivation) {
    const StackGraph *graph = recogniser->graph;
    const int below = graph->edges.items[graph->nodes.items[node].edges].below;
    if (graph->forest)
        graph->forest->root = graph->edges.items[graph->nodes.items[below].edges].vertex;
    return write_moves(recogniser, node, derivation) ? DERIVED : RECOGNITION_STOPPED;
}

static Recognition read_on(Recogniser *recogniser, const IntVector *tokens, Postfix *derivation) {
    const Machine *machine = recogniser->machine;
    StackGraph *graph = recogniser->graph;
    for (;;) {
        const int first = graph->first_node;
        const SymbolId token = token_at(tokens, graph->position);
        recogniser->reached = graph->position;
        graph->shifted_count = graph->nodes.count;
        graph->edge_count = graph->edges.count;
        reduce_all(recogniser, token);
        if (!may_go_on(recogniser))
            return RECOGNITION_STOPPED;
        if (graph->position == tokens->count + SPARE_ENDS || !shift_all(recogniser, token))
            return write_moves(recogniser, first, derivation) ? NOT_DERIVED : RECOGNITION_STOPPED;
        for (int node = graph->first_node; token == SYMBOL_END && node < graph->nodes.count; node++)
            if (graph->nodes.items[node].state == machine->final_state)
                return finish(recogniser, node, derivation);
    }
}

Recognition recognise(Recogniser *recogniser, const IntVector *tokens, Postfix *derivation) {
    assert(!recogniser->forest || derivation->count == 0);
    recogniser->graph->forest = recogniser->forest;
    start(recogniser->graph, recogniser->machine, derivation);
    const Recognition result = read_on(recogniser, tokens, derivation);
    if (result == DERIVED)
        VECTOR_PUSH(derivation, 0);
    recogniser->steps_left -= recogniser->graph->steps;
    return result;
}

/* Reductions add edges only to the nodes that they make, so taking those away undoes them. */
bool recogniser_expects(Recogniser *recogniser, SymbolId token) {
    StackGraph *graph = recogniser->graph;
    graph->nodes.count = graph->shifted_count;
    graph->edges.count = graph->edge_count;
    graph->steps = 0;
    reduce_all(recogniser, token);
    for (int node = graph->first_node; node < graph->nodes.count; node++)
        if (shift_target(recogniser, node, token) != NO_STATE)
            return true;
    return false;
}
