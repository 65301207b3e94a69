#include "tui/startup/load.h"

#include "core/lr/edition.h"
#include "core/lr/tools/tools.h"
#include "core/run/trace/trace.h"
#include "core/suite/inputs.h"
#include "render/diagnostics_json.h"
#include "render/json.h"
#include "tui/startup/console.h"

#include <unistd.h>

static void print_json_errors(const Arguments *arguments, const Loaded *loaded) {
    Buffer json = {0};
    open_json_report(&json);
    put_json_members(&json,
                     json_pack("{so so}", "file", text_json(arguments->grammar_path), "diagnostics",
                               diagnostics_json(&loaded->diagnostics, loaded->source)));
    close_json_report(&json);
    console_write(&json);
    buffer_free(&json);
}

static void read_file(const Arguments *arguments, Loaded *out) {
    static const char SEVERITY[] = ": error: ";
    Buffer problem = {0};
    out->source = source_load(arguments->grammar_path, GRAMMAR_SIZE_LIMIT, &problem);
    if (!out->source) {
        const char *cause = strstr(buffer_text(&problem), SEVERITY);
        diagnose_error(&out->diagnostics, NOWHERE, "%s", cause ? cause + strlen(SEVERITY) : "");
        fprintf(stderr, "%s\n", buffer_text(&problem));
        buffer_free(&problem);
        return;
    }
    out->grammar = grammar_open(out->source, &arguments->reading, &out->diagnostics);
    if (!out->grammar && trace_is_recognised(out->source)) {
        diagnostics_free(&out->diagnostics);
        diagnose_error(&out->diagnostics, NOWHERE, "this is a trace, not a grammar");
        console_error("%s is a trace, not a grammar; use 'lanetrace replay GRAMMAR TRACE'",
                      out->source->path);
        return;
    }
    if (out->grammar && out->grammar->syntax != SYNTAX_LEMON &&
        out->grammar->syntax != SYNTAX_YACC && arguments->defined.count)
        diagnose_remark(&out->diagnostics, NOWHERE,
                        "-D has an effect only on a grammar for yacc or Lemon");
    console_diagnose(&out->diagnostics, out->source);
}

static bool load(const Arguments *arguments, Loaded *out, bool despite_errors) {
    *out = (Loaded){.options = arguments->build,
                    .is_from_input = strcmp(arguments->grammar_path, "-") == 0,
                    .wanted_scanner = arguments_value(arguments, "scanner")};
    read_file(arguments, out);
    if (!out->grammar || (out->grammar->error_count && !despite_errors)) {
        if (arguments_value(arguments, "json"))
            print_json_errors(arguments, out);
        return false;
    }
    if (out->options.algorithm_is_default)
        out->options.algorithm = algorithm_default(out->grammar);
    out->grammar->shows_tokens = arguments_value(arguments, "tokens") != NULL;
    out->options.units = units_default(out->grammar, out->options.units);
    return true;
}

bool load_grammar(const Arguments *arguments, Loaded *out) {
    return load(arguments, out, false);
}

bool load_despite_errors(const Arguments *arguments, Loaded *out) {
    return load(arguments, out, true);
}

static void show_progress(const char *line) {
    fprintf(stderr, "\r%s\033[K", line);
}

Meter *load_meter(void) {
    return isatty(STDERR_FILENO) ? show_progress : NULL;
}

bool load_build(Loaded *loaded) {
    Buffer problem = {0};
    BuildOptions options = loaded->options;
    options.meter = load_meter();
    loaded->machine = machine_build(loaded->grammar, &options, &problem);
    if (!loaded->machine)
        console_error("%s", buffer_text(&problem));
    buffer_free(&problem);
    Diagnostics differences = {0};
    if (loaded->machine)
        warn_of_tool_differences(loaded->machine, &loaded->options, &differences);
    console_diagnose(&differences, loaded->source);
    diagnostics_merge(&loaded->diagnostics, &differences);
    return loaded->machine != NULL;
}

bool load_machine(const Arguments *arguments, Loaded *out) {
    return load_grammar(arguments, out) && load_build(out);
}

bool load_text(const char *path, const char *text, BuildOptions options, Loaded *out,
               Buffer *problem) {
    const Edition edition = edition_of_yacc(path, text, &options, problem);
    *out = (Loaded){edition.source, .is_from_input = true, .grammar = edition.grammar,
                    .options = options, .machine = edition.machine};
    return out->machine != NULL;
}

void load_scanner_quietly(const char *grammar_path, Loaded *loaded) {
    loaded->scanning = scanner_set_up(loaded->grammar, grammar_path, loaded->wanted_scanner);
    grammar_use_scanner(loaded->grammar, loaded->scanning->scanner);
}

void tell_of_scanner(const Loaded *loaded) {
    const ScannerSetup *setup = loaded->scanning;
    fputs(buffer_text(&setup->messages), stderr);
    if (setup->scanner && setup->was_found) {
        Text text = {0};
        text_add(&text, STYLE_PLAIN, "The scanner is %s.\n", setup->path);
        console_tell(&text);
    }
}

bool load_any_scanner(const Arguments *arguments, Loaded *loaded) {
    load_scanner_quietly(arguments->grammar_path, loaded);
    tell_of_scanner(loaded);
    return loaded->grammar->scanner != NULL;
}

bool load_scanner(const Arguments *arguments, Loaded *loaded) {
    if (load_any_scanner(arguments, loaded))
        return true;
    if (loaded->scanning->messages.length == 0)
        console_error("%s", NO_SCANNER);
    return false;
}

Source *load_input(const char *path) {
    Buffer problem = {0};
    Source *source = source_load_raw(path, INPUT_SIZE_LIMIT, &problem);
    if (!source)
        fprintf(stderr, "%s\n", buffer_text(&problem));
    buffer_free(&problem);
    return source;
}

void add_given_inputs(const Arguments *arguments, const char *option, UserInputs *inputs) {
    for (int i = 0; i < arguments->options.count; i++)
        if (strcmp(arguments->options.items[i].option->name, option) == 0)
            inputs_add(inputs, arguments->options.items[i].value, strcmp(option, "invalid") == 0);
}

bool load_inputs(const Arguments *arguments, Loaded *loaded, UserInputs *inputs) {
    if (!loaded->scanning)
        load_any_scanner(arguments, loaded);
    if (loaded->scanning->messages.length && inputs->list.count > 0)
        return false;
    inputs_read(inputs, loaded->machine, &(BuildOptions){.meter = load_meter()});
    return true;
}

bool inputs_were_read(const UserInputs *inputs) {
    bool are_read = true;
    for (int i = 0; i < inputs->list.count; i++)
        if (inputs->list.items[i].problem) {
            fputs(inputs->list.items[i].problem, stderr);
            are_read = false;
        }
    return are_read;
}

void loaded_free(Loaded *loaded) {
    scanner_setup_free(loaded->scanning);
    edition_free(&(Edition){loaded->source, loaded->grammar, loaded->machine});
    diagnostics_free(&loaded->diagnostics);
    *loaded = (Loaded){0};
}
