#include "core/emit/schemes/packing.h"
#include "core/emit/schemes/schemes.h"
#include "core/lr/defaults.h"

enum { EMPTY_ROW = -1, UNREAD_ROW = -2 }; /* in place of a row's id */

static int share_row(Interner *rows, const Cell *cells, int count) {
    return count ? interner_add(rows, cells, (size_t)count * sizeof *cells, NULL) : EMPTY_ROW;
}

/* Returns each state's row. */
static int *share_actions(Tables *tables, const Machine *machine, Interner *rows) {
    int *row_of = NEW(int, machine->state_count);
    int *default_rules =
        tables_add(tables, "default_rule",
                   "By state: the rule for tokens that have no entry, or 0.", machine->state_count);
    DefaultPolicy policy = default_policy(machine->grammar);
    CellReader reader = cells_start(machine, tables);
    Interner seen_shifts = {0}; /* by address */
    int *row_of_shifts = NEW(int, machine->state_count);
    for (StateId id = 0; id < machine->state_count && !budget_cancelled(tables->budget); id++) {
        StateDefault fallback = state_default(machine, id, policy);
        default_rules[id] = fallback.rule == NO_RULE ? 0 : fallback.rule;
        if (!fallback.reads_token || id == machine->final_state) {
            row_of[id] = UNREAD_ROW;
            continue;
        }
        bool is_new = true;
        int seen = -1;
        if (cells_are_shifts(machine, id, fallback.rule)) {
            const State *state = &machine->states[id];
            uintptr_t key[] = {(uintptr_t)state->shifts, (uintptr_t)state->shift_count};
            seen = interner_add(&seen_shifts, key, sizeof key, &is_new);
        }
        if (is_new)
            cells_read_actions(&reader, id, fallback.rule);
        row_of[id] =
            is_new ? share_row(rows, reader.row.items, reader.row.count) : row_of_shifts[seen];
        if (is_new && seen >= 0)
            row_of_shifts[seen] = row_of[id];
    }
    free(row_of_shifts);
    interner_free(&seen_shifts);
    cells_finish(&reader);
    return row_of;
}

/* All gotos, by nonterminal and then by state. Those of nonterminal n end at ends[n]. */
static Cell *sort_gotos(const Machine *machine, int *ends) {
    const Grammar *grammar = machine->grammar;
    for (StateId id = 0; id < machine->state_count; id++)
        for (int i = 0; i < machine->states[id].goto_count; i++)
            ends[machine->states[id].gotos[i].symbol - grammar->token_count]++;
    int total = 0;
    for (int i = 0; i < grammar->symbol_count - grammar->token_count; i++) {
        int count = ends[i];
        ends[i] = total;
        total += count;
    }
    Cell *cells = NEW(Cell, total);
    for (StateId id = 0; id < machine->state_count; id++) {
        for (int i = 0; i < machine->states[id].goto_count; i++) {
            Transition step = machine->states[id].gotos[i];
            cells[ends[step.symbol - grammar->token_count]++] = (Cell){id, step.target};
        }
    }
    return cells;
}

/* `votes`, by state, is all zeros before and after. */
static StateId commonest_target(const Cell *cells, int count, int *votes) {
    StateId best = 0;
    for (int i = 0; i < count; i++)
        if (++votes[cells[i].value] > votes[best])
            best = cells[i].value;
    for (int i = 0; i < count; i++)
        votes[cells[i].value] = 0;
    return best;
}

/* Returns each nonterminal's row. */
static int *share_gotos(Tables *tables, const Machine *machine, Interner *rows) {
    int nonterminals = machine->grammar->symbol_count - machine->grammar->token_count;
    int *row_of = NEW(int, nonterminals);
    int *ends = NEW(int, nonterminals);
    int *votes = NEW(int, machine->state_count);
    int *defaults =
        tables_add(tables, "default_goto",
                   "By nonterminal: its goto from states that have no entry.", nonterminals);
    Cell *all = sort_gotos(machine, ends);
    for (int n = 0, start = 0; n < nonterminals; start = ends[n++]) {
        Cell *cells = all + start;
        defaults[n] = commonest_target(cells, ends[n] - start, votes);
        int kept = 0;
        for (int i = 0; i < ends[n] - start; i++)
            if (cells[i].value != defaults[n])
                cells[kept++] = cells[i];
        row_of[n] = share_row(rows, cells, kept);
    }
    free(all);
    free(votes);
    free(ends);
    return row_of;
}

static PackedRow *pack(Tables *tables, const Interner *rows, int no_column) {
    int count = rows->keys.count;
    PackedRow *packed = NEW(PackedRow, count);
    for (int i = 0; i < count; i++) {
        const InternedKey *key = &rows->keys.items[i];
        packed[i] = (PackedRow){key->bytes, (int)(key->size / sizeof(Cell)), 0};
    }
    int size = int_max(rows_pack(packed, count, tables->budget), 1);
    if (budget_cancelled(tables->budget))
        return packed;
    int *entries = tables_add(tables, "entries",
                              "The rows of all states and nonterminals, overlapped: a state, a "
                              "rule negated, or 0 for an error.",
                              size);
    int *columns = tables_add(tables, "columns",
                              "By slot of the entries: the token or state that it is for.", size);
    for (int slot = 0; slot < size; slot++)
        columns[slot] = no_column;
    for (const PackedRow *row = packed; row < packed + count; row++) {
        for (const Cell *cell = row->cells; cell < row->cells + row->count; cell++) {
            entries[row->base + cell->column] = cell->value;
            columns[row->base + cell->column] = cell->column;
        }
    }
    return packed;
}

/* The negative base nearest to 0, below `above`, that no row has. Nothing is found from it. */
static int unused_base(const PackedRow *rows, int count, int above) {
    bool *used = NEW(bool, count + 1);
    for (int i = 0; i < count; i++)
        if (rows[i].base < above && above - 1 - rows[i].base <= count)
            used[above - 1 - rows[i].base] = true;
    int distance = 0;
    while (used[distance])
        distance++;
    free(used);
    return above - 1 - distance;
}

static void add_bases(Tables *tables, const char *name, const char *about, const int *row_of,
                      int count, const PackedRow *rows) {
    int *bases = tables_add(tables, name, about, count);
    for (int i = 0; i < count; i++) {
        if (row_of[i] >= 0)
            bases[i] = rows[row_of[i]].base;
        else
            bases[i] = row_of[i] == EMPTY_ROW ? tables->empty_base : tables->no_row;
    }
}

static void add_rules(Tables *tables, const Grammar *grammar) {
    int *lengths =
        tables_add(tables, "rule_length", "By rule: how many symbols it has.", grammar->rule_count);
    int *lefts = tables_add(tables, "rule_lhs",
                            "By rule: its left side, counted from the first nonterminal.",
                            grammar->rule_count);
    for (RuleId rule = 0; rule < grammar->rule_count; rule++) {
        lengths[rule] = grammar->rules[rule].length;
        lefts[rule] = grammar->rules[rule].lhs - grammar->token_count;
    }
}

void tables_add_displacement(Tables *tables, const Machine *machine) {
    const Grammar *grammar = machine->grammar;
    Interner rows = {0};
    add_rules(tables, grammar);
    int *action_rows = share_actions(tables, machine, &rows);
    if (budget_cancelled(tables->budget)) {
        free(action_rows);
        interner_free(&rows);
        return;
    }
    int *goto_rows = share_gotos(tables, machine, &rows);
    PackedRow *packed = pack(tables, &rows, int_max(machine->state_count, grammar->token_count));
    tables->empty_base = unused_base(packed, rows.keys.count, 0);
    tables->no_row = unused_base(packed, rows.keys.count, tables->empty_base);
    add_bases(tables, "action_base", "By state: where its row starts among the entries.",
              action_rows, machine->state_count, packed);
    add_bases(tables, "goto_base", "By nonterminal: where its row starts among the entries.",
              goto_rows, grammar->symbol_count - grammar->token_count, packed);
    free(packed);
    free(goto_rows);
    free(action_rows);
    interner_free(&rows);
}
