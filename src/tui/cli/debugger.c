#include "tui/cli/debugger.h"

#include "tui/batch.h"
#include "tui/editing.h"
#include "tui/screen/loop.h"
#include "tui/screen/terminal.h"
#include "tui/startup/console.h"

enum { LEAST_PRINTED_WIDTH = 40 };

static Status report_failure(Session *session) {
    Buffer message = {0};
    text_print(&session->message, (PrintStyle){.ascii = !locale_is_utf8()}, &message);
    console_error("%.*s", int_max((int)message.length - 1, 0), buffer_text(&message));
    buffer_free(&message);
    return STATUS_TROUBLE;
}

static Status run_commands(Session *session, const Arguments *arguments) {
    Text output = {0};
    bool good = true, is_first = true;
    for (int i = 0; i < arguments->options.count && good && !session->is_over; i++) {
        const GivenOption *given = &arguments->options.items[i];
        if (strcmp(given->option->name, "command") != 0)
            continue;
        text_clear(&output);
        if (!is_first)
            text_newline(&output);
        good = batch_run(session, given->value, &output);
        if (good && output.spans.count) {
            console_print(&output);
            is_first = false;
        }
    }
    text_free(&output);
    return good ? STATUS_OK : report_failure(session);
}

/* The terminal's own messages are hidden once the screen is up. */
static void mention_messages(Session *session) {
    const Diagnostics *diagnostics = &session->loaded.diagnostics;
    const Diagnostic *gravest = NULL;
    int count = 0;
    for (int i = 0; i < diagnostics->list.count; i++) {
        const Diagnostic *entry = &diagnostics->list.items[i];
        if (!diagnostic_is_shown(diagnostics, i))
            continue;
        count++;
        if (!gravest || entry->severity > gravest->severity)
            gravest = entry;
    }
    if (gravest && gravest->severity == SEVERITY_ERROR)
        session_say(session, "The file has errors in types or actions; :errors shows them.");
    else if (gravest && gravest->severity == SEVERITY_WARNING)
        session_say(session, "The file has warnings; :errors shows them.");
    else if (gravest)
        session_say(session, "Note: %s.%s", gravest->message,
                    count > 1 ? " :errors shows more." : "");
}

static bool may_take_long(const BuildOptions *options) {
    return options->lookahead > 1 || options->algorithm == ALGORITHM_CANONICAL;
}

/* With `at_once`, a construction that may take long starts from the screen, where it shows its
 * progress and can be cancelled; the lane table's machine stands in until then. */
static Session *open_session(const Arguments *arguments, SessionKind kind, bool at_once) {
    Loaded loaded;
    bool good = load_despite_errors(arguments, &loaded);
    BuildOptions wanted = loaded.options;
    bool defers = at_once && may_take_long(&wanted);
    if (defers)
        loaded.options = (BuildOptions){ALGORITHM_LANE_TABLE, .state_limit = wanted.state_limit};
    if (!good || !load_build(&loaded)) {
        loaded_free(&loaded);
        return NULL;
    }
    /* Otherwise the scanner is read once the first screen is up. */
    if (!at_once || defers)
        load_scanner_quietly(arguments->grammar_path, &loaded);
    if (kind != SESSION_SCREEN)
        tell_of_scanner(&loaded);
    Session *session = session_open(&loaded, kind, int_max(console_width(), LEAST_PRINTED_WIDTH));

    if (kind == SESSION_SCREEN)
        mention_messages(session);
    if (defers)
        editing_rebuild(session, &wanted);
    return session;
}

Status debugger_run(const Arguments *arguments,
                    bool (*start)(Session *session, const Arguments *arguments)) {
    bool on_screen = !arguments_value(arguments, "command");
    if (on_screen && !terminal_is_available(arguments_use_input(arguments))) {
        console_error("the debugger needs a terminal; without one, use 'lanetrace check GRAMMAR' "
                      "or 'lanetrace -c COMMAND GRAMMAR'");
        return STATUS_TROUBLE;
    }
    Session *session =
        open_session(arguments, on_screen ? SESSION_SCREEN : SESSION_PRINTED, on_screen && !start);
    if (!session)
        return STATUS_TROUBLE;
    Status status;
    if (start && !start(session, arguments))
        status = report_failure(session);
    else if (on_screen)
        status = screen_run(session) ? STATUS_OK : STATUS_TROUBLE;
    else
        status = run_commands(session, arguments);
    if (!on_screen && session->grammar->error_count)
        status = STATUS_TROUBLE;
    session_free(session);
    return status;
}
