#include "core/base/output.h"
#include "core/explain/listing.h"
#include "render/json.h"
#include "render/suite/coverage.h"
#include "tui/cli/subcommands.h"
#include "tui/startup/console.h"
#include "tui/startup/load.h"

enum { FAILURES_IN_FULL = 10 };

static const Option options[] = {
    {"invalid", 0, "PATH", "inputs that must be rejected; may be repeated"},
    {"json", 0, NULL, "print the results and the coverage as JSON"},
    {"all", 0, NULL, "list every unused rule, and explain every failure in full"},
    {"quiet", 'q', NULL, "leave out the coverage"},
    {"lcov", 0, "FILE", "write the coverage of the grammar's lines, in lcov's format"},
    {0},
};

static int count_failures(const TestReport *report) {
    int count = 0;
    for (int i = 0; i < report->inputs->list.count; i++)
        count += !input_passes(&report->inputs->list.items[i], report->coverage->verdicts[i]);
    return count;
}

static void print_report(const Arguments *arguments, const TestReport *report) {
    const bool in_full = arguments_value(arguments, "all") != NULL;
    Text text = {0};
    if (!arguments_value(arguments, "quiet")) {
        if (count_failures(report) > 0)
            text_add(&text, STYLE_BAD, "Some inputs fail; their errors are at the end.\n\n");
        render_coverage(&text, report, in_full, console_width());
        text_newline(&text);
        console_print_wrapped(&text);
        fflush(stdout);
    }
    for (int i = 0, failures = 0; i < report->inputs->list.count; i++) {
        Buffer message = {0};
        if (!input_passes(&report->inputs->list.items[i], report->coverage->verdicts[i]))
            explain_failure(&message, report, i, in_full || failures++ < FAILURES_IN_FULL);
        fputs(buffer_text(&message), stderr);
        buffer_free(&message);
    }
    text_test_counts(&text, report);
    text_add(&text, STYLE_PLAIN, ".\n");
    console_print_wrapped(&text);
    text_free(&text);
}

static bool save_lcov(const char *path, const TestReport *report) {
    Buffer contents = {0}, problem = {0};
    for (int i = 0; i < report->inputs->list.count; i++)
        if (!problem.length && is_same_file(path, report->inputs->list.items[i].path))
            buffer_printf(&problem, "--lcov would overwrite the input %s; name another file", path);
    write_lcov(&contents, report);
    const bool is_written = !problem.length && output_write(path, &contents, &problem);
    if (!is_written)
        console_error("%s", buffer_text(&problem));
    buffer_free(&contents);
    buffer_free(&problem);
    return is_written;
}

static Status test(const Arguments *arguments, const Loaded *loaded, const UserInputs *inputs) {
    Listing listing;
    Buffer output = {0};
    listing_open(&listing, loaded->machine, &loaded->options, &output);
    Coverage coverage = coverage_find(inputs, loaded->machine, &loaded->options, listing.findings);
    const TestReport report = {inputs, &coverage, loaded->machine,
                               machine_of_bison(loaded->machine, &loaded->options),
                               listing.findings};
    if (arguments_value(arguments, "json")) {
        buffer_truncate(&output, 0);
        open_json_report(&output);
        put_test_json(&output, &report);
        close_json_report(&output);
        console_write(&output);
    } else {
        print_report(arguments, &report);
    }
    Status status = count_failures(&report) > 0 ? STATUS_FOUND : STATUS_OK;
    if (arguments_value(arguments, "lcov") &&
        !save_lcov(arguments_value(arguments, "lcov"), &report))
        status = STATUS_TROUBLE;
    coverage_free(&coverage);
    listing_free(&listing);
    buffer_free(&output);
    return status;
}

static Status run(const Arguments *arguments) {
    UserInputs inputs = {0};
    for (int i = 0; i < arguments->operands.count; i++)
        inputs_add(&inputs, arguments->operands.items[i], false);
    add_given_inputs(arguments, "invalid", &inputs);
    if (inputs.list.count == 0)
        inputs_add_named(&inputs, &arguments->settings, true);
    Loaded loaded = {0};
    Status status = STATUS_TROUBLE;
    if (inputs.list.count == 0)
        console_error("name files or folders to test, here or as \"inputs PATH\" in the settings");
    else if (load_machine(arguments, &loaded) && load_inputs(arguments, &loaded, &inputs))
        status = test(arguments, &loaded, &inputs);
    inputs_free(&inputs);
    loaded_free(&loaded);
    return status;
}

const Subcommand test_subcommand = {"test",
                                    "[--json] GRAMMAR [PATH...]",
                                    "parse files and folders, and say which rules they use",
                                    options,
                                    0,
                                    ANY_NUMBER,
                                    run};
