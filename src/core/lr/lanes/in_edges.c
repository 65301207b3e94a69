#include "core/lr/lanes/in_edges.h"

/* Counts the edges at starts[target + 2], or stores them at starts[target + 1]. */
static void note_row(InEdges *in_edges, const Transition *row, int count, InEdge first) {
    for (int i = 0; i < count; i++) {
        if (in_edges->index)
            in_edges->index[in_edges->starts[row[i].target + 1]++] =
                (InEdge){first.from, first.transition + i};
        else
            in_edges->starts[row[i].target + 2]++;
    }
}

static void note_all(InEdges *in_edges) {
    const Machine *machine = in_edges->machine;
    const ShiftRows *rows = &in_edges->rows;
    for (int row = 0; row < rows->count; row++) {
        const State *sample = &machine->states[rows->states[rows->starts[row]]];
        note_row(in_edges, sample->shifts, sample->shift_count, (InEdge){row, 0});
    }
    for (StateId id = 0; id < machine->total_count; id++) {
        const State *state = &machine->states[id];
        note_row(in_edges, state->gotos, state->goto_count, (InEdge){id, state->shift_count});
    }
}

InEdges in_edges_start(const Machine *machine, InEdgeOrder order) {
    const int count = machine->total_count;
    InEdges in_edges = {.machine = machine, .order = order, .rows = shift_rows_find(machine)};
    in_edges.starts = ARENA_NEW(&in_edges.arena, int, count + 2);
    in_edges.lists = ARENA_NEW(&in_edges.arena, InEdgeList, count);
    note_all(&in_edges);
    for (StateId id = 0; id < count; id++)
        in_edges.starts[id + 2] += in_edges.starts[id + 1];
    in_edges.index = ARENA_NEW(&in_edges.arena, InEdge, in_edges.starts[count + 1]);
    note_all(&in_edges);
    return in_edges;
}

void in_edges_free(InEdges *in_edges) {
    shift_rows_free(&in_edges->rows);
    arena_free(&in_edges->arena);
}

static int by_source(const void *a, const void *b) {
    return ((const InEdge *)a)->from - ((const InEdge *)b)->from;
}

static InEdgeList expand_rows(InEdges *in_edges, InEdgeList by_row) {
    const ShiftRows *rows = &in_edges->rows;
    int count = 0;
    for (int i = 0; i < by_row.count; i++)
        count += rows->starts[by_row.items[i].from + 1] - rows->starts[by_row.items[i].from];
    InEdge *items = ARENA_NEW(&in_edges->arena, InEdge, count), *next = items;
    for (int i = 0; i < by_row.count; i++) {
        const InEdge shared = by_row.items[i];
        for (int s = rows->starts[shared.from]; s < rows->starts[shared.from + 1]; s++)
            *next++ = (InEdge){rows->states[s], shared.transition};
    }
    if (in_edges->order == IN_ORDER_OF_STATE)
        qsort(items, (size_t)count, sizeof *items, by_source);
    return (InEdgeList){items, count};
}

InEdgeList in_edges_of(InEdges *in_edges, StateId state) {
    InEdgeList *list = &in_edges->lists[state];
    if (!list->items) {
        *list = (InEdgeList){in_edges->index + in_edges->starts[state],
                             in_edges->starts[state + 1] - in_edges->starts[state]};
        if (grammar_is_token(in_edges->machine->grammar, in_edges->machine->states[state].symbol))
            *list = expand_rows(in_edges, *list);
    }
    return *list;
}
