#include "core/emit/schemes/packing.h"
#include "core/lr/defaults.h"
#include "fixtures.h"
#include "harness.h"

static const int *values(const Tables *tables, const char *name) {
    return tables_find(tables, name)->values;
}

static int entry(const Tables *tables, int base, int column, int otherwise) {
    const Table *columns = tables_find(tables, "columns");
    int slot = base + column;
    bool holds = slot >= 0 && slot < columns->count && columns->values[slot] == column;
    return holds ? values(tables, "entries")[slot] : otherwise;
}

static int count_wrong_entries(const Machine *machine, const Tables *tables, StateId id) {
    const Grammar *grammar = machine->grammar;
    const State *state = &machine->states[id];
    StateDefault fallback = state_default(machine, id, default_policy(grammar));
    int base = values(tables, "action_base")[id], otherwise = -values(tables, "default_rule")[id];
    int wrong = (base == tables->no_row) != (!fallback.reads_token || id == machine->final_state);
    wrong += otherwise != -int_max(fallback.rule, 0);
    for (SymbolId token = 0; token < grammar->token_count; token++) {
        Action action = machine_action(machine, id, token);
        wrong += entry(tables, base, token, otherwise) !=
                 (action.kind == ACTION_NONE ? otherwise : action_encode(action));
    }
    for (int i = 0; i < state->goto_count; i++) {
        int lhs = state->gotos[i].symbol - grammar->token_count;
        wrong += entry(tables, values(tables, "goto_base")[lhs], id,
                       values(tables, "default_goto")[lhs]) != state->gotos[i].target;
    }
    return wrong;
}

TEST(displacement_tables_hold_the_machine) {
    for (unsigned seed = 0; seed < 300; seed++) {
        const Machine *machine =
            fixture_machine(fixture_random(seed), (Algorithm)(seed % ALGORITHM_COUNT));
        Tables tables = tables_build(machine, TABLES_DISPLACEMENT);
        int wrong = 0;
        for (StateId state = 0; state < machine->state_count; state++)
            wrong += count_wrong_entries(machine, &tables, state);
        ASSERT_INT(wrong, 0);
        tables_free(&tables);
        fixtures_release();
    }
}

/* Large enough for the packer to run out of patience with full stretches. */
TEST(packed_rows_share_no_slot_and_no_base) {
    enum { ROWS = 3000, COLUMNS = 700 };
    uint64_t seed = 1;
    Arena arena = {0};
    PackedRow *rows = ARENA_NEW(&arena, PackedRow, ROWS);
    int total = 0;
    for (int i = 0; i < ROWS; i++) {
        Cell *cells = ARENA_NEW(&arena, Cell, COLUMNS);
        int gap = 1 << draw_below(&seed, 10);
        rows[i].cells = cells;
        for (int column = draw_below(&seed, COLUMNS); column < COLUMNS;
             column += 1 + draw_below(&seed, gap))
            cells[rows[i].count++].column = column;
        total += rows[i].count;
    }
    ASSERT_INT(rows_pack(rows, ROWS, &(Budget){.cancelled = true}), 0);
    for (const PackedRow *row = rows; row < rows + ROWS; row++)
        ASSERT_INT(row->base, 0);
    int size = rows_pack(rows, ROWS, NULL), clashes = 0;
    int *slots = ARENA_NEW(&arena, int, size), *bases = ARENA_NEW(&arena, int, size + COLUMNS);
    for (const PackedRow *row = rows; row < rows + ROWS; row++) {
        clashes += bases[row->base + COLUMNS]++;
        for (int i = 0; i < row->count; i++)
            clashes += slots[row->base + row->cells[i].column]++;
    }
    ASSERT_INT(clashes, 0);
    CU_ASSERT(size < 2 * total);
    arena_free(&arena);
}

static const char *listed(const Tables *tables, const char *name, Buffer *text) {
    const Table *table = tables_find(tables, name);
    buffer_truncate(text, 0);
    for (int i = 0; i < table->count; i++)
        buffer_printf(text, i ? " %d" : "%d", table->values[i]);
    return buffer_text(text);
}

/* Our state for each of the paper's. Our extra final state stands for its "accept". */
typedef struct {
    StateId ours[8];
    StateId final;
} Numbering;

static int in_papers_numbers(const Numbering *numbering, int action) {
    for (int state = 0; action > 0 && state < COUNT_OF(numbering->ours); state++)
        if (numbering->ours[state] == action)
            return state;
    return action == numbering->final ? 0 : action;
}

/* Tables 2 and 3 of Chen and Pager's paper on Hyacc. */
TEST(rows_are_those_of_the_hyacc_paper) {
    const Grammar *grammar = fixture_grammar("%%\nE: E '+' T | T ;\nT: T '*' 'a' | 'a' ;");
    const Machine *machine = fixture_machine(grammar, ALGORITHM_LANE_TABLE);
    static const char *const paths[] = {"",      "E",     "T",       "'a'",
                                        "E '+'", "T '*'", "E '+' T", "T '*' 'a'"};
    Numbering numbering = {.final = machine->final_state};
    for (int state = 0; state < COUNT_OF(paths); state++)
        numbering.ours[state] = fixture_state_after(machine, paths[state]);
    ASSERT_INT(machine->state_count, COUNT_OF(paths) + 1);

    Tables tables = tables_build(machine, TABLES_ROWS);
    Buffer defaults = {0}, keys = {0}, actions = {0}, offsets = {0}, text = {0};
    const int *starts = values(&tables, "rowoffset");
    for (int state = 0, offset = 0; state < COUNT_OF(paths); state++) {
        StateId ours = numbering.ours[state];
        for (int i = starts[ours]; i < starts[ours + 1]; i++, offset++) {
            buffer_printf(&keys, " %d", values(&tables, "ptbltok")[i]);
            buffer_printf(&actions, " %d",
                          in_papers_numbers(&numbering, values(&tables, "ptblact")[i]));
        }
        buffer_printf(&defaults, " %d", values(&tables, "fs")[ours]);
        buffer_printf(&offsets, " %d", offset);
    }
    ASSERT_STRING(defaults.data, " 0 0 0 -4 0 0 0 -3");
    ASSERT_STRING(keys.data, " 97 -1 -2 0 43 0 43 42 -10000001 97 -2 97 0 43 42 -10000001");
    ASSERT_STRING(actions.data, " 3 1 2 0 4 -2 -2 5 -4 3 6 7 -1 -1 5 -3");
    ASSERT_STRING(offsets.data, " 3 5 8 9 11 12 15 16");
    ASSERT_INT(values(&tables, "ptbltok")[starts[machine->state_count]], -10000000);
    ASSERT_INT(values(&tables, "ptblact")[starts[machine->state_count]], -10000000);
    ASSERT_STRING(listed(&tables, "r1", &text), "0 -1 -1 -2 -2");
    ASSERT_STRING(listed(&tables, "r2", &text), "0 6 2 6 2");
    Buffer *buffers[] = {&defaults, &keys, &actions, &offsets, &text};
    for (int i = 0; i < COUNT_OF(buffers); i++)
        buffer_free(buffers[i]);
    tables_free(&tables);
}

TEST(types_are_the_narrowest_that_c_guarantees) {
    static const struct {
        int range[2];
        const char *type;
    } cases[] = {{{0, 255}, "unsigned char"}, {{-127, 127}, "signed char"},   {{-128, 0}, "short"},
                 {{-1, 128}, "short"},        {{0, 65535}, "unsigned short"}, {{-1, 32768}, "int"},
                 {{0, 65536}, "int"}};
    for (int i = 0; i < COUNT_OF(cases); i++)
        ASSERT_STRING(narrowest_type(cases[i].range, 2).name, cases[i].type);
}
