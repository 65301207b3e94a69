#include "core/base/output.h"
#include "core/run/tokens.h"
#include "render/run/forest.h"
#include "render/run/narration.h"
#include "render/run/position.h"
#include "tui/views/parse/parse_data.h"

#include <limits.h>

enum { LONGEST_OFFER = 2000, PAGE_LINES = 20000 };

static bool load_typed(Session *session, Source *source, Buffer *problem) {
    bool good = source ? parse_load_typed(session, source, TYPED_TOKENS)
                       : session_fail_to_read(session, problem);
    buffer_free(problem);
    return good;
}

static bool run_text_command(Session *session, const Call *call) {
    return parse_load_typed(session, source_from_raw("typed text", call->rest, strlen(call->rest)),
                            TYPED_TEXT);
}

static bool run_parse(Session *session, const Call *call) {
    const ParseData *data = parse_data(session);
    Buffer text = {0};
    if (!call->key) {
        Source *source = source_from_bytes("typed input", call->rest, strlen(call->rest), &text);
        if (!source || !typed_is_text(session->grammar, source))
            return load_typed(session, source, &text);
        source_free(source);
        return run_text_command(session, call);
    }
    parse_spell_input(data, &text);
    const bool is_short = text.length <= LONGEST_OFFER && !strchr(buffer_text(&text), '\n');
    session_prompt(session, "%s %s", data->kind == TYPED_TOKENS ? "parse" : "text",
                   is_short ? buffer_text(&text) : "");
    buffer_free(&text);
    return true;
}

/* NULL after a failure. On the screen, standard input is the keyboard. */
static char *file_operand(Session *session, const Call *call) {
    char *path = operand_path(call->rest);
    if (session->kind != SESSION_SCREEN || strcmp(path, "-") != 0)
        return path;
    free(path);
    session_fail(session, "name a file; the screen needs standard input for its keys");
    return NULL;
}

static bool run_tokens(Session *session, const Call *call) {
    char *path = file_operand(session, call);
    Buffer problem = {0};
    bool good =
        path && load_typed(session, source_load(path, TOKENS_SIZE_LIMIT, &problem), &problem);
    free(path);
    return good;
}

static bool run_file(Session *session, const Call *call) {
    char *path = file_operand(session, call);
    const bool good = path && parse_view_open_file(session, path);
    free(path);
    return good;
}

static bool run_replay(Session *session, const Call *call) {
    char *path = file_operand(session, call);
    const bool good = path && parse_load_trace(session, path);
    free(path);
    return good;
}

static bool has_run(Session *session) {
    return parse_data(session)->run ||
           session_fail(session,
                        "no parse is loaded; start one with 'parse TOKENS' or 'replay FILE'");
}

static bool show_step(Session *session, int step) {
    session_show(session, VIEW_PARSE);
    parse_go_to(session, step);
    return true;
}

static bool move_by(Session *session, const Call *call, int direction) {
    const ParseData *data = parse_data(session);
    int count = 1, before = data->step;
    if (!has_run(session) ||
        (call->count && !operand_number(session, call->words[0], 0, INT_MAX / 2, &count)))
        return false;
    show_step(session, before + direction * count);
    if (count > 0 && data->step == before)
        session_say(session, "This is the %s step.", direction > 0 ? "last" : "first");
    return true;
}

static bool run_step(Session *session, const Call *call) {
    return move_by(session, call, 1);
}

static bool run_back(Session *session, const Call *call) {
    return move_by(session, call, -1);
}

static bool run_goto(Session *session, const Call *call) {
    int number;
    return has_run(session) &&
           operand_number(session, call->words[0], 1, parse_data(session)->run->steps.count,
                          &number) &&
           show_step(session, number - 1);
}

static bool run_on(Session *session, int direction) {
    const ParseData *data = parse_data(session);
    if (!has_run(session))
        return false;
    int step = run_seek(data->run, data->step, direction, STOP_AT_ERRORS | STOP_AT_DIVERGENCE,
                        &data->breakpoints);
    show_step(session, step != NO_STEP ? step : direction > 0 ? INT_MAX : 0);
    int hit = breakpoints_hit(data->run, data->step, &data->breakpoints);
    if (hit >= 0) {
        session_say(session, "Stopped at breakpoint %d: ", hit + 1);
        text_breakpoint(&session->message, session->machine, data->breakpoints.items[hit]);
    }
    return true;
}

static bool run_continue(Session *session, const Call *call) {
    (void)call;
    return run_on(session, 1);
}

static bool run_reverse(Session *session, const Call *call) {
    (void)call;
    return run_on(session, -1);
}

static bool run_to(Session *session, int stops, const char *what) {
    const ParseData *data = parse_data(session);
    if (!has_run(session))
        return false;
    int step = run_seek(data->run, data->step, 1, stops, NULL);
    show_step(session, step == NO_STEP ? data->step : step);
    if (step == NO_STEP)
        session_say(session, "No later step is %s.", what);
    return true;
}

static bool run_error(Session *session, const Call *call) {
    (void)call;
    return run_to(session, STOP_AT_ERRORS, "an error");
}

static bool run_next_decision(Session *session, const Call *call) {
    (void)call;
    return run_to(session, STOP_AT_DECISIONS,
                  "decided by a conflict, precedence or more lookahead");
}

static bool run_pick(Session *session, const Call *call) {
    const ParseData *data = parse_data(session);
    int count = parse_choice_count(data), number;
    if (count < 2)
        return session_fail(session, "there is no other parse or reading to pick");
    number = (data->choice + (call->key && call->key[0] == 'O' ? count - 1 : 1)) % count + 1;
    if (call->count && !operand_number(session, call->words[0], 1, count, &number))
        return false;
    session_show(session, VIEW_PARSE);
    return parse_choose(session, number - 1);
}

static bool run_expected_tokens(Session *session, const Call *call) {
    const ParseData *data = parse_data(session);
    (void)call;
    if (!has_run(session))
        return false;
    text_expected(session_page(session, "Tokens that can come at step %d", data->step + 1),
                  data->run, data->step, true);
    return true;
}

static bool run_tree(Session *session, const Call *call) {
    const ParseData *data = parse_data(session);
    (void)call;
    if (!has_run(session))
        return false;
    render_forest(session_page(session, "Tree at step %d", data->step + 1), data->run, data->step,
                  PAGE_LINES, session->width - PANE_GUTTER - PANE_SCROLL_BAR);
    return true;
}

static bool run_whole_stack(Session *session, const Call *call) {
    const ParseData *data = parse_data(session);
    (void)call;
    if (!has_run(session))
        return false;
    render_stack(session_page(session, "Stack at step %d, from the top", data->step + 1), data->run,
                 data->step, PAGE_LINES);
    return true;
}

static bool run_record(Session *session, const Call *call) {
    const ParseData *data = parse_data(session);
    if (!data->typed || !data->run)
        return session_fail(session, "only typed input can be recorded; start with 'parse TOKENS'");
    if (session->grammar->is_glr)
        return session_fail(session, "%s", GLR_HAS_NO_TRACE);
    char *path = operand_output(session, call->rest);
    if (!path)
        return false;
    Buffer trace = {0}, problem = {0};
    trace_write(data->run, &trace);
    bool good = output_write(path, &trace, &problem);
    if (good)
        session_say(session, "Wrote %s.", path);
    else
        session_fail(session, "%s", buffer_text(&problem));
    buffer_free(&trace);
    buffer_free(&problem);
    free(path);
    return good;
}

const Command parse_commands[] = {
    {"step", "[N]", "Space", "step", "take one step, or N", .run = run_step},
    {"back", "[N]", "b", "back", "take back one step, or N", .run = run_back},
    {"continue", NULL, "c", "continue",
     "run to a breakpoint, an error, a step that differs from the recording, or the end",
     .run = run_continue},
    {"reverse", NULL, "C", NULL, "the same, backward", .run = run_reverse},
    {"parse", "[INPUT...]", "p", "parse", "run text, or tokens: names, aliases or literals",
     .run = run_parse, .completion = COMPLETE_TOKEN},
    {"rejection", NULL, "w", "why rejected",
     "say whether the rules allow the input, and go to the step where the parser goes wrong",
     .run = parse_run_rejection},
    {"decision", NULL, "d", "decision", "run to the next choice by a conflict or precedence",
     .run = run_next_decision},
    {"error", NULL, "!", "error", "run to the next error", .run = run_error},
    {"goto", "N", "#", "go to", "go to step N", .run = run_goto},
    {"file", "FILE...", "f", "file", "run a source file, and again whenever it is saved",
     .run = run_file, .completion = COMPLETE_FILE, .external = true},
    {"text", "[TEXT...]", NULL, NULL, "run text, even if it looks like tokens",
     .run = run_text_command},
    {"at", "LINE[:COLUMN]", "@", NULL, "go to the step of that place in the source",
     .run = parse_run_at},
    {"scanner", NULL, "R", NULL, "show the scanner's rule for the next token",
     .run = parse_run_scanner},
    {"replay", "FILE...", "r", "replay", "load a trace, or Bison's or byacc's debug output",
     .run = run_replay, .completion = COMPLETE_FILE, .external = true},
    {"break", "[state|rule|token] [WHAT]", "B", "break",
     "set a breakpoint, or list them; the key sets or removes one on this step",
     .run = parse_run_break, .completion = COMPLETE_SYMBOL},
    {"delete", "[N]", NULL, NULL, "remove breakpoint N, or all", .run = parse_run_delete},
    {"pick", "[N]", "o O", NULL, "show another reading of the example, or parse of the trace",
     .run = run_pick},
    {"expected", NULL, "E", "expected", "list exactly the tokens that can come here",
     .run = run_expected_tokens},
    {"tree", NULL, "t", "tree", "show the whole tree so far", .run = run_tree},
    {"stack", NULL, "s", "stack", "show the whole stack", .run = run_whole_stack},
    {"tokens", "FILE...", NULL, NULL, "run the tokens in a file", .run = run_tokens,
     .completion = COMPLETE_FILE, .external = true},
    {"record", "FILE...", NULL, NULL, "write the trace of the typed input", .run = run_record,
     .completion = COMPLETE_FILE, .external = true},
    {0},
};
