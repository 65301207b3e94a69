#include "tui/cli/load.h"
#include "tui/cli/subcommands.h"

static Status run_debugger(const Arguments *arguments) {
    Loaded loaded;
    bool good = load_machine(arguments, &loaded);
    loaded_free(&loaded);
    return good ? STATUS_OK : STATUS_TROUBLE;
}

const Subcommand debug_subcommand = {
    .name = "",
    .usage = "[-c COMMAND]... GRAMMAR",
    .summary = "the full-screen debugger; with -c, its commands printed as text",
    .run = run_debugger,
};
