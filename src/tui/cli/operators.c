#include "render/operators/operators.h"
#include "tui/cli/subcommands.h"
#include "tui/startup/console.h"
#include "tui/startup/load.h"

static const Option options[] = {
    {"json", 0, NULL, "print the tables and the likely mistakes as JSON"},
    {0},
};

static Status print_report(const Machine *machine, bool as_json) {
    OperatorReport report = operators_find(machine);
    Buffer json = {0};
    Text text = {0};
    if (as_json) {
        write_operators_json(&json, &report);
        console_write(&json);
    } else {
        render_operators(&text, &report, console_width());
        console_print_wrapped(&text);
    }
    const Status status = report.slips.count > 0 ? STATUS_FOUND : STATUS_OK;
    text_free(&text);
    buffer_free(&json);
    operators_free(&report);
    return status;
}

static Status run(const Arguments *arguments) {
    Loaded loaded;
    Status status = STATUS_TROUBLE;
    if (load_machine(arguments, &loaded)) {
        load_any_scanner(arguments, &loaded);
        status = print_report(loaded.machine, arguments_value(arguments, "json") != NULL);
    }
    loaded_free(&loaded);
    return status;
}

const Subcommand operators_subcommand = {
    "operators",
    "[--json] GRAMMAR",
    "show how the parser groups operators, and point out likely mistakes",
    options,
    0,
    0,
    run};
