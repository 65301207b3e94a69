#include "core/explain/findings.h"
#include "render/edits/changes.h"
#include "render/edits/input_changes.h"
#include "render/json.h"
#include "tui/cli/subcommands.h"
#include "tui/startup/console.h"
#include "tui/startup/load.h"

static const Option options[] = {
    {"json", 0, NULL, "print the differences as JSON"},
    {"inputs", 0, "PATH", "also say what the edit does to these files; may be repeated"},
    {"deny", 0, "KINDS",
     "what gives exit status 1: any of lost,gained,regrouped,recovery (default all)"},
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

enum { DENY_RECOVERY = INPUT_CHANGE_COUNT, DENY_COUNT };

/* A bit for each InputChangeKind, and for recovery; -1 after an error. */
static int read_denied(const Arguments *arguments) {
    static const char *const names[DENY_COUNT] = {"lost", "gained", "regrouped", "recovery"};
    const char *words = arguments_value(arguments, "deny");
    int denied = words ? 0 : (1 << DENY_COUNT) - 1;
    for (size_t length; words; words = words[length] ? words + length + 1 : NULL) {
        int kind = 0;
        length = strcspn(words, ",");
        while (kind < DENY_COUNT &&
               (strlen(names[kind]) != length || strncmp(words, names[kind], length) != 0))
            kind++;
        if (kind == DENY_COUNT) {
            console_error("--deny takes lost, gained, regrouped and recovery, with commas between; "
                          "not '%.*s'",
                          (int)length, words);
            return -1;
        }
        denied |= 1 << kind;
    }
    return denied;
}

static bool is_denied(int denied, const EditEffects *effects, const InputChanges *changes) {
    static const InputChangeKind kinds[CHANGE_KIND_COUNT] = {[CHANGE_LOST] = INPUT_LOST,
                                                             [CHANGE_REMOVED] = INPUT_LOST,
                                                             [CHANGE_RESTORED] = INPUT_GAINED,
                                                             [CHANGE_ADDED] = INPUT_GAINED,
                                                             [CHANGE_REGROUPED] = INPUT_REGROUPED};
    bool is_any = (denied >> DENY_RECOVERY & 1) && edit_changes_recovery(effects);
    for (ChangeKind kind = 0; kind < CHANGE_KIND_COUNT; kind++)
        for (int parser = 0; parser < effects->count; parser++)
            is_any |= (denied >> kinds[kind] & 1) &&
                      effects->parsers[parser].difference.changes[kind].count +
                              changes->counts[kinds[kind]] >
                          0;
    return is_any;
}

static Status print_difference(const Arguments *arguments, DifferenceAim aim,
                               const Loaded versions[VERSION_COUNT],
                               const UserInputs inputs[VERSION_COUNT]) {
    const Loaded *old = &versions[VERSION_OLD], *edited = &versions[VERSION_NEW];
    const Machine *const machines[] = {old->machine, edited->machine};
    const BuildOptions *const builds[] = {&old->options, &edited->options};
    EditEffects effects = edit_effects_find(machines, builds, aim, NULL);
    InputChanges changes = input_changes_find(
        (const UserInputs *[]){&inputs[VERSION_OLD], &inputs[VERSION_NEW]}, machines, builds);
    if (arguments_value(arguments, "json")) {
        Buffer json = {0};
        open_json_report(&json);
        put_changes_json(&json, &effects, changes.list.count > 0);
        if (inputs[VERSION_OLD].list.count > 0)
            put_input_changes_json(&json, &changes);
        close_json_report(&json);
        console_write(&json);
        buffer_free(&json);
    } else {
        Text text = {0};
        text_add(&text, STYLE_HEADING, "old: %s\nnew: %s\n", old->source->path,
                 edited->source->path);
        render_input_changes(&text, &changes, aim.wants_all);
        render_changes(&text, &effects, edited->machine, aim.wants_all);
        console_print_wrapped(&text);
        text_free(&text);
    }
    const Status status =
        is_denied(read_denied(arguments), &effects, &changes) ? STATUS_FOUND : STATUS_OK;
    input_changes_free(&changes);
    edit_effects_free(&effects);
    return status;
}

/* Under git the old file lies elsewhere, so both take the scanner and the inputs of the new one. A
 * list of tokens need only fit one of them. */
static bool load_both_inputs(const Arguments *arguments, const char *path,
                             Loaded versions[VERSION_COUNT], UserInputs inputs[VERSION_COUNT]) {
    bool is_sound = true;
    for (int version = VERSION_NEW; version >= VERSION_OLD && is_sound; version--) {
        load_scanner_quietly(path, &versions[version]);
        if (version == VERSION_NEW)
            tell_of_scanner(&versions[version]);
        add_given_inputs(arguments, "inputs", &inputs[version]);
        if (inputs[version].list.count == 0)
            inputs_add_named(&inputs[version], &versions[version].scanning->settings, false);
        is_sound = load_inputs(arguments, &versions[version], &inputs[version]);
        if (!is_sound && version == VERSION_OLD)
            fputs(buffer_text(&versions[version].scanning->messages), stderr);
    }
    for (int i = 0; i < int_min(inputs[VERSION_OLD].list.count, inputs[VERSION_NEW].list.count);
         i++)
        if (inputs[VERSION_OLD].list.items[i].problem &&
            inputs[VERSION_NEW].list.items[i].problem) {
            fputs(inputs[VERSION_NEW].list.items[i].problem, stderr);
            is_sound = false;
        }
    return is_sound;
}

static Status run(const Arguments *arguments) {
    const char *paths[] = {arguments->grammar_path, arguments->operands.items[0]};
    if (strcmp(paths[0], "-") == 0 && strcmp(paths[1], "-") == 0) {
        console_error("the two grammars cannot both come from standard input");
        return STATUS_TROUBLE;
    }
    DifferenceAim aim = {.tries_losses = true,
                         .wants_all = arguments_value(arguments, "all") != NULL};
    if (!arguments_number(arguments, "effort", 1, MOST_EFFORT, &aim.effort) ||
        read_denied(arguments) < 0)
        return STATUS_TROUBLE;
    Loaded versions[VERSION_COUNT] = {0};
    UserInputs inputs[VERSION_COUNT] = {0};
    const bool has_old = load_version(arguments, paths[0], &versions[VERSION_OLD]);
    /* JSON is one object, so it has the errors of the first file that has any. */
    const bool goes_on = has_old || !arguments_value(arguments, "json");
    const bool has_both = goes_on && load_version(arguments, paths[1], &versions[VERSION_NEW]) &&
                          has_old &&
                          (is_absent(paths[0]) || is_absent(paths[1]) ||
                           load_both_inputs(arguments, paths[1], versions, inputs));
    const Status status =
        has_both ? print_difference(arguments, aim, versions, inputs) : STATUS_TROUBLE;
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++) {
        inputs_free(&inputs[version]);
        loaded_free(&versions[version]);
    }
    return status;
}

const Subcommand diff_subcommand = {
    "diff",
    "[--json] OLD NEW",
    "show the input that an edit makes the parser reject, accept or group differently",
    options,
    1,
    1,
    run};
