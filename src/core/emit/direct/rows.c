#include "core/emit/direct/rows.h"

enum { MOST_SCATTERED_CASES = 4, WIDEST_SWITCH = 128 };

bool row_is_looked_up(const Row *row) {
    return row->count > MOST_SCATTERED_CASES &&
           row->cells[row->count - 1].column - row->cells[0].column > WIDEST_SWITCH;
}

const Row *rows_unpack(const Machine *machine, const Tables *tables, Arena *arena) {
    const Table *columns = tables_find(tables, "columns");
    const int *entries = tables_find(tables, "entries")->values;
    const int *bases = tables_find(tables, "action_base")->values;
    const int *defaults = tables_find(tables, "default_rule")->values;
    Row *rows = ARENA_NEW(arena, Row, machine->state_count);
    StateId *first_users = NEW(StateId, machine->state_count);
    Interner seen = {0};
    for (StateId state = 0; state < machine->state_count; state++) {
        Row *row = &rows[state];
        int base = bases[state];
        bool is_new;
        int id = interner_add(&seen, &base, sizeof base, &is_new);
        if (!is_new) {
            *row = rows[first_users[id]];
        } else if (base != tables->no_row) {
            CellVector cells = {0};
            int end = int_min(machine->grammar->token_count, columns->count - base);
            for (SymbolId token = int_max(0, -base); token < end; token++)
                if (columns->values[base + token] == token)
                    VECTOR_PUSH(&cells, (Cell){token, entries[base + token]});
            Cell *kept = ARENA_NEW(arena, Cell, cells.count);
            for (int i = 0; i < cells.count; i++)
                kept[i] = cells.items[i];
            *row = (Row){.cells = kept, .count = cells.count, .base = base, .reads_token = true};
            VECTOR_FREE(&cells);
        }
        first_users[id] = is_new ? state : first_users[id];
        row->id = id;
        row->default_rule = defaults[state];
    }
    free(first_users);
    interner_free(&seen);
    return rows;
}
