#include "fixtures.h"
#include "harness.h"
#include "render/steps/stepper.h"
#include "render/why.h"

#include "core/lr/lanes/table.h"

static Stepper *open_after(const char *file, const char *symbols) {
    const Machine *machine = fixture_machine(fixture_file(file), ALGORITHM_LANE_TABLE);
    Buffer problem = {0};
    Stepper *stepper = stepper_open(machine, &(BuildOptions){.algorithm = ALGORITHM_LANE_TABLE},
                                    fixture_state_after(machine, symbols), &problem);
    buffer_free(&problem);
    return stepper;
}

static const char *words_at(const Stepper *stepper, int step, bool table) {
    StepText text = {0};
    stepper_describe(stepper, step, 78, &text);
    const char *printed = fixture_print(table ? &text.table : &text.sentence);
    step_text_free(&text);
    return printed;
}

typedef struct {
    char name;
    const char *path;
    const char *row; /* '*' for a lanehead, then the cells and "connected to", after each a '|' */
} PaperRow;

static void write_row(Buffer *out, const LaneTable *table, const LaneRow *row, const char *columns,
                      const char *names) {
    const Grammar *grammar = table->machine->grammar;
    buffer_string(out, row->passed_through ? "" : "*");
    for (; *columns; columns++) {
        BITSET_FOR_EACH (token, &row->generated[*columns - '0'], 1)
            buffer_string(out, grammar->symbols[token].name);
        buffer_char(out, '|');
    }
    for (int i = 0; i < row->leads_to.count; i++)
        buffer_char(out, names[row->leads_to.items[i]]);
}

/* `columns` are our reductions, which go by rule number, in the paper's order. */
static void assert_table(const char *file, const char *conflict, const char *columns,
                         const PaperRow *rows, int count) {
    const Machine *lalr = fixture_machine(fixture_file(file), ALGORITHM_LALR);
    LaneTrace trace = lane_trace_reductions(lalr, fixture_state_after(lalr, conflict));
    LaneTable table = lane_table_fill(lalr, &trace, trace.count);
    char *names = NEW(char, lalr->total_count);
    for (int i = 0; i < count; i++)
        names[fixture_state_after(lalr, rows[i].path)] = rows[i].name;
    ASSERT_INT(table.rows.count, count);
    ASSERT_INT(table.action_count, (int)strlen(columns));
    for (int i = 0; i < count; i++) {
        const int row = table.row_of_state[fixture_state_after(lalr, rows[i].path)];
        Buffer written = {0};
        if (row >= 0)
            write_row(&written, &table, &table.rows.items[row], columns, names);
        ASSERT_STRING(buffer_text(&written), rows[i].row);
        buffer_free(&written);
    }
    free(names);
    lane_table_free(&table);
    VECTOR_FREE(&trace);
}

TEST(g2_gives_table_1_of_pager_and_chen) {
    static const PaperRow rows[] = {
        {'B', "x", "*k||a|G"},  {'C', "y", "*k||b|G"},     {'D', "z", "*k||r|G"},
        {'E', "u", "*k|||F"},   {'F', "u U", "|r|a|H"},    {'G', "x U", "|d|cw|H"},
        {'H', "x U k", "|||I"}, {'I', "x U k t", "k|||J"}, {'J', "x U k t U", "|u||H"}};
    assert_table("pager-g2.y", "x U k t", "210", rows, COUNT_OF(rows));
}

TEST(g1_gives_table_2_of_pager_and_chen) {
    static const PaperRow rows[] = {{'B', "a", "*d|c|D"}, {'C', "b", "*c|d|D"}, {'D', "a e", "||"}};
    assert_table("pager-g1.y", "a e", "01", rows, COUNT_OF(rows));
}

TEST(stepping_g2_copies_two_states_on_account_of_r) {
    Stepper *stepper = open_after("pager-g2.y", "x U k t");
    const int first = stepper_find_split(stepper, 0, 1),
              second = stepper_find_split(stepper, first, 1);
    const int last = stepper_count(stepper) - 1;
    ASSERT_STRING(stepper_chapter_title(stepper, 0), "Phase 1");
    ASSERT_STRING(stepper_chapter_title(stepper, first), "Phase 2");
    ASSERT_STRING(
        words_at(stepper, first, false),
        "The lane from 10 cannot share state 16. On \"r\", later in state 27, it needs a reduction "
        "by \"X: k t\", but an earlier lane needs a reduction by \"Y: k "
        "t\". So the state is copied as 16'.\n");
    ASSERT_CONTAINS(words_at(stepper, second, false), "copied as 27'");
    ASSERT_INT(stepper_find_split(stepper, second, 1), -1);
    ASSERT_INT(stepper_find_split(stepper, last, -1), second);
    ASSERT_STRING(words_at(stepper, last, false),
                  "Phase 2 is done. New copies: 16' (state 39), 27' (state 40). The conflict "
                  "is gone.\n");
    ASSERT_CONTAINS(words_at(stepper, first, true), ">16'    r a b c w");
    stepper_free(stepper);
}

TEST(a_split_state_without_a_conflict_opens_the_lanes_it_lies_on) {
    Stepper *stepper = open_after("pager-g2.y", "x U k");
    ASSERT_INT(stepper_subject(stepper), 27);
    stepper_free(stepper);
    CU_ASSERT_PTR_NULL(open_after("pager-g2.y", "x W a"));
}

/* The lanes of e: '!' s pass through its own state again, by way of s: s '+' s. */
TEST(a_copy_of_the_inadequate_state_shows_its_own_context) {
    const Machine *machine =
        fixture_machine(fixture_grammar("%left '+'\n%left '!'\n%%\ntop: s | '(' e ')' ;\n"
                                        "s: s '+' s | e ; e: 'x' | '!' s ;"),
                        ALGORITHM_LANE_TABLE);
    const StateId copy = fixture_state_after(machine, "'(' '!' s");
    CU_ASSERT(machine_is_copy(machine, copy));
    Buffer problem = {0};
    Stepper *stepper =
        stepper_open(machine, &(BuildOptions){.algorithm = machine->algorithm}, copy, &problem);
    const char *row = strchr(words_at(stepper, stepper_count(stepper) - 1, true), '>');
    CU_ASSERT(row && strstr(row, "')'") && !strstr(row, "'+'"));
    stepper_free(stepper);
}

TEST(a_real_conflict_is_said_to_remain) {
    Stepper *stepper = open_after("prec-without-lookahead-level.y", "row row");
    ASSERT_CONTAINS(words_at(stepper, stepper_count(stepper) - 1, false),
                    "The conflict on {TILE} remains");
    stepper_free(stepper);
}

static void assert_step_is_whole(const Stepper *stepper, int step) {
    const char *sentence = words_at(stepper, step, false);
    CU_ASSERT(strchr(sentence, '\n') == sentence + strlen(sentence) - 1);
    Scene scene = {0};
    stepper_draw(stepper, step, &scene);
    CU_ASSERT(scene.current >= 0 && scene.current < scene.nodes.count);
    scene_free(&scene);
}

TEST(every_inadequate_state_can_be_stepped_through) {
    const BuildOptions options = {.algorithm = ALGORITHM_LANE_TABLE};
    for (unsigned seed = 0; seed < 60; seed++) {
        const Machine *machine = fixture_machine(fixture_random(seed), options.algorithm);
        for (StateId state = 0; state < machine->state_count; state++) {
            if (!state_is_inadequate(&machine->states[state]))
                continue;
            Buffer problem = {0};
            Stepper *stepper = stepper_open(machine, &options, state, &problem);
            ASSERT_STRING(buffer_text(&problem), "");
            for (int step = 0; stepper && step < stepper_count(stepper); step++)
                assert_step_is_whole(stepper, step);
            stepper_free(stepper);
            buffer_free(&problem);
        }
        fixtures_release();
    }
}

TEST(why_shows_the_lane_from_the_generating_item) {
    const Grammar *grammar = fixture_file("split-context-from-outer-rule.y");
    const Machine *lalr = fixture_machine(grammar, ALGORITHM_LALR);
    const StateId state = fixture_state_after(lalr, "COLLECT CODE");
    Text text = {0};
    render_why(&text, lalr, state, grammar_find_symbol(grammar, "DONE"));
    ASSERT_CONTAINS(fixture_print(&text), "  0     job: . pickup DONE\n"
                                          "        pickup: . COLLECT parcel\n"
                                          "  1     pickup: COLLECT . parcel\n"
                                          "        parcel: . CODE\n"
                                          "  6     parcel: CODE .\n");
    render_why(&text, lalr, state, grammar_find_symbol(grammar, "SEND"));
    ASSERT_CONTAINS(fixture_print(&text), "No lane brings SEND");
}
