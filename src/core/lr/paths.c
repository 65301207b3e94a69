#include "core/lr/paths.h"

#include "core/lr/copies.h"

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

StateId *paths_shortest(const Machine *machine) {
    StateId *before = NEW(StateId, machine->total_count);
    StateId *queue = NEW(StateId, machine->total_count);
    for (StateId state = 0; state < machine->total_count; state++)
        before[state] = NO_STATE;
    for (int head = 0, tail = 1; head < tail; head++) {
        const StateId from = queue[head];
        const State state = machine->states[from];
        for (int i = 0; i < state_transition_count(&state); i++) {
            const Transition step = state_transition(&state, i);
            if (before[step.target] == NO_STATE && !shift_is_lost(machine, from, step.symbol)) {
                before[step.target] = from;
                queue[tail++] = step.target;
            }
        }
    }
    free(queue);
    return before;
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
