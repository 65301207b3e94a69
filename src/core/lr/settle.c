#include "core/lr/settle.h"

#include "core/lr/paths.h"
#include "core/lr/resolve.h"
#include "core/lr/tools/tools.h"

/* Rows can be shared, even between machines, so a row that changes is copied. */
static const Transition *renumbered_row(Arena *arena, const Transition *row, int count,
                                        const StateId *numbers) {
    int same = 0;
    while (same < count && numbers[row[same].target] == row[same].target)
        same++;
    if (same == count)
        return row;
    Transition *copy = ARENA_COPY(arena, row, count);
    for (int i = same; i < count; i++)
        copy[i].target = numbers[row[i].target];
    return copy;
}

bool machine_renumber(Machine *machine, const StateId *numbers) {
    int kept = 0;
    bool moves = false;
    for (StateId id = 0; id < machine->total_count; id++) {
        kept += numbers[id] != NO_STATE;
        moves |= numbers[id] != id;
    }
    if (!moves)
        return false;
    State *states = ARENA_NEW(&machine->arena, State, kept);
    Interner old_rows = {0};
    const Transition **new_rows = NEW(const Transition *, kept);
    for (StateId id = 0; id < machine->total_count; id++) {
        if (numbers[id] == NO_STATE)
            continue;
        State state = machine->states[id];
        if (state.shift_count) {
            const int row = interner_add(&old_rows, &state.shifts, sizeof state.shifts, NULL);
            if (!new_rows[row])
                new_rows[row] =
                    renumbered_row(&machine->arena, state.shifts, state.shift_count, numbers);
            state.shifts = new_rows[row];
        }
        state.gotos = renumbered_row(&machine->arena, state.gotos, state.goto_count, numbers);
        states[numbers[id]] = state;
    }
    free(new_rows);
    interner_free(&old_rows);
    machine->states = states;
    machine->state_count = machine->total_count = kept;
    return true;
}

static void resolve_afresh(Machine *machine, StateId id) {
    State *state = &machine->states[id];
    Reduction *reductions = ARENA_COPY(&machine->arena, state->reductions, state->reduction_count);
    for (int i = 0; i < state->reduction_count; i++)
        reductions[i].context =
            machine_context(machine, id, rule_last_item(machine->grammar, reductions[i].rule));
    resolve_state(machine, state, reductions);
}

/* Returns the number of reachable states. Origins are below `origin_count`. */
static int choose_numbers(Machine *machine, int origin_count, StateId *numbers) {
    StateId *before = paths_shortest(machine);
    before[0] = 0;
    StateId *original = NEW(StateId, origin_count);
    for (StateId origin = 0; origin < origin_count; origin++)
        original[origin] = NO_STATE;
    for (StateId id = 0; id < machine->total_count; id++) {
        StateId *first = &original[machine->states[id].origin];
        if (*first == NO_STATE || (before[*first] == NO_STATE && before[id] != NO_STATE))
            *first = id;
    }
    int count = 0;
    /* The states of multi-terminals come after the others, which keep their numbers when those go.
     */
    for (int late = 0; late <= machine->grammar->has_multiterminals; late++) {
        for (StateId origin = 0; origin < origin_count; origin++) {
            const StateId id = original[origin];
            if (id != NO_STATE && before[id] != NO_STATE &&
                (machine->grammar->has_multiterminals &&
                 state_only_names_multiterminal(machine->grammar, &machine->states[id])) == late)
                numbers[id] = count++;
        }
    }
    for (StateId id = 0; id < machine->total_count; id++) {
        State *state = &machine->states[id];
        state->is_copy = original[state->origin] != id;
        if (state->is_copy && before[id] != NO_STATE)
            numbers[id] = count++;
    }
    const int reachable = count;
    for (StateId id = 0; id < machine->total_count; id++)
        if (before[id] == NO_STATE)
            numbers[id] = count++;
    free(original);
    free(before);
    return reachable;
}

StateId *machine_settle(Machine *machine) {
    int origin_count = 0;
    for (StateId id = 0; id < machine->total_count; id++) {
        resolve_afresh(machine, id);
        origin_count = int_max(origin_count, machine->states[id].origin + 1);
    }
    StateId *numbers = NEW(StateId, machine->total_count);
    const int reachable = choose_numbers(machine, origin_count, numbers);
    if (machine_renumber(machine, numbers))
        for (StateId id = 0; id < machine->total_count; id++)
            if (machine->states[id].decision_count)
                resolve_afresh(machine, id);
    machine->state_count = reachable;
    const StateId after_start = machine_successor(machine, 0, machine->grammar->rules[0].rhs[0]);
    machine->final_state = machine_successor(machine, after_start, SYMBOL_END);
    resolve_count_conflicts(machine);
    return numbers;
}
