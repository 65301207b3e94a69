#include "core/run/stops.h"
#include "render/run/narration.h"
#include "render/run/outcome.h"
#include "render/run/position.h"
#include "render/run/source.h"
#include "tui/cli/debugger.h"
#include "tui/cli/run_outputs.h"
#include "tui/cli/subcommands.h"
#include "tui/startup/console.h"
#include "tui/views/parse/parse.h"

/* Past these, errors and parses are only counted. */
enum { ERRORS_TOLD = 5, PARSES_TOLD = 20 };

static const Option options[] = {
    {"source", 0, "PATH", "the file that was parsed, to show its text"},
    {"check", 0, NULL, "print the outcome instead of opening the screen"},
    RUN_OUTPUT_OPTIONS,
    {0},
};

static void tell_step(Text *text, const Run *run, int step) {
    text_add(text, STYLE_PLAIN, "  step %d: ", step + 1);
    text_hang(text);
    render_narration(text, run, step);
}

static void tell_match(Text *text, const Run *run) {
    const RunStep *last = &VECTOR_LAST(&run->steps);
    text_add(text, STYLE_PLAIN, "%d step%s, the same with this grammar; ", run->steps.count,
             plural(run->steps.count));
    text_outcome(text, run);
    text_newline(text);
    for (int told = 0, step = -1; told < ERRORS_TOLD; told++) {
        if ((step = run_seek(run, step, 1, STOP_AT_ERRORS, NULL)) == NO_STEP)
            break;
        tell_step(text, run, step);
        if (told == 0 && run_has_source_text(run))
            for (int i = 0; i < 2; i++) {
                text_pad(text, 2);
                text_source_row(text, run, step, source_current_row(run, step) + i,
                                console_width() - 2);
                text_newline(text);
            }
    }
    if (last->value != NO_RULE)
        tell_step(text, run, run->steps.count - 1);
}

static bool takes_the_rest(const Run *run) {
    for (int step = run->divergence.step; step < run->steps.count; step++)
        if (run->steps.items[step].kind == STEP_ERROR)
            return false;
    return VECTOR_LAST(&run->steps).kind == STEP_CUT;
}

static void tell_divergence(Text *text, const Run *run) {
    text_add(text, STYLE_BAD,
             "at step %d, your program acted differently from the parser that Lanetrace built\n",
             run->divergence.step + 1);
    render_position(text, run, run->divergence.step, console_width());
    render_divergence(text, run, console_width());
    if (takes_the_rest(run)) {
        text_add(text, STYLE_PLAIN,
                 "Lanetrace's parser takes the rest of the recorded tokens without an error.\n");
        return;
    }
    text_add(text, STYLE_PLAIN, "What this grammar's parser makes of the recorded tokens: ");
    text_outcome(text, run);
    text_newline(text);
}

static void print_parse(const Arguments *arguments, const Replay *replay, int parse,
                        const Run *run) {
    Text text = {0};
    print_steps_if_asked(arguments, run);
    if (replay->recordings.count > 1)
        text_add(&text, STYLE_HEADING, "parse %d (line %d): ", parse + 1,
                 replay_recording(replay, parse)->line);
    if (run->divergence.step == NO_STEP)
        tell_match(&text, run);
    else
        tell_divergence(&text, run);
    console_print(&text);
    text_free(&text);
}

static void print_heading(const Replay *replay) {
    Text text = {0};
    int others = replay->trace->recordings.count - replay->recordings.count;
    text_add(&text, STYLE_HEADING, "%s: ", replay->trace->path);
    text_trace_origin(&text, replay, 0);
    if (others > 0)
        text_add(&text, STYLE_PLAIN, "; %d parse%s of other grammars left out", others,
                 plural(others));
    text_newline(&text);
    console_print(&text);
    text_free(&text);
}

/* The pictures show the first parse that diverges, else the first. */
static Status check_parses(const Arguments *arguments, const Loaded *loaded, const Replay *replay) {
    int count = replay->recordings.count, diverging = 0, pictured = 0;
    Listing listing = {0};
    print_heading(replay);
    for (int parse = 0; parse < count; parse++) {
        Run *run = replay_run(replay, parse);
        bool diverges = run->divergence.step != NO_STEP;
        if (diverges && diverging++ == 0)
            pictured = parse;
        if (diverges ? diverging <= PARSES_TOLD : parse < PARSES_TOLD) {
            print_parse(arguments, replay, parse, run);
            print_rejection(loaded, &listing, run, true);
        }
        run_free(run);
    }
    listing_free(&listing);
    if (count > 1)
        printf("%d parses, %d that differ\n", count, diverging);
    if (arguments_value(arguments, "tree") || arguments_value(arguments, "path")) {
        Run *run = replay_run(replay, pictured);
        bool is_drawn = draw_if_asked(arguments, loaded, run);
        run_free(run);
        if (!is_drawn)
            return STATUS_TROUBLE;
    }
    return diverging ? STATUS_FOUND : STATUS_OK;
}

static Trace *load_trace(const Arguments *arguments) {
    Buffer messages = {0};
    Trace *trace = trace_load(arguments->operands.items[0], &messages);
    fputs(buffer_text(&messages), stderr);
    buffer_free(&messages);
    const char *path = trace ? arguments_value(arguments, "source") : NULL;
    Source *source = path ? load_input(path) : NULL;
    const char *problem = source ? trace_use_source(trace, source) : NULL;
    if (problem)
        console_error("%s: %s", path, problem);
    if (!path || (source && !problem))
        return trace;
    trace_free(trace);
    return NULL;
}

static Status check(const Arguments *arguments) {
    Loaded loaded;
    Status status = STATUS_TROUBLE;
    Trace *trace = load_machine(arguments, &loaded) ? load_trace(arguments) : NULL;
    if (trace) {
        Replay replay = replay_open(trace, loaded.machine);
        status = check_parses(arguments, &loaded, &replay);
        replay_free(&replay);
    }
    trace_free(trace);
    loaded_free(&loaded);
    return status;
}

static bool show_trace(Session *session, const Arguments *arguments) {
    Trace *trace = load_trace(arguments);
    if (!trace)
        return session_fail(session, "cannot replay %s", arguments->operands.items[0]);
    parse_view_replay(session, trace);
    return true;
}

static Status run(const Arguments *arguments) {
    if (strcmp(arguments->grammar_path, "-") == 0 &&
        strcmp(arguments->operands.items[0], "-") == 0) {
        console_error("the grammar and the trace cannot both come from standard input");
        return STATUS_TROUBLE;
    }
    if (arguments_value(arguments, "check"))
        return check_picture_options(arguments) ? check(arguments) : STATUS_TROUBLE;
    /* All but the first are for printing. */
    for (const Option *option = options + 1; option->name; option++) {
        if (arguments_value(arguments, option->name)) {
            console_error("--%s needs --check", option->name);
            return STATUS_TROUBLE;
        }
    }
    return debugger_run(arguments, show_trace);
}

const Subcommand replay_subcommand = {"replay",
                                      "[--check] GRAMMAR TRACE",
                                      "step through a trace, or Bison's or byacc's debug output",
                                      options,
                                      1,
                                      1,
                                      run};
