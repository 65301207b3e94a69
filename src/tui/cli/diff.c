#include "core/explain/findings.h"
#include "render/edits/changes.h"
#include "tui/cli/subcommands.h"
#include "tui/startup/console.h"
#include "tui/startup/load.h"

static const Option options[] = {
    {"json", 0, NULL, "print the differences as JSON"},
    {"all", 0, NULL, "list every variant of a change that was found"},
    {"effort", 0, "N", "search N times as long"},
    {0},
};

/* How git names the version of a file that a commit adds or removes. */
static bool is_absent(const char *path) {
    return strcmp(path, "/dev/null") == 0;
}

/* Its only sentence is `error`, which no scanner returns. */
static bool load_nothing(const Arguments *arguments, Loaded *out) {
    BuildOptions build = arguments->build;
    build.algorithm = ALGORITHM_LALR;
    Buffer problem = {0};
    const bool is_built = load_text("/dev/null", "%%\nnothing: error ;\n", build, out, &problem);
    buffer_free(&problem);
    return is_built;
}

static bool load_version(const Arguments *arguments, const char *path, Loaded *out) {
    Arguments own = *arguments;
    own.grammar_path = path;
    return is_absent(path) ? load_nothing(arguments, out) : load_machine(&own, out);
}

static Status print_difference(const Arguments *arguments, DifferenceAim aim, const Loaded *old,
                               const Loaded *edited) {
    EditEffects effects =
        edit_effects_find((const Machine *[]){old->machine, edited->machine},
                          (const BuildOptions *[]){&old->options, &edited->options}, aim, NULL);
    if (arguments_value(arguments, "json")) {
        Buffer json = {0};
        render_changes_json(&json, &effects);
        console_write(&json);
        buffer_free(&json);
    } else {
        Text text = {0};
        text_add(&text, STYLE_HEADING, "old: %s\nnew: %s\n", old->source->path,
                 edited->source->path);
        render_changes(&text, &effects, edited->machine, aim.wants_all);
        console_print_wrapped(&text);
        text_free(&text);
    }
    const Status status = edit_changes_sentences(&effects) ? STATUS_FOUND : STATUS_OK;
    edit_effects_free(&effects);
    return status;
}

static Status run(const Arguments *arguments) {
    const char *paths[] = {arguments->grammar_path, arguments->operands.items[0]};
    if (strcmp(paths[0], "-") == 0 && strcmp(paths[1], "-") == 0) {
        console_error("the two grammars cannot both come from standard input");
        return STATUS_TROUBLE;
    }
    DifferenceAim aim = {.tries_losses = true,
                         .wants_all = arguments_value(arguments, "all") != NULL};
    if (!arguments_number(arguments, "effort", 1, MOST_EFFORT, &aim.effort))
        return STATUS_TROUBLE;
    Loaded old, edited = {0};
    const bool has_old = load_version(arguments, paths[0], &old);
    /* JSON is one object, so it has the errors of the first file that has any. */
    const bool goes_on = has_old || !arguments_value(arguments, "json");
    const bool has_both = goes_on && load_version(arguments, paths[1], &edited) && has_old;
    /* Under git the old file lies elsewhere, so both take the scanner of the new one. */
    if (has_both && !is_absent(paths[1])) {
        load_scanner_quietly(paths[1], &edited);
        tell_of_scanner(&edited);
        load_scanner_quietly(paths[1], &old);
    }
    const Status status =
        has_both ? print_difference(arguments, aim, &old, &edited) : STATUS_TROUBLE;
    loaded_free(&old);
    loaded_free(&edited);
    return status;
}

const Subcommand diff_subcommand = {"diff",
                                    "[--json] OLD NEW",
                                    "show the sentences that an edit loses, gains or regroups",
                                    options,
                                    1,
                                    1,
                                    run};
