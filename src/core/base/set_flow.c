#include "core/base/set_flow.h"

#include <limits.h>

enum { UNVISITED = 0, SOLVED = INT_MAX };

typedef struct {
    int node, next_source, depth;
} Frame;

typedef struct {
    SetFlow *flow;
    int *starts, *sources; /* the edges into node n are sources[starts[n]] to [starts[n + 1]] */
    int *low;              /* Tarjan's low link, as a depth in `open` */
    IntVector open;
    VECTOR(Frame) frames;
    IntVector parts; /* the distinct sets that the present component unites */
    int *listed_by;  /* for each set, the last component that had it among its parts */
    Word *sum;
} Solver;

SetFlow set_flow_start(int words) {
    SetFlow flow = {.words = words};
    Word *empty = NEW(Word, words);
    set_flow_intern(&flow, empty);
    free(empty);
    return flow;
}

int set_flow_add_nodes(SetFlow *flow, int count) {
    IntVector *nodes = &flow->set_of_node;
    VECTOR_RESERVE(nodes, count);
    memset(nodes->items + nodes->count, 0, (size_t)count * sizeof(int));
    nodes->count += count;
    return nodes->count - count;
}

int set_flow_intern(SetFlow *flow, const Word *set) {
    return interner_add(&flow->sets, set, (size_t)flow->words * sizeof *set, NULL);
}

static void index_edges(Solver *solver) {
    SetFlow *flow = solver->flow;
    const int node_count = flow->set_of_node.count;
    int *starts = solver->starts = NEW(int, node_count + 2);
    solver->sources = NEW(int, flow->edges.count);
    for (int i = 0; i < flow->edges.count; i++)
        starts[flow->edges.items[i].to + 2]++;
    for (int node = 0; node < node_count; node++)
        starts[node + 2] += starts[node + 1];
    for (int i = 0; i < flow->edges.count; i++)
        solver->sources[starts[flow->edges.items[i].to + 1]++] = flow->edges.items[i].from;
    VECTOR_FREE(&flow->edges);
}

static void list_part(Solver *solver, int node, int component) {
    const int set = solver->flow->set_of_node.items[node];
    if (set && solver->listed_by[set] != component) {
        solver->listed_by[set] = component;
        VECTOR_PUSH(&solver->parts, set);
    }
}

static int unite_parts(Solver *solver) {
    SetFlow *flow = solver->flow;
    if (solver->parts.count <= 1)
        return solver->parts.count ? solver->parts.items[0] : 0;
    bitset_clear(solver->sum, flow->words);
    for (int i = 0; i < solver->parts.count; i++)
        bitset_union(solver->sum, flow->sets.keys.items[solver->parts.items[i]].bytes, flow->words);
    return set_flow_intern(flow, solver->sum);
}

/* The component is the top of `open`, from `first` on. All that flows into it is solved. */
static void solve_component(Solver *solver, int first) {
    const int component = solver->open.items[first] + 1;
    solver->parts.count = 0;
    for (int i = first; i < solver->open.count; i++) {
        const int node = solver->open.items[i];
        list_part(solver, node, component);
        for (int edge = solver->starts[node]; edge < solver->starts[node + 1]; edge++)
            list_part(solver, solver->sources[edge], component);
    }
    const int set = unite_parts(solver);
    while (solver->open.count > first) {
        const int node = VECTOR_POP(&solver->open);
        solver->flow->set_of_node.items[node] = set;
        solver->low[node] = SOLVED;
    }
}

static void enter(Solver *solver, int node) {
    VECTOR_PUSH(&solver->open, node);
    solver->low[node] = solver->open.count;
    VECTOR_PUSH(&solver->frames, (Frame){node, solver->starts[node], solver->open.count});
}

static void solve_from(Solver *solver, int root) {
    int *low = solver->low;
    enter(solver, root);
    while (solver->frames.count) {
        Frame *frame = &VECTOR_LAST(&solver->frames);
        const int node = frame->node, end = solver->starts[node + 1];
        int edge = frame->next_source;
        for (; edge < end && low[solver->sources[edge]] != UNVISITED; edge++)
            low[node] = int_min(low[node], low[solver->sources[edge]]);
        frame->next_source = edge;
        if (edge < end) {
            enter(solver, solver->sources[edge]);
            continue;
        }
        if (low[node] == frame->depth)
            solve_component(solver, frame->depth - 1);
        solver->frames.count--;
    }
}

void set_flow_solve(SetFlow *flow) {
    Solver solver = {.flow = flow};
    index_edges(&solver);
    solver.low = NEW(int, flow->set_of_node.count);
    /* Each component adds one set at most. */
    solver.listed_by = NEW(int, flow->sets.keys.count + flow->set_of_node.count);
    solver.sum = NEW(Word, flow->words);
    for (int node = 0; node < flow->set_of_node.count; node++)
        if (solver.low[node] == UNVISITED)
            solve_from(&solver, node);
    free(solver.starts);
    free(solver.sources);
    free(solver.low);
    free(solver.sum);
    free(solver.listed_by);
    VECTOR_FREE(&solver.open);
    VECTOR_FREE(&solver.frames);
    VECTOR_FREE(&solver.parts);
}

void set_flow_finish(SetFlow *flow, Arena *keeper) {
    arena_absorb(keeper, &flow->sets.arena);
    interner_free(&flow->sets);
    VECTOR_FREE(&flow->set_of_node);
    VECTOR_FREE(&flow->edges);
}
