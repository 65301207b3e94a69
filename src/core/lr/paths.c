#include "core/lr/paths.h"

#include "core/lr/copies.h"
#include "core/lr/shift_rows.h"

Predecessors predecessors_find(const Machine *machine) {
    int *starts = NEW(int, machine->total_count + 2);
    for (StateId from = 0; from < machine->total_count; from++) {
        const State state = machine->states[from];
        for (int i = 0; i < state_transition_count(&state); i++)
            starts[state_transition(&state, i).target + 2]++;
    }
    for (StateId state = 0; state < machine->total_count; state++)
        starts[state + 2] += starts[state + 1];
    StateId *states = NEW(StateId, starts[machine->total_count + 1]);
    for (StateId from = 0; from < machine->total_count; from++) {
        const State state = machine->states[from];
        for (int i = 0; i < state_transition_count(&state); i++)
            states[starts[state_transition(&state, i).target + 1]++] = from;
    }
    return (Predecessors){starts, states};
}

void predecessors_free(Predecessors *predecessors) {
    free(predecessors->starts);
    free(predecessors->states);
    *predecessors = (Predecessors){0};
}

static bool shift_is_lost(const Machine *machine, StateId state, SymbolId token) {
    const Decision *decision = machine_decision(machine, state, token);
    return decision && decision->winner.kind != ACTION_SHIFT &&
           decision->contenders[0].fate != FATE_DEFERRED;
}

typedef struct {
    const Machine *machine;
    bool winners_only;
    StateId *before, *queue;
    int queued;
} Search;

/* Returns whether every target has now been reached. */
static bool follow(Search *search, StateId from, const Transition *row, int count) {
    bool all = true;
    for (int i = 0; i < count; i++) {
        if (search->before[row[i].target] != NO_STATE)
            continue;
        if (search->winners_only && shift_is_lost(search->machine, from, row[i].symbol)) {
            all = false;
        } else {
            search->before[row[i].target] = from;
            search->queue[search->queued++] = row[i].target;
        }
    }
    return all;
}

static StateId *search_breadth_first(const Machine *machine, bool winners_only) {
    Search search = {machine, winners_only, NEW(StateId, machine->total_count),
                     NEW(StateId, machine->total_count), 1};
    for (StateId state = 0; state < machine->total_count; state++)
        search.before[state] = NO_STATE;
    ShiftRows rows = shift_rows_find(machine);
    bool *row_is_done = NEW(bool, rows.count);
    for (int head = 0; head < search.queued; head++) {
        const StateId from = search.queue[head];
        const State *state = &machine->states[from];
        bool *done = &row_is_done[rows.row_of_state[from]];
        *done = *done || follow(&search, from, state->shifts, state->shift_count);
        follow(&search, from, state->gotos, state->goto_count);
    }
    free(row_is_done);
    shift_rows_free(&rows);
    free(search.queue);
    return search.before;
}

StateId *paths_shortest(const Machine *machine) {
    return search_breadth_first(machine, true);
}

StateId *paths_shortest_of_all(const Machine *machine) {
    return search_breadth_first(machine, false);
}

void paths_to(const StateId *shortest, StateId state, IntVector *states) {
    int length = 0;
    for (StateId step = state; step != NO_STATE; step = shortest[step])
        length++;
    states->count = 0;
    VECTOR_RESERVE(states, length);
    states->count = length;
    for (StateId step = state; step != NO_STATE; step = shortest[step])
        states->items[--length] = step;
}
