#include "render/edits/recovery.h"
#include "tui/cli/subcommands.h"
#include "tui/startup/console.h"
#include "tui/startup/load.h"

#include <limits.h>

enum { MOST_BROKEN_COUNT = 100000 };

static const Option options[] = {
    {"json", 0, NULL, "print the figures and the edits as JSON"},
    {"count", 0, "N", "break up to N inputs (default 1000)"},
    {"seed", 0, "N", "choose other wrong tokens"},
    {0},
};

static Status measure(const Arguments *arguments, const Loaded *loaded, const UserInputs *inputs,
                      int count, int seed) {
    RecoveryReport report =
        recovery_report_make(loaded->machine, &loaded->options, inputs, count, seed);
    const bool has_any = report.broken.list.count > 0;
    Buffer json = {0};
    Text text = {0};
    if (!has_any) {
        console_error(report.broken.model_count ? "no single wrong token makes the parser fail"
                                                : "the parser accepts none of the inputs");
    } else if (arguments_value(arguments, "json")) {
        write_recovery_json(&json, &report);
        console_write(&json);
    } else {
        render_recovery(&text, &report, console_width());
        console_print_wrapped(&text);
    }
    text_free(&text);
    buffer_free(&json);
    recovery_report_free(&report);
    return has_any ? STATUS_OK : STATUS_TROUBLE;
}

static Status run(const Arguments *arguments) {
    int count = USUAL_BROKEN_COUNT, seed = 1;
    if (!arguments_number(arguments, "count", 1, MOST_BROKEN_COUNT, &count) ||
        !arguments_number(arguments, "seed", 0, INT_MAX, &seed))
        return STATUS_TROUBLE;
    UserInputs inputs = {0};
    for (int i = 0; i < arguments->operands.count; i++)
        inputs_add(&inputs, arguments->operands.items[i], false);
    if (inputs.list.count == 0)
        inputs_add_named(&inputs, &arguments->settings, false);
    Loaded loaded = {0};
    Status status = STATUS_TROUBLE;
    const bool is_loaded = load_machine(arguments, &loaded);
    if (is_loaded && !recovery_is_known(loaded.grammar))
        console_error(UNKNOWN_RECOVERY);
    else if (is_loaded && load_inputs(arguments, &loaded, &inputs) && inputs_were_read(&inputs))
        status = measure(arguments, &loaded, &inputs, count, seed);
    inputs_free(&inputs);
    loaded_free(&loaded);
    return status;
}

const Subcommand recovery_subcommand = {
    "recovery",
    "[--json] GRAMMAR [PATH...]",
    "measure how well the parser recovers from errors, and offer error rules",
    options,
    0,
    ANY_NUMBER,
    run};
