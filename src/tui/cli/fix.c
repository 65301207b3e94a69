#include "core/base/output.h"
#include "core/base/unicode.h"
#include "render/edits/fixes.h"
#include "render/edits/patch.h"
#include "tui/cli/console.h"
#include "tui/cli/load.h"
#include "tui/cli/subcommands.h"

#include <limits.h>
#include <unistd.h>

static const Option options[] = {
    {"write", 0, NULL, "change the file, and print no diff"},
    {0},
};

/* git apply takes only names within the folder that it runs in. */
static const char *relative_path(const char *path) {
    char folder[PATH_MAX];
    const size_t length = getcwd(folder, sizeof folder) ? strlen(folder) : 0;
    if (length > 0 && strncmp(path, folder, length) == 0 && path[length] == '/')
        path += length;
    while (*path == '/' || strncmp(path, "./", 2) == 0)
        path++;
    return path;
}

/* A terminal gets it as text, and anything else the very bytes. */
static void print_patch(const Source *source, const Buffer *edited) {
    Buffer before = {0}, patch = {0};
    buffer_append(&before, source_bytes(source), (size_t)source->saved_length);
    write_patch(&patch, relative_path(source->path), &before, edited);
    buffer_truncate(&before, 0);
    for (size_t at = 0; isatty(STDOUT_FILENO) && at < patch.length; at++) {
        const size_t length = strcspn(patch.data + at, "\n\t\r");
        escape_for_terminal(&before, patch.data + at, length);
        at += length;
        buffer_append(&before, patch.data + at, patch.data[at] != '\r');
    }
    console_write(before.length ? &before : &patch);
    buffer_free(&before);
    buffer_free(&patch);
}

/* The search can take a while, in which the file may have been saved. */
static bool save(const Source *source, const Buffer *edited) {
    Buffer problem = {0};
    Source *now = source_load(source->path, GRAMMAR_SIZE_LIMIT, &problem);
    const bool is_unedited = now && source_same_bytes(now, source);
    const bool is_saved = is_unedited && output_write(source->path, edited, &problem);
    if (!is_unedited)
        console_error("%s has been edited meanwhile, so it is left alone", source->path);
    else if (!is_saved)
        console_error("%s", buffer_text(&problem));
    source_free(now);
    buffer_free(&problem);
    return is_saved;
}

static Status mend(const Loaded *loaded, bool writes) {
    Mending mending;
    Buffer problem = {0}, edited = {0};
    bool is_done = mend_grammar(loaded->machine, &loaded->options, &mending, &problem);
    if (!is_done)
        console_error("%s", buffer_text(&problem));
    if (is_done && mending.applied.count > 0) {
        source_encode(loaded->source, mending.text.data, mending.text.length, &edited);
        if (writes)
            is_done = save(loaded->source, &edited);
        else
            print_patch(loaded->source, &edited);
    }
    if (is_done) {
        Text text = {0};
        render_mending(&text, &mending, loaded->options.algorithm);
        fflush(stdout);
        console_tell(&text);
    }
    const Status status = !is_done                      ? STATUS_TROUBLE
                          : mending.conflicts_after > 0 ? STATUS_FOUND
                                                        : STATUS_OK;
    mending_free(&mending);
    buffer_free(&problem);
    buffer_free(&edited);
    return status;
}

static bool can_deliver(const Loaded *loaded, bool writes) {
    if (writes && loaded->is_from_input)
        console_error("--write needs a file, not standard input");
    else if (!writes && encoding_is_utf16(loaded->source->encoding))
        console_error("%s is in UTF-16, which a diff cannot hold; use --write",
                      loaded->source->path);
    else
        return true;
    return false;
}

static Status run(const Arguments *arguments) {
    const bool writes = arguments_value(arguments, "write") != NULL;
    Loaded loaded;
    Status status = STATUS_TROUBLE;
    if (load_grammar(arguments, &loaded) && can_deliver(&loaded, writes)) {
        /* The result has to be free of conflicts for the tool that the user builds with. */
        if (!arguments_value(arguments, "algorithm") && loaded.grammar->syntax == SYNTAX_YACC &&
            !grammar_define(loaded.grammar, "lr.type"))
            loaded.options.algorithm = ALGORITHM_LALR;
        status = load_build(&loaded) ? mend(&loaded, writes) : STATUS_TROUBLE;
    }
    loaded_free(&loaded);
    return status;
}

const Subcommand fix_subcommand = {
    "fix",
    "[--write] GRAMMAR",
    "print, as one diff, every edit that mends a conflict and keeps the language",
    options,
    0,
    0,
    run};
