/* The Errors view: each way in which the parser can fail, and how well it recovers. */
#include "render/edits/recovery.h"
#include "render/names.h"
#include "render/recovery/failures.h"
#include "tui/views/parse/parse.h"

enum { PANE_LIST, PANE_FAILURE };
enum { DETAIL_HEIGHT = 9 };

typedef struct {
    Failures failures; /* without a machine until its job is done */
    bool was_started;
    int row;
} Errors;

typedef struct {
    const Machine *machine;
    BuildOptions options;
    const Settings *settings;
    Failures failures;
    RecoveryReport report;
} Work;

static Work *work_for(Session *session) {
    Work *work = NEW(Work, 1);
    *work =
        (Work){session->machine, *session->options,
               .settings = session->loaded.scanning ? &session->loaded.scanning->settings : NULL};
    return work;
}

static void list_failures(void *data, Budget *budget) {
    Work *work = data;
    (void)budget;
    work->failures = failures_find(work->machine, &work->options);
}

static void keep_failures(Session *session, void *data, bool cancelled) {
    Errors *errors = session_data(session, VIEW_ERRORS);
    (void)cancelled;
    errors->failures = ((Work *)data)->failures;
    errors->row = int_max(int_min(errors->row, errors->failures.list.count - 1), 0);
    free(data);
}

static void measure(void *data, Budget *budget) {
    Work *work = data;
    UserInputs inputs = {0};
    work->options.budget = budget;
    if (work->settings)
        inputs_add_named(&inputs, work->settings, false);
    inputs_read(&inputs, work->machine, &work->options);
    work->report =
        recovery_report_make(work->machine, &work->options, &inputs, USUAL_BROKEN_COUNT, 1);
    inputs_free(&inputs);
}

static void show_measure(Session *session, void *data, bool cancelled) {
    Work *work = data;
    if (!cancelled && work->report.broken.list.count == 0)
        session_fail(session, "no input could be broken, so there is nothing to measure");
    else if (!cancelled)
        render_recovery(session_page(session, "%s", "Recovery from syntax errors"), &work->report,
                        session->width - PANE_GUTTER - PANE_SCROLL_BAR);
    recovery_report_free(&work->report);
    free(work);
}

static const JobKind list_job = {"Listing the errors", list_failures, keep_failures, 500},
                     measure_job = {"Measuring recovery", measure, show_measure, 500};

static void release(Session *session) {
    Errors *errors = session_data(session, VIEW_ERRORS);
    failures_free(&errors->failures);
    *errors = (Errors){.row = errors->row};
}

static void rebuilt(Session *session, const Machine *old) {
    (void)old;
    release(session);
}

static void write_row(Session *session, int row, int width, Text *out) {
    const Errors *errors = session_data(session, VIEW_ERRORS);
    (void)width;
    text_add(out, STYLE_STATE, "%*d  ", number_width(errors->failures.machine->state_count - 1),
             errors->failures.list.items[row].state);
    text_failure(out, &errors->failures, row);
}

static void draw(Session *session, Frame *frame) {
    Errors *errors = session_data(session, VIEW_ERRORS);
    const Failures *failures = &errors->failures;
    if (!errors->was_started) {
        errors->was_started = true;
        job_start(session, &list_job, work_for(session));
    }
    Area area = frame->area;
    const Area below =
        area_cut_bottom(&area, failures->list.count ? int_min(DETAIL_HEIGHT, area.height / 2) : 0);
    Pane *list = frame_pane(frame, PANE_LIST, area);
    frame->hides_hints = failures->list.count == 0;
    if (failures->machine)
        text_failure_count(&list->title, failures);
    else
        text_add(&list->title, STYLE_PLAIN, "Errors");
    if (failures->list.count == 0)
        return;
    pane_list(list, failures->list.count, write_row, errors->row);
    Pane *pane = frame_pane(frame, PANE_FAILURE, below);
    pane_subject(pane, errors->row);
    text_add(&pane->title, STYLE_PLAIN, "This input fails at the dot");
    text_add(&pane->text, STYLE_DIM, "  %-9s", "input");
    text_hang(&pane->text);
    text_failure(&pane->text, failures, errors->row);
    text_add(&pane->text, STYLE_DIM, "\n  %-9s", "in state");
    if (failures->machine == session->machine)
        text_state(&pane->text, failures->machine, failures->list.items[errors->row].state);
    else
        text_add(&pane->text, STYLE_PLAIN, "%d, with the unit rules",
                 failures->list.items[errors->row].state);
    text_newline(&pane->text);
    render_failure(&pane->text, failures, errors->row, true);
}

static void select_row(Session *session, int pane, int row) {
    (void)pane;
    ((Errors *)session_data(session, VIEW_ERRORS))->row = row;
}

static void open_row(Session *session, int pane, int row) {
    const Errors *errors = session_data(session, VIEW_ERRORS);
    (void)pane;
    parse_view_show_error(session, &errors->failures.list.items[row].tokens);
}

static bool run_recovery(Session *session, const Call *call) {
    (void)call;
    if (!recovery_is_known(session->grammar))
        return session_fail(session, UNKNOWN_RECOVERY);
    job_start(session, &measure_job, work_for(session));
    return true;
}

static const Command commands[] = {
    {"recovery", NULL, "m", "measure recovery",
     "measure how well the parser recovers, and offer error rules", .run = run_recovery},
    {0},
};

const View errors_view = {
    .name = "Errors",
    .summary = "Each state in which the parser can find a syntax error, with a shortest input and "
               "the message that it "
               "gets. Enter runs that input.",
    .data_size = sizeof(Errors),
    .commands = commands,
    .draw = draw,
    .select = select_row,
    .open = open_row,
    .rebuilt = rebuilt,
    .free = release,
};
