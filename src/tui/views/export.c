#include "tui/views/export.h"

#include "core/base/output.h"
#include "render/graph/pictures.h"
#include "render/graph/series/series_export.h"
#include "render/machine_json.h"
#include "tui/views/conflicts.h"
#include "tui/views/graph/graph.h"
#include "tui/views/parse/parse.h"

#include <ctype.h>
#include <stdio.h>

typedef enum {
    SUBJECT_MACHINE,
    SUBJECT_STATE,
    SUBJECT_LANES,
    SUBJECT_CONFLICT,
    SUBJECT_TREE,
    SUBJECT_PATH,
    SUBJECT_STEPS,
    SUBJECT_COUNT
} Subject;

static const char *const subject_names[SUBJECT_COUNT] = {"machine", "state", "lanes", "conflict",
                                                         "tree",    "path",  "steps"};

typedef struct {
    const Machine *machine; /* if all of it is wanted, which is left to the job */
    Scope scope;
    Picture picture;
    Series series; /* in place of the picture, if it has frames */
    SeriesFiles files;
    Format format;
    char *path;
    bool is_ready;
    Buffer bytes, problem;
} Saving;

static Subject subject_on_show(const Session *session) {
    int step;
    switch (session->view) {
    case VIEW_CONFLICTS:
        /* With -c the session starts in this view without having shown it. */
        return (session->kind == SESSION_SCREEN || session->frames[VIEW_CONFLICTS].area.width) &&
                       conflicts_view_finding(session)
                   ? SUBJECT_CONFLICT
                   : SUBJECT_MACHINE;
    case VIEW_STATES:
        return SUBJECT_STATE;
    case VIEW_LANES:
        return session->stepper ? SUBJECT_LANES : SUBJECT_STATE;
    case VIEW_GRAPH:
        return graph_shows_lanes(session) ? SUBJECT_LANES : SUBJECT_STATE;
    case VIEW_PARSE:
        return parse_view_run(session, &step) ? SUBJECT_TREE : SUBJECT_MACHINE;
    default:
        return SUBJECT_MACHINE;
    }
}

/* Before the first step there is only one state to see, so the finished lanes stand in. */
static bool draw_lanes(Session *session, bool as_series, Saving *saving) {
    if (!session->stepper)
        return session_fail(session, "no lanes are open; choose a state with 'lanes N'");
    int step = session->step ? session->step : stepper_count(session->stepper) - 1;
    if (as_series)
        series_of_lanes(&saving->series, session->machine, session->stepper, &saving->scope);
    else
        picture_lanes(&saving->picture, session->machine, session->stepper, step, &saving->scope);
    return true;
}

static bool draw_conflict(Session *session, Picture *picture) {
    const Finding *finding = conflicts_view_finding(session);
    if (!finding)
        return session_fail(session, "no conflict is selected; choose one with 'explain N'");
    const Explanation *explanation =
        finding_explanation(conflicts_report(session).findings, finding);
    if (!explanation || explanation->reading_count == 0)
        return session_fail(session, "this conflict has no examples yet; 'explain' finds them");
    picture_readings(picture, session->machine->lalr, finding, &SCOPE_READABLE);
    return true;
}

static bool draw_run(Session *session, Subject subject, bool as_series, Saving *saving) {
    int step;
    const Run *run = parse_view_run(session, &step);
    if (!run)
        return session_fail(session, "nothing is parsed; use 'parse TOKENS' or 'replay FILE'");
    if (as_series)
        return series_of_parse(&saving->series, run, subject == SUBJECT_PATH, &saving->scope,
                               &saving->problem) ||
               session_fail(session, "%s", saving->problem.data);
    (subject == SUBJECT_TREE ? picture_parse_tree : picture_path)(&saving->picture, run, step,
                                                                  &saving->scope);
    return true;
}

static bool draw_series(Session *session, Subject subject, Saving *saving) {
    if (subject == SUBJECT_STEPS)
        subject = subject_on_show(session);
    if (subject == SUBJECT_LANES)
        return draw_lanes(session, true, saving);
    if (subject == SUBJECT_TREE || subject == SUBJECT_PATH)
        return draw_run(session, subject, true, saving);
    const Machine *machine = session->machine;
    if (machine->algorithm != ALGORITHM_LR0 || machine->plain)
        return session_fail(session, "there are no steps to draw; use 'lanes N', 'parse TOKENS' or "
                                     "'algorithm lr0' first");
    series_of_growth(&saving->series, machine, &saving->scope);
    return true;
}

static bool draw(Session *session, Subject subject, Saving *saving) {
    Picture *picture = &saving->picture;
    if (subject == SUBJECT_STEPS || saving->format == FORMAT_HTML)
        return draw_series(session, subject, saving);
    if (session->view == VIEW_GRAPH && subject == subject_on_show(session))
        graph_picture(session, &saving->scope, picture);
    else if (subject == SUBJECT_MACHINE)
        saving->machine = session->machine;
    else if (subject == SUBJECT_STATE)
        picture_neighbourhood(picture, session->machine, session->state, &saving->scope);
    else if (subject == SUBJECT_LANES)
        return draw_lanes(session, false, saving);
    else if (subject == SUBJECT_CONFLICT)
        return draw_conflict(session, picture);
    else
        return draw_run(session, subject, false, saving);
    return true;
}

static void make_bytes(void *data, Budget *budget) {
    Saving *saving = data;
    if (saving->format == FORMAT_JSON) {
        render_machine_json(&saving->bytes, saving->machine, NULL);
        saving->is_ready = true;
        return;
    }
    ExportOptions options = {.format = saving->format,
                             .advice = "export a state or its lanes, or a .dot file",
                             .budget = budget};
    if (saving->series.frames.count) {
        saving->is_ready = series_export(&saving->series, &options, saving->path, &saving->files,
                                         &saving->problem);
        return;
    }
    if (saving->machine) {
        if (!export_takes_on(saving->machine->state_count, 0, &options, &saving->problem))
            return;
        picture_machine(&saving->picture, saving->machine, saving->format == FORMAT_DOT,
                        &saving->scope);
    }
    saving->is_ready = picture_export(&saving->picture, &options, &saving->bytes, &saving->problem);
}

static void saving_free(Saving *saving) {
    picture_free(&saving->picture);
    series_free(&saving->series);
    series_files_free(&saving->files);
    buffer_free(&saving->bytes);
    buffer_free(&saving->problem);
    free(saving->path);
    free(saving);
}

/* The names of the frames are new, so they too are kept from overwriting an input. */
static void save_series(Session *session, Saving *saving) {
    for (int i = 0; i < saving->files.count; i++) {
        char *path = operand_output(session, saving->files.items[i].path);
        if (!path)
            return;
        free(path);
    }
    if (!series_files_write(&saving->files, saving->path, &saving->problem)) {
        session_fail(session, "%s", buffer_text(&saving->problem));
        return;
    }
    Buffer names = {0};
    series_files_name(&saving->files, &names);
    session_say(session, "Wrote %s: %d pictures.", names.data, saving->series.frames.count);
    buffer_free(&names);
}

static void save(Session *session, void *data, bool cancelled) {
    Saving *saving = data;
    fflush(stdout); /* the path may be a link to it */
    if (saving->is_ready && !cancelled && saving->files.count)
        save_series(session, saving);
    else if (saving->is_ready && !cancelled &&
             output_write(saving->path, &saving->bytes, &saving->problem))
        session_say(session, "Wrote %s: %s.", saving->path,
                    saving->format == FORMAT_JSON ? "the machine's tables" : saving->picture.title);
    else if (cancelled)
        session_say(session, "Cancelled; %s was not written.", saving->path);
    else
        session_fail(session, "%s", buffer_text(&saving->problem));
    saving_free(saving);
}

static const JobKind saving_job = {"Exporting", make_bytes, save, 1000};

/* Takes a leading "--closure" off the call. */
static Call read_scope(Call call, Scope *scope) {
    static const char option[] = "--closure";
    *scope = SCOPE_READABLE;
    scope->has_closure = call.count > 1 && strcmp(call.words[0], option) == 0;
    if (scope->has_closure) {
        call.words++;
        call.count--;
        call.rest += strlen(option) + strspn(call.rest + strlen(option), " \t");
    }
    return call;
}

static bool prepare(Session *session, const Call *call, Saving *saving) {
    Subject subject = 0;
    while (subject < SUBJECT_COUNT && strcmp(call->words[0], subject_names[subject]) != 0)
        subject++;
    bool is_named = subject < SUBJECT_COUNT;
    if (is_named && call->count == 1)
        return session_fail(session, "usage: export %s FILE", call->words[0]);
    const char *name = call->rest + (is_named ? strlen(call->words[0]) : 0);
    saving->path = operand_output(session, name + strspn(name, " \t"));
    if (!saving->path)
        return false;
    if (!format_from_path(saving->path, &saving->format, &saving->problem))
        return session_fail(session, "%s", saving->problem.data);
    if (saving->format != FORMAT_JSON)
        return draw(session, is_named ? subject : subject_on_show(session), saving);
    saving->machine = session->machine;
    return !is_named || subject == SUBJECT_MACHINE ||
           session_fail(session, "JSON holds only the whole machine");
}

bool run_export(Session *session, const Call *call) {
    if (job_is_running(session, &saving_job))
        return session_fail(session, "another export is under way; ^C cancels it");
    Saving *saving = NEW(Saving, 1);
    const Call rest = read_scope(*call, &saving->scope);
    if (!prepare(session, &rest, saving)) {
        saving_free(saving);
        return false;
    }
    job_start(session, &saving_job, saving);
    return true;
}

/* The grammar's name without folder and ending, in characters that need no quotes. */
static void add_stem(Buffer *name, const char *path) {
    const char *slash = strrchr(path, '/'), *start = slash ? slash + 1 : path;
    for (const char *at = start; *at && *at != '.'; at++)
        if (isalnum((unsigned char)*at) || *at == '_' || (*at == '-' && name->length))
            buffer_char(name, *at);
    if (name->length)
        buffer_char(name, '-');
}

bool offer_export(Session *session, const Call *call) {
    (void)call;
    Subject subject = subject_on_show(session);
    Buffer name = {0};
    add_stem(&name, session->grammar->source->path);
    buffer_string(&name, subject_names[subject]);
    if (subject == SUBJECT_STATE)
        buffer_printf(&name, "-%d", session->state);
    else if (subject == SUBJECT_LANES)
        buffer_printf(&name, "-%d", stepper_subject(session->stepper));
    else if (subject == SUBJECT_CONFLICT)
        buffer_printf(&name, "-%d", conflicts_view_finding(session)->cause + 1);
    session_prompt(session, "export %s.svg", name.data);
    buffer_free(&name);
    return true;
}
