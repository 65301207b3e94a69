#include "tui/cli/debugger.h"
#include "tui/cli/subcommands.h"

static Status run_debugger(const Arguments *arguments) {
    return debugger_run(arguments, NULL);
}

const Subcommand debug_subcommand = {
    .name = "",
    .usage = "[-c COMMAND]... GRAMMAR",
    .summary = "the full-screen debugger; with -c, its commands printed as text",
    .options =
        (const Option[]){
            {"command", 'c', "COMMAND", "run it and print the result; -c help lists them"}, {0}},
    .run = run_debugger,
};
