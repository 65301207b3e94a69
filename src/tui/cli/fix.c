#include "core/base/output.h"
#include "core/base/unicode.h"
#include "render/edits/fixes.h"
#include "render/edits/patch.h"
#include "tui/cli/patch_path.h"
#include "tui/cli/subcommands.h"
#include "tui/startup/console.h"
#include "tui/startup/load.h"

#include <unistd.h>

static const Option options[] = {
    {"write", 0, NULL, "change the file, and print no diff"},
    {0},
};

/* A terminal gets it as text, and anything else the very bytes. */
static void print_patch(const Source *source, const Buffer *edited) {
    Buffer before = {0}, patch = {0};
    buffer_append(&before, source_bytes(source), (size_t)source->saved_length);
    PatchPath path = patch_path_of(source->path);
    write_patch(&patch, buffer_text(&path.name), path.is_from_top, &before, edited);
    if (path.folder.length) {
        Text note = {0};
        text_add(
            &note, STYLE_WARNING,
            "Apply the diff in %s, since git apply passes over files outside its own folder.\n",
            path.folder.data);
        console_tell(&note);
    }
    buffer_free(&path.name);
    buffer_free(&path.folder);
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
    const bool is_saved = is_unedited && output_write_precious(source->path, edited, &problem);
    if (!is_unedited)
        console_error("%s has been edited meanwhile, so it is left alone", source->path);
    else if (!is_saved)
        console_error("%s", buffer_text(&problem));
    source_free(now);
    buffer_free(&problem);
    return is_saved;
}

static void tell_mending(const Arguments *arguments, const Loaded *loaded, const Mending *mending) {
    Buffer operands = {0};
    for (int i = 0; i < arguments->options.count; i++) {
        const GivenOption *given = &arguments->options.items[i];
        if (given->option == &options[0])
            continue;
        buffer_printf(&operands, "--%s%s", given->option->name, given->option->value ? "=" : "");
        escape_for_shell(&operands, given->value);
        buffer_char(&operands, ' ');
    }
    escape_for_shell(&operands, arguments->grammar_path);
    Text text = {0};
    render_mending(&text, mending,
                   algorithm_name(parser_is_open(loaded->grammar, &loaded->options)
                                      ? ALGORITHM_LALR
                                      : loaded->options.algorithm),
                   operands.data);
    fflush(stdout);
    console_tell(&text);
    buffer_free(&operands);
}

static Status mend(const Arguments *arguments, const Loaded *loaded, bool writes) {
    Mending mending;
    Buffer problem = {0}, edited = {0};
    bool is_done =
        mend_grammar(loaded->machine, &loaded->options, load_meter(), &mending, &problem);
    if (!is_done)
        console_error("%s", buffer_text(&problem));
    if (is_done && mending.applied.count > 0) {
        source_encode(loaded->source, mending.text.data, mending.text.length, &edited);
        if (writes)
            is_done = save(loaded->source, &edited);
        else
            print_patch(loaded->source, &edited);
    }
    if (is_done)
        tell_mending(arguments, loaded, &mending);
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
    if (load_grammar(arguments, &loaded) && can_deliver(&loaded, writes) && load_build(&loaded))
        status = mend(arguments, &loaded, writes);
    loaded_free(&loaded);
    return status;
}

const Subcommand fix_subcommand = {
    "fix",
    "[--write] GRAMMAR",
    "print, as one diff, every edit that mends a conflict and is proved to be safe",
    options,
    0,
    0,
    run};
