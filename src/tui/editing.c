#include "tui/editing.h"

#include "core/base/output.h"
#include "core/lr/tools/tools.h"
#include "render/edits/changes.h"
#include "render/edits/input_changes.h"
#include "render/run/errors.h"
#include "tui/summary.h"
#include "tui/watch.h"

/* What a fix replaced. The files are NULL if it changed only the options. */
typedef struct {
    Source *before, *after;
    BuildOptions options;

} Undo;

struct Editing {
    bool has_file;
    int missed_looks; /* in a row */
    struct stat seen; /* the file at the last look */
    struct stat scanner_seen, settings_seen;
    BuildOptions wanted; /* of the rebuild under way */
    Loaded broken;       /* the file, while it has errors */
    Text changes;
    VECTOR(Undo) undos;
};

typedef struct {
    Loaded loaded; /* has a source if the grammar is to be read anew */
    const Grammar *grammar;
    const Machine *old; /* the session's */
    BuildOptions old_options;
    Text input_news, news, changes; /* how the new machine differs from it */

    const char *done; /* starts the message */
    Buffer problem;
} Rebuild;

static const char SCANNER_HAS_ERRORS[] = "The scanner cannot be used; :errors says why.";

Editing *editing_open(const Session *session) {
    Editing *editing = NEW(Editing, 1);
    const char *path = session->grammar->source->path;
    struct stat file;
    editing->has_file = session->kind != SESSION_SEALED && !session->loaded.is_from_input &&
                        stat(path, &file) == 0 && S_ISREG(file.st_mode);
    return editing;
}

static void undo_free(Undo undo) {
    source_free(undo.before);
    source_free(undo.after);
}

void editing_free(Editing *editing) {
    while (editing->undos.count)
        undo_free(VECTOR_POP(&editing->undos));
    VECTOR_FREE(&editing->undos);
    loaded_free(&editing->broken);
    text_free(&editing->changes);
    free(editing);
}

static void compare_on_inputs(Rebuild *rebuild) {
    const Loaded *loaded = &rebuild->loaded;
    const Machine *const machines[] = {rebuild->old, loaded->machine};
    UserInputs inputs[VERSION_COUNT] = {0};
    if (!loaded->scanning || loaded->scanning->messages.length ||
        !rebuild->old->grammar->scanner != !loaded->grammar->scanner)
        return;
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++) {
        inputs_add_named(&inputs[version], &loaded->scanning->settings, false);
        inputs_read(&inputs[version], machines[version], &loaded->options);
    }
    InputChanges changes = input_changes_find(
        (const UserInputs *[]){&inputs[VERSION_OLD], &inputs[VERSION_NEW]}, machines,
        (const BuildOptions *[]){&rebuild->old_options, &loaded->options});
    text_input_changes(&rebuild->input_news, &changes);
    render_input_changes(&rebuild->changes, &changes, false);
    input_changes_free(&changes);
    inputs_free(&inputs[VERSION_OLD]);
    inputs_free(&inputs[VERSION_NEW]);
}

static void rebuild_work(void *data, Budget *budget) {
    Rebuild *rebuild = data;
    Loaded *loaded = &rebuild->loaded;
    if (loaded->source)
        rebuild->grammar = loaded->grammar =
            grammar_open(loaded->source, &rebuild->old->grammar->options, &loaded->diagnostics);
    if (!rebuild->grammar)
        return;
    if (loaded->source) {
        loaded->grammar->shows_tokens = rebuild->old->grammar->shows_tokens;
        load_scanner_quietly(loaded->source->path, loaded);
    }
    if (loaded->source && loaded->options.algorithm_is_default)
        loaded->options.algorithm = algorithm_default(rebuild->grammar);
    if (loaded->source)
        loaded->options.units = units_default(rebuild->grammar, loaded->options.units);
    loaded->options.budget = budget;
    loaded->machine = machine_build(rebuild->grammar, &loaded->options, &rebuild->problem);
    if (!loaded->machine)
        return;
    if (loaded->source)
        warn_of_tool_differences(loaded->machine, &loaded->options, &loaded->diagnostics);
    compare_on_inputs(rebuild);
    EditEffects effects =
        edit_effects_find((const Machine *[]){rebuild->old, loaded->machine},
                          (const BuildOptions *[]){&rebuild->old_options, &loaded->options},
                          (DifferenceAim){.tries_losses = true}, budget);
    text_changes(&rebuild->news, &effects);
    render_changes(&rebuild->changes, &effects, loaded->machine, false);
    edit_effects_free(&effects);
}

static void adopt(Session *session, Rebuild *rebuild) {
    Editing *editing = session->editing;
    Loaded *loaded = &rebuild->loaded;
    Text sentence = {0};
    text_add(&sentence, STYLE_PLAIN, "%s:", rebuild->done);
    text_append(&sentence, &rebuild->input_news);
    text_add(&sentence, STYLE_PLAIN, " ");
    summary_of_machine(&sentence, loaded->machine, &loaded->options, false);
    text_add(&sentence, STYLE_PLAIN, ".");
    if (rebuild->grammar->error_count)
        text_add(&sentence, STYLE_BAD, " The actions have errors; :errors shows them.");
    if (loaded->scanning && loaded->scanning->messages.length)
        text_add(&sentence, STYLE_BAD, " %s", SCANNER_HAS_ERRORS);
    text_append(&sentence, &rebuild->news);
    text_clear(&editing->changes);
    text_append(&editing->changes, &rebuild->changes);
    if (loaded->source)
        loaded_free(&editing->broken);
    session_replace(session, loaded);
    session_clear_message(session);
    text_append(&session->message, &sentence);
    text_free(&sentence);
}

static void rebuild_finish(Session *session, void *data, bool cancelled) {
    Rebuild *rebuild = data;
    if (cancelled) {
        session_say(session, "Cancelled. The machine is as it was.");
    } else if (rebuild->loaded.machine) {
        adopt(session, rebuild);
    } else if (rebuild->grammar) {
        session_fail(session, "%s", buffer_text(&rebuild->problem));
    } else {
        loaded_free(&session->editing->broken);
        session->editing->broken = rebuild->loaded;
        rebuild->loaded = (Loaded){0};
        session_close_page(session);
        editing_show_errors(session);
        session_fail(session, "the file has errors, so the last good machine stays");
    }
    loaded_free(&rebuild->loaded);
    buffer_free(&rebuild->problem);
    text_free(&rebuild->news);
    text_free(&rebuild->input_news);
    text_free(&rebuild->changes);
    free(rebuild);
}

static const JobKind rebuild_job = {"Building the machine", rebuild_work, rebuild_finish, 150};

/* Takes over `source`, which may be NULL. */
static void start_rebuild(Session *session, Source *source, BuildOptions options,
                          const char *done) {
    if (!source && job_is_running(session, &rebuild_job))
        session->editing->seen = (struct stat){0}; /* the job that gives way may be a reload */
    job_stop(session, &rebuild_job);
    session_clear_message(session);
    Rebuild *rebuild = NEW(Rebuild, 1);
    *rebuild = (Rebuild){.loaded = {.source = source,
                                    .options = options,
                                    .wanted_scanner = session->loaded.wanted_scanner},
                         .grammar = session->grammar,
                         .old = session->machine,
                         .old_options = *session->options,

                         .done = done};
    /* Choosing an algorithm is no edit of the parser that Bison builds. */
    rebuild->old_options.algorithm_is_default &= source != NULL;
    session->editing->wanted = options;
    job_start(session, &rebuild_job, rebuild);
}

void editing_rebuild(Session *session, const BuildOptions *options) {
    start_rebuild(session, NULL, *options, "Built");
}

bool editing_has_file(Session *session) {
    return session->editing->has_file ||
           session_fail(session,
                        session->outer
                            ? "the shrunk grammar has no file; :save FILE writes one"
                            : "the grammar came through a pipe, so there is no file to change");
}

static Source *read_file(Session *session) {
    const char *path = session->grammar->source->path;
    if (stat(path, &session->editing->seen) != 0)
        session->editing->seen = (struct stat){0};
    Buffer problem = {0};
    Source *source = source_load(path, GRAMMAR_SIZE_LIMIT, &problem);
    if (!source)
        session_fail_to_read(session, &problem);
    buffer_free(&problem);
    return source;
}

static bool reload_from(Session *session, Source *source) {
    bool is_busy = job_is_running(session, &rebuild_job);
    if (source)
        start_rebuild(session, source, is_busy ? session->editing->wanted : *session->options,
                      "Reloaded");
    return source != NULL;
}

bool editing_reload(Session *session) {
    return reload_from(session, read_file(session));
}

/* Editors take the file away for a moment while they save it. */
enum { LOOKS_UNTIL_GONE = 3 };

bool editing_file_is_gone(const Session *session) {
    return session->editing->missed_looks == LOOKS_UNTIL_GONE;
}

/* Returns whether the file has only now come to count as gone. */
static bool miss_file(Session *session) {
    if (editing_file_is_gone(session))
        return false;
    session->editing->missed_looks++;
    if (editing_file_is_gone(session))
        session_clear_message(session);
    return editing_file_is_gone(session);
}

static bool have_same_options(const Settings *a, const Settings *b) {
    for (int i = 0; a->options.count == b->options.count && i < a->options.count; i++)
        if (strcmp(a->options.items[i], b->options.items[i]) != 0)
            return false;
    return a->options.count == b->options.count;
}

void editing_read_scanner(Session *session) {
    const Loaded *loaded = &session->loaded;
    ScannerSetup *setup =
        scanner_set_up(session->grammar, loaded->is_from_input ? "-" : loaded->source->path,
                       loaded->wanted_scanner);
    const bool is_first = !loaded->scanning;
    const bool keeps_options =
        is_first || have_same_options(&setup->settings, &loaded->scanning->settings);
    Text before = session->message;
    session->message = (Text){0};
    session_replace_scanner(session, setup);
    session_clear_message(session);
    if (setup->messages.length)
        text_add(&session->message, STYLE_BAD, "%s", SCANNER_HAS_ERRORS);
    else if (!keeps_options)
        session_say(session, "The settings' options take effect when lanetrace next starts.");
    else if (!is_first)
        session_say(session, "Reloaded %s.", setup->path ? setup->path : "the settings");
    else if (before.spans.count)
        text_append(&session->message, &before);
    else if (setup->scanner && setup->was_found)
        session_say(session, "The scanner is %s. Press T to see examples as tokens.", setup->path);
    text_free(&before);
}

/* A reload of the grammar reads the scanner too. */
static bool watch_scanner(Session *session) {
    const ScannerSetup *setup = session->loaded.scanning;
    if (!setup || job_is_running(session, &rebuild_job) ||
        !(file_differs(setup->path, setup->source, &session->editing->scanner_seen) ||
          file_differs(setup->settings.path, setup->settings.source,
                       &session->editing->settings_seen)))
        return false;
    editing_read_scanner(session);
    return true;
}

static bool watch_grammar(Session *session) {
    Editing *editing = session->editing;
    struct stat now;
    if (!editing->has_file)
        return false;
    if (stat(session->grammar->source->path, &now) != 0)
        return miss_file(session);
    const bool is_back = editing_file_is_gone(session);
    editing->missed_looks = 0;
    if (status_is_same(&now, &editing->seen))
        return is_back;
    bool is_first_look = !editing->seen.st_ino;
    Source *source = read_file(session);
    const Source *known =
        editing->broken.source ? editing->broken.source : session->grammar->source;
    if (source && strcmp(source->text, known->text) == 0 &&
        (is_first_look || !job_is_running(session, &rebuild_job))) {
        source_free(source);
        return is_back;
    }
    reload_from(session, source);
    return true;
}

bool editing_watch(Session *session) {
    bool has_news = watch_grammar(session) || watch_scanner(session);
    for (int i = 0; i < VIEW_COUNT; i++)
        has_news |= views[i]->watch && views[i]->watch(session);
    return has_news;
}

/* The file as it is now, provided that it still holds the `expected` text. */
static Source *read_unedited(Session *session, const Source *expected) {
    Source *source = editing_has_file(session) ? read_file(session) : NULL;
    if (!source || strcmp(source->text, expected->text) == 0)
        return source;
    session_fail(session, "%s has been edited meanwhile, so it is left alone", source->path);
    session->editing->seen = (struct stat){0};
    source_free(source);
    return NULL;
}

/* Saves `text` in the manner of `model`, and returns the file as it then is. */
static Source *save(Session *session, const Source *model, const char *text) {
    Buffer bytes = {0}, problem = {0};
    source_encode(model, text, strlen(text), &bytes);
    const bool good = output_write_precious(model->path, &bytes, &problem);
    if (!good) {
        session_fail(session, "%s", buffer_text(&problem));
        session->editing->seen = (struct stat){0};
    }
    buffer_free(&bytes);
    buffer_free(&problem);
    return good ? read_file(session) : NULL;
}

bool editing_apply(Session *session, const Buffer *text, const BuildOptions *options) {
    Undo undo = {.options = *session->options};
    Source *source = NULL;
    if (text) {
        undo.before = read_unedited(session, session->grammar->source);
        source = undo.before ? save(session, undo.before, buffer_text(text)) : NULL;
        if (!source) {
            undo_free(undo);
            return false;
        }
        undo.after = source_copy(source);
    }
    VECTOR_PUSH(&session->editing->undos, undo);
    BuildOptions after = *options;
    after.algorithm_is_default &= text || options->algorithm == session->options->algorithm;
    start_rebuild(session, source, after, "Applied (u undoes it)");
    return true;
}

/* Brings back the very bytes, unless the file has since been saved with other line ends or in
 * another encoding: that is the user's change, and stays. */
static Source *restore(Session *session, const Undo *undo) {
    Source *now = read_unedited(session, undo->after);
    if (!now)
        return NULL;
    const Source *model = source_same_bytes(now, undo->after) ? undo->before : now;
    Source *source = save(session, model, undo->before->text);
    source_free(now);
    return source;
}

bool editing_undo(Session *session) {
    Editing *editing = session->editing;
    if (!editing->undos.count)
        return session_fail(session, "there is no fix to undo");
    Undo undo = VECTOR_LAST(&editing->undos);
    Source *source = undo.before ? restore(session, &undo) : NULL;
    if (undo.before && !source)
        return false;

    start_rebuild(session, source, undo.options, "Undone");
    undo_free(VECTOR_POP(&editing->undos));
    return true;
}

int editing_error_line(const Session *session) {
    const Loaded *broken = &session->editing->broken;
    for (int i = 0; i < broken->diagnostics.list.count; i++) {
        const Diagnostic *diagnostic = &broken->diagnostics.list.items[i];
        if (diagnostic->severity == SEVERITY_ERROR)
            return source_line_of(broken->source, int_max(diagnostic->location.offset, 0));
    }
    return 0;
}

void editing_show_errors(Session *session) {
    const Loaded *broken = &session->editing->broken;
    const Loaded *file = broken->source ? broken : &session->loaded;
    Buffer messages = {0};
    diagnostics_format(&file->diagnostics, file->source, &messages);
    const ScannerSetup *setup = session->loaded.scanning;
    if (setup && setup->messages.length) {
        buffer_string(&messages, setup->messages.data);
        render_messages(session_page(session, "Errors"), messages.data);
    } else if (messages.length)
        render_messages(session_page(session, "%s in %s",
                                     file->diagnostics.error_count ? "Errors" : "Warnings",
                                     file->source->path),
                        messages.data);
    else
        session_say(session, "The file has no errors or warnings.");
    buffer_free(&messages);
}

void editing_show_changes(Session *session) {
    if (session->editing->changes.lines.count)
        text_append(session_page(session, "What the last rebuild changed"),
                    &session->editing->changes);
    else
        session_say(session, "Nothing has been rebuilt yet.");
}
