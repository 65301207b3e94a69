#include "render/names.h"
#include "render/recovery/failures.h"
#include "tui/cli/subcommands.h"
#include "tui/startup/console.h"
#include "tui/startup/load.h"

static const Option options[] = {
    {"json", 0, NULL, "print the list as JSON"},
    {"all", 0, NULL, "add to each the %error line that would give it a message"},
    {0},
};

static void print_failures(const Failures *failures, bool in_full) {
    Text text = {0};
    text_failure_count(&text, failures);
    const bool has_messages = failures->machine->grammar->syntax == SYNTAX_YACC;
    text_add(&text, STYLE_PLAIN,
             ". Each is shown with a shortest wrong input, with • before the bad token%s.\n",
             has_messages ? ", and the message that your users get" : "");
    if (has_messages && !in_full)
        text_add(&text, STYLE_DIM,
                 "ltyacc, Lanetrace's own yacc, lets you write your own message for each. Add "
                 "--all to see the line to put in your grammar.\n");
    text_newline(&text);
    console_print_wrapped(&text);
    for (int i = 0; i < failures->list.count; i++) {
        text_add(&text, STYLE_HEADING, "state ");
        text_state(&text, failures->machine, failures->list.items[i].state);
        text_pad(&text, int_max(text_column(&text) + 1, 11));
        text_hang(&text);
        text_failure(&text, failures, i);
        text_newline(&text);
        render_failure(&text, failures, i, in_full);
        console_print_wrapped(&text);
    }
    text_free(&text);
}

static Status run(const Arguments *arguments) {
    Loaded loaded;
    const bool is_loaded = load_machine(arguments, &loaded);
    if (is_loaded) {
        load_any_scanner(arguments, &loaded);
        Failures failures = failures_find(loaded.machine, &loaded.options);
        Buffer json = {0};
        if (arguments_value(arguments, "json")) {
            write_failures_json(&json, &failures);
            console_write(&json);
        } else {
            print_failures(&failures, arguments_value(arguments, "all") != NULL);
        }
        buffer_free(&json);
        failures_free(&failures);
    }
    loaded_free(&loaded);
    return is_loaded ? STATUS_OK : STATUS_TROUBLE;
}

const Subcommand errors_subcommand = {
    "errors",
    "[--json] GRAMMAR",
    "list the syntax errors that the parser can find, with their messages",
    options,
    0,
    0,
    run};
