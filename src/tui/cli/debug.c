#include "tui/cli/debugger.h"
#include "tui/cli/subcommands.h"
#include "tui/views/parse/parse.h"

static bool show_file(Session *session, const Arguments *arguments) {
    const bool good = parse_view_open_file(session, arguments_value(arguments, "file"));
    if (session->kind != SESSION_SCREEN)
        jobs_wait(session);
    return good && !session->failed;
}

static Status run_debugger(const Arguments *arguments) {
    return debugger_run(arguments, arguments_value(arguments, "file") ? show_file : NULL);
}

const Subcommand debug_subcommand = {
    .name = "",
    .usage = "[-c COMMAND]... GRAMMAR",
    .summary = "the full-screen debugger; with -c, its commands printed as text",
    .options = (const Option[]){{"command", 'c', "COMMAND",
                                 "run it and print the result; -c help lists them"},
                                {"file", 0, "PATH", "start in the Parse view, on this source file"},
                                {0}},
    .run = run_debugger,
};
