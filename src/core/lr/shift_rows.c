#include "core/lr/shift_rows.h"

ShiftRows shift_rows_find(const Machine *machine) {
    ShiftRows rows = {.row_of_state = NEW(int, machine->total_count),
                      .starts = NEW(int, machine->total_count + 2),
                      .states = NEW(StateId, machine->total_count)};
    Interner addresses = {0};
    int empty_row = -1; /* most states have it, and are spared the hashing */
    for (StateId id = 0; id < machine->total_count; id++) {
        const State *state = &machine->states[id];
        const Transition *address = state->shift_count ? state->shifts : NULL;
        rows.row_of_state[id] = !address && empty_row >= 0
                                    ? empty_row
                                    : interner_add(&addresses, &address, sizeof address, NULL);
        empty_row = address ? empty_row : rows.row_of_state[id];
        rows.starts[rows.row_of_state[id] + 2]++;
    }
    rows.count = addresses.keys.count;
    interner_free(&addresses);
    for (int row = 0; row < rows.count; row++)
        rows.starts[row + 2] += rows.starts[row + 1];
    for (StateId id = 0; id < machine->total_count; id++)
        rows.states[rows.starts[rows.row_of_state[id] + 1]++] = id;
    return rows;
}

void shift_rows_free(ShiftRows *rows) {
    free(rows->row_of_state);
    free(rows->starts);
    free(rows->states);
}
