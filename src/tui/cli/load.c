#include "tui/cli/load.h"

#include "tui/cli/console.h"

#include <poll.h>
#include <pthread.h>
#include <unistd.h>

bool load_grammar(const Arguments *arguments, Loaded *out) {
    *out = (Loaded){.options = arguments->build,
                    .is_from_input = strcmp(arguments->grammar_path, "-") == 0};
    Buffer messages = {0};
    out->source = source_load(arguments->grammar_path, GRAMMAR_SIZE_LIMIT, &messages);
    if (out->source) {
        out->grammar = grammar_read(out->source, &out->diagnostics);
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

/* Reports on standard error until the write end of its pipe is closed. */
typedef struct {
    Budget budget;
    int pipe[2];
} Watcher;

static void *show_progress(void *data) {
    enum { INTERVAL_MS = 500 };
    Watcher *watcher = data;
    int shown = 0;
    while (poll(&(struct pollfd){watcher->pipe[0], POLLIN, 0}, 1, INTERVAL_MS) == 0)
        shown =
            int_max(shown, fprintf(stderr, "\rBuilding the machine: %d ", watcher->budget.done));
    if (shown)
        fprintf(stderr, "\r%*s\r", shown, "");
    return NULL;
}

static Machine *build_watched(const Loaded *loaded, Buffer *problem) {
    BuildOptions options = loaded->options;
    Watcher watcher = {0};
    if (!isatty(STDERR_FILENO) || pipe(watcher.pipe) != 0)
        return machine_build(loaded->grammar, &options, problem);
    pthread_t thread;
    bool has_thread = pthread_create(&thread, NULL, show_progress, &watcher) == 0;
    options.budget = &watcher.budget;
    Machine *machine = machine_build(loaded->grammar, &options, problem);
    close(watcher.pipe[1]);
    if (has_thread)
        pthread_join(thread, NULL);
    close(watcher.pipe[0]);
    return machine;
}

bool load_build(Loaded *loaded) {
    Buffer problem = {0};
    loaded->machine = build_watched(loaded, &problem);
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
