#include "tui/views/export.h"

#include "core/base/output.h"
#include "render/graph/export.h"
#include "render/graph/pictures.h"
#include "render/machine_json.h"
#include "tui/views/conflicts.h"
#include "tui/views/graph.h"
#include "tui/views/parse.h"

#include <ctype.h>
#include <stdio.h>

typedef enum {
    SUBJECT_MACHINE,
    SUBJECT_STATE,
    SUBJECT_LANES,
    SUBJECT_CONFLICT,
    SUBJECT_TREE,
    SUBJECT_PATH,
    SUBJECT_COUNT
} Subject;

static const char *const subject_names[SUBJECT_COUNT] = {"machine",  "state", "lanes",
                                                         "conflict", "tree",  "path"};

typedef struct {
    const Machine *machine; /* if all of it is wanted, which is left to the job */
    Picture picture;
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
static bool draw_lanes(Session *session, Picture *picture) {
    if (!session->stepper)
        return session_fail(session, "no lanes are open; choose a state with 'lanes N'");
    int step = session->step ? session->step : stepper_count(session->stepper) - 1;
    picture_lanes(picture, session->machine, session->stepper, step, &SCOPE_READABLE);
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

static bool draw_run(Session *session, Subject subject, Picture *picture) {
    int step;
    const Run *run = parse_view_run(session, &step);
    if (!run)
        return session_fail(session, "nothing is parsed; use 'parse TOKENS' or 'replay FILE'");
    (subject == SUBJECT_TREE ? picture_parse_tree : picture_path)(picture, run, step,
                                                                  &SCOPE_READABLE);
    return true;
}

static bool draw(Session *session, Subject subject, Saving *saving) {
    Picture *picture = &saving->picture;
    if (session->view == VIEW_GRAPH && subject == subject_on_show(session))
        graph_picture(session, picture);
    else if (subject == SUBJECT_MACHINE)
        saving->machine = session->machine;
    else if (subject == SUBJECT_STATE)
        picture_neighbourhood(picture, session->machine, session->state, &SCOPE_READABLE);
    else if (subject == SUBJECT_LANES)
        return draw_lanes(session, picture);
    else if (subject == SUBJECT_CONFLICT)
        return draw_conflict(session, picture);
    else
        return draw_run(session, subject, picture);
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
    if (saving->machine) {
        if (!export_takes_on(saving->machine->state_count, 0, &options, &saving->problem))
            return;
        picture_machine(&saving->picture, saving->machine, saving->format == FORMAT_DOT,
                        &SCOPE_READABLE);
    }
    saving->is_ready = picture_export(&saving->picture, &options, &saving->bytes, &saving->problem);
}

static void saving_free(Saving *saving) {
    picture_free(&saving->picture);
    buffer_free(&saving->bytes);
    buffer_free(&saving->problem);
    free(saving->path);
    free(saving);
}

static void save(Session *session, void *data, bool cancelled) {
    Saving *saving = data;
    fflush(stdout); /* the path may be a link to it */
    if (saving->is_ready && !cancelled &&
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
    if (!prepare(session, call, saving)) {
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
