/* "Why is my input rejected?" in the Parse view. */
#include "render/losses/rejection.h"
#include "render/losses/sentence.h"
#include "render/run/errors.h"
#include "tui/views/conflicts.h"
#include "tui/views/parse/parse_data.h"

typedef struct {
    const Run *run;
    const Findings *findings;
    BuildOptions options;
    Diagnostics hints;
    LalrOutcome lalr;
    Rejection rejection;
} RejectionJob;

static void explain(void *data, Budget *budget) {
    RejectionJob *job = data;
    job->rejection = rejection_explain(job->run, job->findings, budget);
    job->lalr = lalr_outcome_of(job->run, &job->options);
    Hints hints = hints_of_run(job->run);
    diagnose_hints(&job->hints, &hints);
    hints_free(&hints);
}

static bool show_page(Session *session) {
    const ParseData *data = parse_data(session);
    if (data->rejection.kind == REJECTION_NONE)
        return session_fail(session, "the parser's tables reject nothing in this input");
    Text *text = session_page(session, "Why the input is rejected");
    if (data->run->text.source) {
        Buffer messages = {0};
        diagnostics_format(&data->hints, data->run->text.source, &messages);
        render_messages(text, buffer_text(&messages));
        buffer_free(&messages);
    }
    buffer_string(&session->page->command, "rejection");
    render_rejection(text, data->run, &data->rejection, true,
                     session->width - PANE_GUTTER - PANE_SCROLL_BAR);
    return true;
}

static void finish(Session *session, void *job, bool cancelled) {
    ParseData *data = parse_data(session);
    data->rejection = ((RejectionJob *)job)->rejection;
    data->lalr = ((RejectionJob *)job)->lalr;
    data->hints = ((RejectionJob *)job)->hints;
    free(job);
    if (cancelled)
        rejection_free(&data->rejection);
    else if (data->then != THEN_NOTHING && data->rejection.step != NO_STEP)
        parse_go_to(session, data->rejection.step);
    if (!cancelled && data->then == THEN_EXPLAIN)
        show_page(session);
    data->then = THEN_NOTHING;
}

static const JobKind rejection_job = {"Checking the input against the rules", explain, finish, 50};

void parse_forget_rejection(Session *session) {
    job_stop(session, &rejection_job);
    rejection_free(&parse_data(session)->rejection);
    parse_data(session)->lalr = (LalrOutcome){0};
    diagnostics_free(&parse_data(session)->hints);
}

void parse_study_rejection(Session *session) {
    const Run *run = parse_data(session)->run;
    /* A recording shows the user's own parser. */
    BuildOptions options = *session->options;
    options.algorithm_is_default &= parse_data(session)->typed != NULL;
    if (!run || (run_first_rejection(run) == NO_STEP && !machine_of_bison(run->machine, &options)))
        return;
    RejectionJob *job = NEW(RejectionJob, 1);
    *job = (RejectionJob){
        .run = run, .findings = conflicts_of(session)->listing.findings, .options = options};
    job_start(session, &rejection_job, job);
}

static void note_hints(const ParseData *data, Text *text) {
    for (int i = 0; i < data->hints.list.count; i++) {
        const Diagnostic *hint = &data->hints.list.items[i];
        const Source *source = data->run->text.source;
        if (hint->location.offset >= 0)
            text_add(text, STYLE_HEADING, "%d.%d: ", source_line_of(source, hint->location.offset),
                     source_column_of(source, hint->location.offset));
        text_add(text, STYLE_PLAIN, "%s\n", hint->message);
    }
}

void parse_note_rejection(const ParseData *data, Text *text, Text *title) {
    const Rejection *rejection = &data->rejection;
    if (data->lalr.kind != LALR_AGREES)
        text_add(title, STYLE_BAD, "; Bison differs");
    if (data->lalr.kind != LALR_AGREES &&
        (data->step == 0 || data->step == data->run->steps.count - 1))
        render_lalr_outcome(text, data->run, data->lalr);
    if (rejection->kind == REJECTION_NONE)
        return;
    if (data->step == rejection->error_step && rejection->step == NO_STEP)
        note_hints(data, text);
    if (rejection->step != NO_STEP)
        text_add(title, STYLE_BAD,
                 rejection->kind == REJECTION_EARLY ? ", too early" : ", wrongly");
    if (data->step == rejection->step) {
        text_add(text, STYLE_BAD, "This step is why the input is rejected. ");
        text_departure(text, rejection->machine, &rejection->sentence);
        text_add(text, STYLE_DIM, " w shows the tree that the rules allow.\n");
    } else if ((data->step == 0 || data->step >= rejection->error_step) &&
               (rejection->kind != REJECTION_RIGHT || data->run->text.kind != TEXT_SCANNED)) {
        text_rejection(text, data->run, rejection);
        if (rejection->step != NO_STEP)
            text_add(text, STYLE_DIM, " w goes to step %d, where it goes wrong.",
                     rejection->step + 1);
        text_newline(text);
    }
}

/* The key goes to the step first, and explains when it is there. */
bool parse_run_rejection(Session *session, const Call *call) {
    ParseData *data = parse_data(session);
    if (!data->run)
        return session_fail(session, "no parse is loaded; start one with 'parse TOKENS'");
    const bool is_there = data->rejection.step == NO_STEP || data->step == data->rejection.step;
    if (data->rejection.kind == REJECTION_NONE && !job_is_running(session, &rejection_job))
        parse_study_rejection(session);
    session_show(session, VIEW_PARSE);
    if (job_is_running(session, &rejection_job)) {
        data->then = THEN_EXPLAIN;
        return true;
    }
    if (data->rejection.kind != REJECTION_NONE && !is_there)
        parse_go_to(session, data->rejection.step);
    return (call->key && !is_there && data->rejection.kind != REJECTION_NONE) || show_page(session);
}
