#include "core/lr/lanes/table.h"

LaneTrace lane_trace_reductions(const Machine *machine, StateId state) {
    const State *home = &machine->states[state];
    InEdges in_edges = in_edges_start(machine, IN_ORDER_OF_STATE);
    LaneTrace trace = {0};
    for (int i = 0; i < home->reduction_count; i++)
        lane_trace(&in_edges, state, rule_last_item(machine->grammar, home->reductions[i].rule),
                   LANE_BY_LANE, &trace);
    in_edges_free(&in_edges);
    return trace;
}

static LaneRow *row_for(LaneTable *table, StateId state) {
    if (table->row_of_state[state] < 0) {
        const int words = table->action_count * table->machine->grammar->set_words;
        const int flags = table->action_count * table->machine->states[state].kernel_count;
        table->row_of_state[state] = table->rows.count;
        VECTOR_PUSH(&table->rows, (LaneRow){.state = state,
                                            .generated = ARENA_NEW(&table->arena, Word, words),
                                            .on_lane = ARENA_NEW(&table->arena, bool, flags)});
    }
    return &table->rows.items[table->row_of_state[state]];
}

static void connect(LaneRow *row, StateId successor) {
    IntVector *list = &row->leads_to;
    if (successor != row->state && ints_find(list->items, list->count, successor) < 0) {
        VECTOR_PUSH(list, successor);
        ints_sort(list->items, list->count);
    }
}

LaneTable lane_table_fill(const Machine *machine, const LaneTrace *trace, int event_count) {
    const int words = machine->grammar->set_words;
    LaneTable table = {.machine = machine, .action_count = VECTOR_LAST(trace).action + 1};
    table.row_of_state = ARENA_NEW(&table.arena, int, machine->total_count);
    for (StateId state = 0; state < machine->total_count; state++)
        table.row_of_state[state] = -1;
    for (int i = 0; i < event_count; i++) {
        const TraceEvent *event = &trace->items[i];
        const State *state = &machine->states[event->state];
        LaneRow *row = row_for(&table, event->state);
        if (event->generated)
            bitset_union(row->generated + event->action * words, event->generated, words);
        if (event->kind == LANE_PREDECESSOR)
            connect(row, trace->items[event->from].state);
        const int k = ints_find(state->kernel, state->kernel_count, event->item);
        if (event->passes_on && k >= 0)
            row->passed_through = row->on_lane[event->action * state->kernel_count + k] = true;
    }
    return table;
}

void lane_table_free(LaneTable *table) {
    for (int i = 0; i < table->rows.count; i++)
        VECTOR_FREE(&table->rows.items[i].leads_to);
    VECTOR_FREE(&table->rows);
    arena_free(&table->arena);
}

/* The index of a reduction's own item in the state's kernel, if this is the inadequate state. */
static int reducing_item(const LaneTable *table, StateId id, int action) {
    const State *state = &table->machine->states[id];
    if (table->row_of_state[id] != 0)
        return -1;
    return ints_find(state->kernel, state->kernel_count,
                     rule_last_item(table->machine->grammar, state->reductions[action].rule));
}

void lane_table_collect(const LaneTable *table, StateId state, const Word *kernel_contexts,
                        Word *collected) {
    const int words = table->machine->grammar->set_words;
    const int kernel_count = table->machine->states[state].kernel_count;
    const LaneRow *row = &table->rows.items[table->row_of_state[state]];
    for (int action = 0; action < table->action_count; action++, collected += words) {
        /* At the lanes' end, tokens that only pass through to another copy would mislead. */
        const int own = reducing_item(table, state, action);
        bitset_copy(collected,
                    own >= 0 ? kernel_contexts + own * words : row->generated + action * words,
                    words);
        for (int k = 0; own < 0 && k < kernel_count; k++)
            if (row->on_lane[action * kernel_count + k])
                bitset_union(collected, kernel_contexts + k * words, words);
    }
}
