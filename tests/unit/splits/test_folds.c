/* Focus and folds hide nothing, and strides pass nothing that they should stop at. The tables are
 * read back from their text, as a user reads them. */
#include "fixtures.h"
#include "harness.h"
#include "render/steps/stepper.h"

#include "core/base/unicode.h"

enum { WIDE = 4000, MOST_STRIDES = 30 };

typedef struct {
    const Text *table;
    IntVector columns; /* where each reduction's starts, and then "leads to" */
    const Focus *focus;
    Interner *facts;
    IntVector *folds; /* gets the keys of those that it meets */
} Reader;

static int span_width(const Text *text, const Span *span) {
    return utf8_width(text->bytes.data + span->offset, (size_t)span->length);
}

static void read_headings(Reader *reader, int line) {
    const Line *heading = &reader->table->lines.items[line];
    for (int i = 0, x = 0; i < heading->span_count; i++) {
        const Span *span = &reader->table->spans.items[heading->first_span + i];
        if (span->link.kind == LINK_RULE || i == heading->span_count - 1)
            VECTOR_PUSH(&reader->columns, x);
        x += span_width(reader->table, span);
    }
}

static void add_fact(const Reader *reader, const Buffer *row, const char *what, int column,
                     int id) {
    Buffer fact = {0};
    buffer_printf(&fact, "%s %s %d %d", row->data, what, column, id);
    interner_add(reader->facts, fact.data, fact.length, NULL);
    buffer_free(&fact);
}

static void read_cell(const Reader *reader, const Buffer *row, int x, SymbolId shown) {
    int column = 0;
    while (column + 1 < reader->columns.count && x >= reader->columns.items[column + 1])
        column++;
    const Focus *focus = reader->focus;
    if (focus->is_unfolded)
        add_fact(reader, row, "has", column, shown);
    else
        BITSET_FOR_EACH (token, focus_tokens(focus), focus->classes.words)
            add_fact(reader, row, "has", column, token);
}

/* A row is known by its name, and one within a fold must have the cells of the fold. */
static void read_row(const Reader *reader, const Line *line, Buffer *fold_cells) {
    const Text *table = reader->table;
    Buffer row = {0}, cells = {0};
    bool is_fold = false, is_inside = false;
    for (int i = 0, x = 0; i < line->span_count; i++) {
        const Span *span = &table->spans.items[line->first_span + i];
        const char *bytes = table->bytes.data + span->offset;
        if (span->link.kind == LINK_ENTRY) {
            is_fold = true;
            VECTOR_PUSH(reader->folds, span->link.id);
        } else if (span->link.kind == LINK_SYMBOL) {
            buffer_printf(&cells, "%d ", x);
            if (!is_fold)
                read_cell(reader, &row, x, span->link.id);
        } else if (span->style == STYLE_STATE && !is_fold && !row.length) {
            buffer_printf(&row, "%.*s%s", span->length, bytes,
                          bytes[span->length] == '*' ? "*" : "");
            add_fact(reader, &row, "exists", 0, 0);
            is_inside = x > 1;
        } else if (span->style == STYLE_STATE && !is_fold) {
            add_fact(reader, &row, "leads to", span->length, (int)strtol(bytes, NULL, 10));
        }
        x += span_width(table, span);
    }
    if (is_inside)
        ASSERT_STRING(buffer_text(&cells), buffer_text(fold_cells));
    if (is_fold) {
        buffer_truncate(fold_cells, 0);
        buffer_string(fold_cells, buffer_text(&cells));
    }
    buffer_free(&row);
    buffer_free(&cells);
}

static void read_table(const Stepper *stepper, int step, Interner *facts, IntVector *folds) {
    StepText text = {0};
    stepper_describe(stepper, step, WIDE, &text);
    Reader reader = {&text.table, {0}, stepper_focus(stepper), facts, folds};
    read_headings(&reader, text.table_head - 1);
    Buffer fold_cells = {0};
    for (int line = text.table_head; line < text.table.lines.count; line++)
        read_row(&reader, &text.table.lines.items[line], &fold_cells);
    buffer_free(&fold_cells);
    VECTOR_FREE(&reader.columns);
    step_text_free(&text);
}

/* Returns the number of folds. */
static int assert_nothing_is_hidden(const Stepper *stepper, int step) {
    Focus *focus = stepper_focus(stepper);
    Interner whole = {0}, pieced = {0};
    IntVector folds = {0};
    int fold_count = 0;
    focus->is_unfolded = true;
    read_table(stepper, step, &whole, &folds);
    ASSERT_INT(folds.count, 0);
    focus->is_unfolded = false;
    for (int i = 0; i < focus->classes.list.count; i++) {
        focus_cycle(focus, 1);
        folds.count = 0;
        read_table(stepper, step, &pieced, &folds);
        fold_count += folds.count;
        for (int k = 0; k < folds.count; k++)
            focus_toggle_fold(focus, folds.items[k]);
        read_table(stepper, step, &pieced, &folds);
    }
    ASSERT_INT(pieced.keys.count, whole.keys.count);
    for (int i = 0; i < whole.keys.count; i++)
        CU_ASSERT(interner_find(&pieced, whole.keys.items[i].bytes, whole.keys.items[i].size) >= 0);
    interner_free(&whole);
    interner_free(&pieced);
    VECTOR_FREE(&folds);
    return fold_count;
}

static Stepper *open_stepper(const Machine *machine, StateId state) {
    Buffer problem = {0};
    Stepper *stepper =
        stepper_open(machine, &(BuildOptions){.algorithm = machine->algorithm}, state, &problem);
    buffer_free(&problem);
    return stepper;
}

TEST(all_classes_with_their_folds_open_make_the_whole_table) {
    int folds = 0, shared_classes = 0;
    for (unsigned seed = 0; seed < 200; seed++) {
        const Machine *machine = fixture_machine(fixture_random(seed), ALGORITHM_LANE_TABLE);
        for (StateId state = 0; state < machine->lalr->state_count; state++) {
            if (state >= machine->state_count || !state_is_inadequate(&machine->states[state]))
                continue;
            Stepper *stepper = open_stepper(machine, state);
            const int last = stepper_count(stepper) - 1;
            for (int part = 1; part <= 3; part++)
                folds += assert_nothing_is_hidden(stepper, last * part / 3);
            const TokenClasses *classes = &stepper_focus(stepper)->classes;
            for (int i = 0; i < classes->list.count; i++)
                shared_classes += bitset_count(classes->list.items[i], classes->words) > 1;
            stepper_free(stepper);
        }
        fixtures_release();
    }
    CU_ASSERT(folds >= 100 && shared_classes >= 10);
}

/* Each keyword has rules of its own that generate a for e; the last one's lanes force a split. */
static const Machine *crowded_machine(int keywords) {
    Buffer text = {0};
    buffer_string(&text, "%token a b x\n%%\ns: ");
    for (int i = 0; i < keywords; i++)
        buffer_printf(&text, "\"k%d\" e a | \"k%d\" f \"t%d\" | ", i, i, i);
    buffer_string(&text, "\"last\" e b | \"last\" f a ;\ne: x ;\nf: x ;\n");
    const Grammar *grammar = fixture_grammar(text.data);
    buffer_free(&text);
    return fixture_machine(grammar, ALGORITHM_LANE_TABLE);
}

TEST(a_crowded_table_opens_folded_on_the_token_that_decides) {
    const Machine *machine = crowded_machine(100);
    Stepper *stepper = open_stepper(machine, fixture_state_after(machine, "k0 x"));
    const Focus *focus = stepper_focus(stepper);
    ASSERT_STRING(machine->grammar->symbols[focus->token].name, "a");
    StepText text = {0};
    stepper_describe(stepper, stepper_count(stepper) - 1, 76, &text);
    CU_ASSERT(text.table.lines.count <= 7);
    ASSERT_CONTAINS(fixture_print(&text.table), "100 laneheads");
    step_text_free(&text);
    stepper_free(stepper);
}

TEST(strides_reach_the_first_split_soon_and_account_for_every_step) {
    const Machine *machine = crowded_machine(100);
    Stepper *stepper = open_stepper(machine, fixture_state_after(machine, "k0 x"));
    const int split = stepper_find_split(stepper, -1, 1);
    CU_ASSERT(split > 600);
    IntVector stops = {0};
    stepper_stops(stepper, &stops);
    const int strides = ints_find(stops.items, stops.count, split);
    CU_ASSERT(strides > 0 && strides <= MOST_STRIDES);
    int steps = 0;
    for (int i = 0; i < stops.count; i++) {
        Text sum = {0};
        stepper_sum_up(stepper, stops.items[i], &sum);
        const char *words = fixture_print(&sum);
        steps += 1 + (*words ? (int)strtol(words + strlen("Passed "), NULL, 10) : 0);
    }
    ASSERT_INT(steps, stepper_count(stepper));
    VECTOR_FREE(&stops);
    stepper_free(stepper);
}

TEST(every_construction_stops_at_its_first_split) {
    for (unsigned seed = 0; seed < 40; seed++) {
        const Machine *machine =
            fixture_machine(fixture_random(seed), (Algorithm)(seed % ALGORITHM_COUNT));
        Stepper *stepper = open_stepper(machine, machine->state_count - 1);
        const int split = stepper ? stepper_find_split(stepper, -1, 1) : -1;
        if (split >= 0)
            ASSERT_INT(stepper_find_stop(stepper, split - 1, 1), split);
        stepper_free(stepper);
        fixtures_release();
    }
}
