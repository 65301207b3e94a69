#include "tui/cli/load.h"

#include "core/run/trace/trace.h"
#include "tui/cli/console.h"

#include <unistd.h>

bool load_grammar(const Arguments *arguments, Loaded *out) {
    *out = (Loaded){.options = arguments->build,
                    .is_from_input = strcmp(arguments->grammar_path, "-") == 0};
    Buffer messages = {0};
    out->source = source_load(arguments->grammar_path, GRAMMAR_SIZE_LIMIT, &messages);
    if (out->source) {
        out->grammar = grammar_read(out->source, &out->diagnostics);
        if (!out->grammar && trace_is_recognised(out->source))
            console_error("%s is a trace, not a grammar; use 'lanetrace replay GRAMMAR TRACE'",
                          out->source->path);
        else
            diagnostics_format(&out->diagnostics, out->source, &messages);
    }
    if (messages.length && messages.data[messages.length - 1] != '\n')
        buffer_char(&messages, '\n');
    fputs(buffer_text(&messages), stderr);
    buffer_free(&messages);
    if (out->grammar && !arguments_value(arguments, "algorithm"))
        out->options.algorithm = algorithm_default(out->grammar);
    return out->grammar != NULL;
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
    return loaded->machine != NULL;
}

bool load_machine(const Arguments *arguments, Loaded *out) {
    return load_grammar(arguments, out) && load_build(out);
}

void loaded_free(Loaded *loaded) {
    if (loaded->machine)
        machine_free(loaded->machine);
    if (loaded->grammar)
        grammar_free(loaded->grammar);
    diagnostics_free(&loaded->diagnostics);
    if (loaded->source)
        source_free(loaded->source);
    *loaded = (Loaded){0};
}
