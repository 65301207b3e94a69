/* The Conflicts view: a line for each cause, and the selected one explained. */
#include "tui/views/conflicts.h"

#include "core/lr/lookahead/lookahead.h"
#include "render/explain/report.h"
#include "tui/carry.h"

enum { PANE_LIST, PANE_DETAIL, PANE_SUMMARY };
enum { WIDE = 150, MOST_PRINTED = 10 };

static Conflicts *data_of(const Session *session) {
    return session_data(session, VIEW_CONFLICTS);
}

const Finding *conflicts_view_finding(const Session *session) {
    const Conflicts *conflicts = data_of(session);
    if (!conflicts->findings || !conflicts->findings->cause_count)
        return NULL;
    return conflicts->finding ? conflicts->finding
                              : cause_example(conflicts->findings, conflicts->cause);
}

/* Of the copies of the finding's state, the first that still has its conflict, else the first. */
static StateId state_of(const Machine *machine, const Finding *finding) {
    StateId first = NO_STATE;
    for (StateId state = 0; state < machine->state_count; state++) {
        if (machine->states[state].origin != finding->state)
            continue;
        const Decision *decision = machine_decision(machine, state, finding->token);
        if (decision && decision->is_conflict)
            return state;
        if (first == NO_STATE)
            first = state;
    }
    return first;
}

void conflicts_select(Session *session, int cause, const Finding *finding) {
    data_of(session)->cause = cause;
    data_of(session)->finding = finding;
    finding = conflicts_view_finding(session);
    const Machine *machine = session->machine;
    StateId state =
        finding ? state_of(machine->plain ? machine->plain : machine, finding) : NO_STATE;
    if (state != NO_STATE)
        state = carry_from_plain(machine, state);
    if (state != NO_STATE)
        session->state = state;
}

static void find_removed(Conflicts *conflicts, const Machine *machine) {
    const Findings *findings = conflicts->findings;
    conflicts->is_removed = NEW(bool, findings->cause_count + 1);
    for (int i = 0; i < findings->cause_count; i++) {
        const Cause *cause = &findings->causes[i];
        int gone = 0;
        while (gone < cause->count &&
               !finding_remains(findings, &findings->list[cause->findings[gone]], machine))
            gone++;
        conflicts->is_removed[i] = gone == cause->count;
        conflicts->removed_count += gone == cause->count;
    }
}

Conflicts *conflicts_of(Session *session) {
    Conflicts *conflicts = data_of(session);
    if (conflicts->findings || conflicts->problem.length)
        return conflicts;
    const BuildOptions *options = session->options;
    const Machine *lr1 = session->machine;
    if (options->algorithm != ALGORITHM_LANE_TABLE || options->lookahead > 1 ||
        options->units != UNITS_KEEP)
        lr1 = conflicts->own_machine =
            machine_build(session->grammar, &(BuildOptions){.algorithm = ALGORITHM_LANE_TABLE},
                          &conflicts->problem);
    if (lr1) {
        conflicts->findings = findings_list(lr1);
        find_removed(conflicts, session->machine);
        render_hazards(&conflicts->hazards, options->units == UNITS_KEEP ? session->machine : lr1);
        conflicts->cause =
            int_max(int_min(conflicts->cause, conflicts->findings->cause_count - 1), 0);
    }
    return conflicts;
}

typedef struct {
    Findings *findings;
    ExplainOptions options;
    int cause; /* to search longer for, or -1 */
} Search;

static void search_work(void *data, Budget *budget) {
    const Search *search = data;
    if (findings_explain(search->findings, search->options, budget) && search->cause >= 0)
        findings_search_longer(search->findings, search->cause, budget);
}

static void search_finish(Session *session, void *data, bool cancelled) {
    const Search *search = data;
    if (cancelled)
        session_say(session, "The search is stopped. :search takes it up again.");
    else if (search->cause >= 0)
        session_say(session, "After a longer search, conflict %d is: %s.", search->cause + 1,
                    verdict_name(finding_verdict(cause_example(search->findings, search->cause))));
    free(data);
}

static const JobKind search_job = {"Finding verdicts", search_work, search_finish, 3};

static void start_search(Session *session, int cause) {
    Conflicts *conflicts = data_of(session);
    if (job_is_running(session, &search_job)) {
        job_stop(session, &search_job);
        session_clear_message(session);
    }
    Search *search = NEW(Search, 1);

    *search = (Search){conflicts->findings,
                       {.lookahead = int_max(session->options->lookahead, LOOKAHEAD_DEFAULT)},
                       cause};
    conflicts->was_started = true;
    job_start(session, &search_job, search);
}

void conflicts_start_explaining(Session *session) {
    const Conflicts *conflicts = conflicts_of(session);
    if (conflicts->findings && conflicts->findings->count && !conflicts->was_started)
        start_search(session, -1);
}

void conflicts_search_longer(Session *session) {
    bool is_pending = finding_verdict(conflicts_view_finding(session)) == VERDICT_PENDING;
    start_search(session,
                 is_pending && session->kind == SESSION_SCREEN ? -1 : data_of(session)->cause);
}

static void write_row(Session *session, int row, int width, Text *out) {
    const Conflicts *conflicts = data_of(session);
    if (conflicts->removed_count)
        text_add(out, STYLE_GOOD, conflicts->is_removed[row] ? "✓ " : "  ");
    render_cause_line(out, conflicts->findings, row, width - text_column(out));
}

void conflicts_summarise(Session *session, Text *text) {
    const Conflicts *conflicts = conflicts_of(session);
    if (conflicts->findings)
        render_findings_summary(text, conflicts->findings, session->machine);
    else
        text_add(text, STYLE_BAD, "%s\n", buffer_text(&conflicts->problem));
    text_append(text, &conflicts->hazards);
}

static Pane *draw_summary(Session *session, Frame *frame, Area area) {
    Pane *pane = frame_pane(frame, PANE_SUMMARY, area);
    text_add(&pane->title, STYLE_PLAIN, "Summary");
    conflicts_summarise(session, &pane->text);
    return pane;
}

static void draw_detail(Session *session, Frame *frame, Area area) {
    const Conflicts *conflicts = data_of(session);
    const Findings *findings = conflicts->findings;
    const Cause *cause = &findings->causes[conflicts->cause];
    Pane *pane = frame_pane(frame, PANE_DETAIL, area);
    text_add(&pane->title, STYLE_PLAIN, "Conflict %d", conflicts->cause + 1);
    if (conflicts->finding) {
        int index = (int)(conflicts->finding - findings->list), place = 0;
        while (cause->findings[place] != index)
            place++;
        text_add(&pane->title, STYLE_PLAIN, ", place %d of %d", place + 1, cause->count);
        pane_subject(pane, -1 - index);
        render_finding(&pane->text, findings, conflicts->finding, session->machine, pane->width);
    } else {
        pane_subject(pane, conflicts->cause);
        render_cause(&pane->text, findings, conflicts->cause, session->machine, pane->width);
    }
}

static void draw_list(Session *session, Frame *frame, Area area) {
    const Conflicts *conflicts = data_of(session);
    Pane *list = frame_pane(frame, PANE_LIST, area);
    int count = conflicts->findings->cause_count;
    text_add(&list->title, STYLE_PLAIN, "%d cause%s", count, plural(count));
    if (conflicts->removed_count)
        text_add(&list->title, STYLE_PLAIN, ", %d removed by %s%s (✓)", conflicts->removed_count,
                 algorithm_name(session->options->algorithm),
                 session->options->lookahead > 1 ? " with more lookahead" : "");
    if (conflicts->hazards.spans.count && !frame->panes[PANE_SUMMARY].is_shown)
        text_add(&list->title, STYLE_WARNING, ", warnings (i)");
    pane_list(list, count, write_row, conflicts->cause);
}

static void print_list(Session *session, Pane *pane) {
    const Conflicts *conflicts = data_of(session);
    const Findings *findings = conflicts->findings;
    render_findings(&pane->text, findings, session->machine, pane->width);
    text_append(&pane->text, &conflicts->hazards);
    for (int cause = 0; cause < int_min(findings->cause_count, MOST_PRINTED); cause++) {
        text_newline(&pane->text);
        render_cause(&pane->text, findings, cause, session->machine, pane->width);
    }
    if (findings->cause_count > MOST_PRINTED)
        text_add(&pane->text, STYLE_DIM, "\nFor the others, use 'explain N'.\n");
}

static void draw(Session *session, Frame *frame) {
    const Conflicts *conflicts = conflicts_of(session);
    conflicts_start_explaining(session);
    conflicts_select(session, conflicts->cause, conflicts->finding);
    Area area = frame->area;
    if (!conflicts_view_finding(session)) {
        Pane *summary = draw_summary(session, frame, area);
        frame->hides_hints = true;
        if (!frame->is_printed)
            text_add(&summary->text, STYLE_DIM,
                     "\nPress 2 to look through the states, 3 to watch the lookaheads being found, "
                     "or 5 to try some input.");
    } else if (frame->is_printed && conflicts->prints_list) {
        print_list(session, frame_pane(frame, PANE_LIST, area));
    } else if (frame->is_printed) {
        draw_detail(session, frame, area);
    } else if (area.width >= WIDE) {
        Area left = area_cut_left(&area, area.width * 9 / 20);
        Pane *summary = draw_summary(session, frame, left);
        summary->area =
            area_cut_bottom(&left, int_min(pane_height_needed(summary), left.height / 2));
        draw_list(session, frame, left);
        draw_detail(session, frame, area);
    } else {
        int most = frame->focus == PANE_LIST ? area.height * 2 / 5 : area.height / 5;
        int height = int_min(conflicts->findings->cause_count + 1, int_max(most, 2));
        draw_list(session, frame, area_cut_top(&area, height));
        draw_detail(session, frame, area);
    }
}

static void select_cause(Session *session, int pane, int row) {
    (void)pane;
    conflicts_select(session, row, NULL);
}

static void open_cause(Session *session, int pane, int entry) {
    conflicts_select(session, entry, pane == PANE_LIST ? data_of(session)->finding : NULL);
    session->frames[VIEW_CONFLICTS].focus = PANE_DETAIL;
}

static void release(Session *session) {
    Conflicts *conflicts = data_of(session);
    if (conflicts->fixes)
        fixes_free(conflicts->fixes);
    if (conflicts->findings)
        findings_free(conflicts->findings);
    if (conflicts->own_machine)
        machine_free(conflicts->own_machine);
    buffer_free(&conflicts->problem);
    free(conflicts->is_removed);
    text_free(&conflicts->hazards);
    *conflicts = (Conflicts){.cause = conflicts->cause};
}

/* The selection follows its conflict to its new number, or stays where a removed one was. */
static void rebuilt(Session *session, const Machine *old) {
    const Finding *shown = conflicts_view_finding(session);
    if (!shown) {
        release(session);
        return;
    }
    const Machine *old_lalr = data_of(session)->findings->lalr;
    SymbolId token = carry_symbol(old->grammar, shown->token, session->grammar);
    StateId state = carry_state(old_lalr, shown->state, session->machine->lalr);
    release(session);
    Conflicts *conflicts = conflicts_of(session);
    const Finding *same = conflicts->findings && token != NO_SYMBOL
                              ? findings_find(conflicts->findings, state, token)
                              : NULL;
    if (same)
        conflicts->cause = same->cause;
}

const View conflicts_view = {
    .name = "Conflicts",
    .summary = "Each cause of conflicts once, with a verdict: the grammar is ambiguous, needs more "
               "lookahead, or only suffers from LALR(1)'s merging of states.",
    .data_size = sizeof(Conflicts),
    .commands = conflict_commands,
    .draw = draw,
    .select = select_cause,
    .open = open_cause,
    .rebuilt = rebuilt,
    .free = release,
};
