/* The Compare view: every algorithm's machine, and the current state's counterparts in each. */
#include "core/lr/paths.h"
#include "render/compare/comparison.h"
#include "tui/cursor.h"
#include "tui/editing.h"
#include "tui/session.h"

enum { PANE_TABLE, PANE_TWINS, PANE_NOTES };
enum { WIDE = 140, TABLE_COLUMNS = 78, TABLE_ROWS = 2 + ALGORITHM_COUNT };

typedef struct {
    Comparison *comparison;
    StateId *shortest[ALGORITHM_COUNT]; /* by row, once it has been shown */
    GrammarClass found;
    bool is_classified;
    bool is_paused; /* the user cancelled the work */
    bool has_row;
    int row;
    bool is_jumping; /* to `destination`, once the selected algorithm is the session's */
    StateId destination;
} Compare;

typedef struct {
    const Grammar *grammar;
    BuildOptions options;
    GrammarClass found;
} Classifying;

static Compare *compare_of(const Session *session) {
    return session_data(session, VIEW_COMPARE);
}

static void measure_work(void *data, Budget *budget) {
    for (int row = 0; row < ALGORITHM_COUNT && comparison_measure(data, row, budget); row++)
        continue;
}

static void measure_finish(Session *session, void *data, bool cancelled) {
    (void)data;
    compare_of(session)->is_paused |= cancelled;
}

static void classify_work(void *data, Budget *budget) {
    Classifying *classifying = data;
    classifying->options.budget = budget;
    grammar_classify(classifying->grammar, &classifying->options, &classifying->found);
}

static void classify_finish(Session *session, void *data, bool cancelled) {
    Compare *compare = compare_of(session);
    compare->found = ((Classifying *)data)->found;
    compare->is_classified = !cancelled;
    compare->is_paused |= cancelled;
    free(data);
}

static const JobKind measure_job = {"Comparing algorithms", measure_work, measure_finish, 100};
static const JobKind classify_job = {"Classifying the grammar", classify_work, classify_finish, 50};

static void forget(Session *session) {
    Compare *compare = compare_of(session);
    job_stop(session, &measure_job);
    job_stop(session, &classify_job);
    comparison_free(compare->comparison);
    compare->comparison = NULL;
    for (int row = 0; row < ALGORITHM_COUNT; row++) {
        free(compare->shortest[row]);
        compare->shortest[row] = NULL;
    }
    compare->is_classified = compare->is_paused = false;
}

static bool is_up_to_date(const Session *session) {
    const Comparison *comparison = compare_of(session)->comparison;
    const BuildOptions *options = session->options;
    return comparison && comparison->grammar == session->grammar &&
           comparison->options.lookahead == options->lookahead &&
           comparison->options.units == options->units &&
           comparison->options.state_limit == options->state_limit;
}

static void start_what_is_missing(Session *session) {
    Compare *compare = compare_of(session);
    if (!is_up_to_date(session)) {
        forget(session);
        compare->comparison = comparison_new(session->grammar, session->options, true);
    }
    if (compare->is_paused)
        return;
    if (!compare->is_classified && !job_is_running(session, &classify_job)) {
        Classifying *classifying = NEW(Classifying, 1);
        *classifying = (Classifying){.grammar = session->grammar, .options = *session->options};
        job_start(session, &classify_job, classifying);
    }
    if (!compare->comparison->rows[ALGORITHM_COUNT - 1].is_done &&
        !job_is_running(session, &measure_job))
        job_start(session, &measure_job, compare->comparison);
}

static const char *pending_words(const Compare *compare) {
    return compare->is_paused ? "cancelled; c carries on" : "working...";
}

static void write_row(Session *session, int row, int width, Text *out) {
    (void)width;
    const Compare *compare = compare_of(session);
    const Measurement *measurement = &compare->comparison->rows[row];
    text_add(out, STYLE_MARK, measurement->algorithm == session->options->algorithm ? "* " : "  ");
    render_measurement(out, measurement, pending_words(compare));
}

static void fill_table(Session *session, Pane *pane) {
    text_add(&pane->title, STYLE_PLAIN, "Algorithms (* is in use)");
    text_add(&pane->head, STYLE_PLAIN, "  ");
    render_comparison_head(&pane->head);
    text_newline(&pane->head);
    pane_list(pane, ALGORITHM_COUNT, write_row, compare_of(session)->row);
}

static void fill_notes(Session *session, Pane *pane, bool of_all_rows) {
    const Compare *compare = compare_of(session);
    text_add(&pane->title, STYLE_PLAIN, "What the grammar needs");
    if (compare->is_classified)
        render_grammar_class(&pane->text, &compare->found);
    else
        text_add(&pane->text, STYLE_DIM, "%s\n", pending_words(compare));
    if (of_all_rows)
        render_comparison_notes(&pane->text, compare->comparison);
    else
        render_measurement_note(&pane->text, compare->comparison, compare->row);
}

static void fill_twins(Session *session, Pane *pane) {
    Compare *compare = compare_of(session);
    const Measurement *row = &compare->comparison->rows[compare->row];
    text_add(&pane->title, STYLE_PLAIN, "The items of state %d in %s", session->state,
             algorithm_name(row->algorithm));
    pane_subject(pane, session->state * ALGORITHM_COUNT + compare->row);
    if (!row->is_done || !row->machine) {
        text_add(&pane->text, STYLE_DIM, "%s\n",
                 row->is_done ? "There is no such machine; :limit N allows more states."
                              : pending_words(compare));
        return;
    }
    if (!compare->shortest[compare->row])
        compare->shortest[compare->row] = paths_shortest(row->machine);
    int count = render_same_core(&pane->text, session->machine, session->state, row->machine,
                                 compare->shortest[compare->row]);
    text_add(&pane->title, STYLE_PLAIN, ": %d state%s", count, plural(count));
    if (count == 0)
        text_add(&pane->text, STYLE_PLAIN, "No input reaches these items in that machine.\n");
}

/* The first time, the most telling machine to hold the current one against. */
static void choose_first_row(Session *session) {
    Compare *compare = compare_of(session);
    if (!compare->has_row)
        compare->row = comparison_row_of(
            session->options->algorithm == ALGORITHM_LALR ? ALGORITHM_LANE_TABLE : ALGORITHM_LALR);
    compare->has_row = true;
}

static void draw(Session *session, Frame *frame) {
    choose_first_row(session);
    start_what_is_missing(session);
    Area rest = frame->area;
    bool is_wide = rest.width >= WIDE && !frame->is_printed;
    Area left = is_wide ? area_cut_left(&rest, TABLE_COLUMNS) : rest;
    Area *below_table = is_wide ? &left : &rest;
    int table_rows = int_min(TABLE_ROWS, below_table->height / 2);
    fill_table(session, frame_pane(frame, PANE_TABLE, area_cut_top(below_table, table_rows)));
    Pane *notes = frame_pane(frame, PANE_NOTES, *below_table);
    fill_notes(session, notes, is_wide || frame->is_printed);
    if (!is_wide)
        notes->area = area_cut_bottom(&rest, int_min(pane_height_needed(notes), rest.height / 2));
    fill_twins(session, frame_pane(frame, PANE_TWINS, rest));
}

static void select_row(Session *session, int pane, int row) {
    (void)pane;
    compare_of(session)->row = row;
}

static void arrive(Session *session, StateId state) {
    session_show(session, VIEW_STATES);
    session->state = state;
}

/* NO_STATE stands for whichever state the current one becomes. */
static bool jump(Session *session, StateId state) {
    Compare *compare = compare_of(session);
    const Measurement *row = &compare->comparison->rows[compare->row];
    if (row->is_done && row->problem)
        return session_fail(session, "%s", row->problem);
    if (row->algorithm == session->options->algorithm) {
        arrive(session, state == NO_STATE ? session->state : state);
        return true;
    }
    BuildOptions options = *session->options;
    options.algorithm = row->algorithm;
    options.algorithm_is_default = false;
    editing_rebuild(session, &options);
    compare->is_jumping = state != NO_STATE;
    compare->destination = state;
    return true;
}

static void open_entry(Session *session, int pane, int entry) {
    if (pane == PANE_TABLE)
        compare_of(session)->row = entry;
    jump(session, pane == PANE_TABLE ? NO_STATE : entry);
}

static void rebuilt(Session *session, const Machine *old) {
    (void)old;
    Compare *compare = compare_of(session);
    if (!is_up_to_date(session))
        forget(session);
    else if (compare->is_jumping &&
             comparison_row_of(session->options->algorithm) == compare->row &&
             compare->destination < session->machine->state_count)
        arrive(session, compare->destination);
    compare->is_jumping = compare->is_paused = false;
}

static bool choose_row(Session *session, const char *word) {
    Algorithm algorithm;
    Buffer problem = {0};
    bool is_known = parse_algorithm(word, &algorithm, &problem);
    if (is_known) {
        compare_of(session)->row = comparison_row_of(algorithm);
        compare_of(session)->has_row = true;
    } else {
        session_fail(session, "%s", buffer_text(&problem));
    }
    buffer_free(&problem);
    return is_known;
}

static bool run_compare(Session *session, const Call *call) {
    StateId state = session->state;
    if ((call->count > 1 && !operand_state(session, call->words[1], &state)) ||
        (call->count > 0 && !choose_row(session, call->words[0])))
        return false;
    session_show(session, VIEW_COMPARE);
    session->state = state;
    compare_of(session)->is_paused = false;
    return true;
}

static bool run_switch(Session *session, const Call *call) {
    (void)call;
    cursor_follow(session);
    return true;
}

static const Command commands[] = {
    {NULL, NULL, "Enter", "switch to it", "use this algorithm, or go to this state of its machine",
     .run = run_switch},
    {"compare", "[ALGORITHM] [N]", "=", NULL,
     "compare the algorithms, and show what state N is in one of them", run_compare,
     COMPLETE_ALGORITHM, .everywhere = true},
    {NULL, NULL, "c", NULL, "carry on after cancelling", .run = run_compare},
    {0},
};

const View compare_view = {
    .name = "Compare",
    .summary = "The machine of every algorithm, and the states in the selected one that have the "
               "current state's items, with the lookaheads that they add or lack. s/r and r/r "
               "count shift/reduce and reduce/reduce conflicts. Enter on an algorithm switches to "
               "it; Enter on one of its "
               "states goes there.",
    .data_size = sizeof(Compare),
    .commands = commands,
    .draw = draw,
    .select = select_row,
    .open = open_entry,
    .rebuilt = rebuilt,
    .free = forget,
};
