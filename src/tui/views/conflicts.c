/* The Conflicts view: what is lost, a line for each cause and for each declaration that loses
 * sentences, and the selected one explained. */
#include "tui/views/conflicts.h"

#include "core/lr/lookahead/lookahead.h"
#include "render/explain/verdict.h"
#include "render/losses/losses.h"
#include "tui/carry.h"
#include "tui/views/tested.h"

enum { PANE_LIST, PANE_DETAIL, PANE_SUMMARY, PANE_LOSSES };
enum { WIDE = 150 };

static Conflicts *data_of(const Session *session) {
    return session_data(session, VIEW_CONFLICTS);
}

Report conflicts_report(const Session *session) {
    return (Report){data_of(session)->listing.findings, session->machine, data_of(session)->losses,
                    machine_of_bison(session->machine, session->options)};
}

const Finding *conflicts_view_finding(const Session *session) {
    const Conflicts *conflicts = data_of(session);
    const Report report = conflicts_report(session);
    if (!report.findings || !report.findings->cause_count || conflicts->loss)
        return NULL;
    return conflicts->finding ? conflicts->finding : report_example(&report, conflicts->cause);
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
    data_of(session)->loss = NULL;
    finding = conflicts_view_finding(session);
    const Machine *machine = session->machine;
    StateId state =
        finding ? state_of(machine->plain ? machine->plain : machine, finding) : NO_STATE;
    if (state != NO_STATE)
        state = carry_from_plain(machine, state);
    if (state != NO_STATE)
        session->state = state;
}

void conflicts_select_loss(Session *session, const Loss *loss) {
    if (loss->example->blame.cause != NO_CAUSE) {
        conflicts_select(session, loss->example->blame.cause, NULL);
        return;
    }
    data_of(session)->loss = loss;
    const StateId state = carry_from_plain(session->machine, loss->example->departure.state);
    if (state != NO_STATE)
        session->state = state;
}

void conflicts_view_go_to(Session *session, Link link) {
    Conflicts *conflicts = conflicts_of(session);
    if (link.kind == LINK_CAUSE)
        conflicts_select(session, link.id, NULL);
    else
        conflicts_select_loss(session, &conflicts->losses->list.items[link.id]);
    conflicts->was_moved = true;
    conflicts->prints_list = false;
    session->frames[VIEW_CONFLICTS].focus = PANE_LIST;
}

static void find_removed(Conflicts *conflicts, const Machine *machine) {
    const Findings *findings = conflicts->listing.findings;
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
    if (conflicts->listing.findings || conflicts->problem.length)
        return conflicts;
    if (listing_open(&conflicts->listing, session->machine, session->options,
                     &conflicts->problem)) {
        find_removed(conflicts, machine_foremost(session->machine, session->options));
        render_hazards(&conflicts->hazards, machine_foremost(session->machine, session->options));
        conflicts->cause =
            int_max(int_min(conflicts->cause, conflicts->listing.findings->cause_count - 1), 0);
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
    if (cancelled) {
        session_say(session, "The search is stopped. :search takes it up again.");
    } else if (search->cause >= 0) {
        Text words = {0};
        text_verdict(&words, cause_example(search->findings, search->cause));
        session_say(session, "Conflict %d, after a longer search: %s.", search->cause + 1,
                    buffer_text(&words.bytes));
        text_free(&words);
    }
    free(data);
}

static const JobKind search_job = {"Examining conflicts", search_work, search_finish, 3};

static void start_search(Session *session, int cause) {
    Conflicts *conflicts = data_of(session);
    if (job_is_running(session, &search_job)) {
        job_stop(session, &search_job);
        session_clear_message(session);
    }
    Search *search = NEW(Search, 1);

    *search = (Search){conflicts->listing.findings,
                       {.lookahead = int_max(session->options->lookahead, LOOKAHEAD_DEFAULT)},
                       cause};
    conflicts->was_started = true;
    job_start(session, &search_job, search);
}

void conflicts_start_explaining(Session *session) {
    const Conflicts *conflicts = conflicts_of(session);
    if (conflicts->listing.findings && conflicts->listing.findings->count &&
        !conflicts->was_started)
        start_search(session, -1);
}

void conflicts_search_longer(Session *session) {
    bool is_pending = finding_verdict(conflicts_view_finding(session)) == VERDICT_PENDING;
    start_search(session,
                 is_pending && session->kind == SESSION_SCREEN ? -1 : data_of(session)->cause);
}

static void write_row(Session *session, int row, int width, Text *out) {
    const Conflicts *conflicts = data_of(session);
    const Report report = conflicts_report(session);
    const int count = report.findings->cause_count;
    if (conflicts->removed_count)
        text_add(out, STYLE_GOOD, row < count && conflicts->is_removed[row] ? "✓ " : "  ");
    if (conflicts->accepted_count)
        text_add(out, STYLE_GOOD, conflicts_row_is_accepted(conflicts, row) ? "ok " : "   ");
    if (row < count)
        render_cause_line(out, &report, row, width - text_column(out));
    else
        render_loss_row(out, report.losses,
                        &report.losses->list.items[conflicts->others.items[row - count]], width);
}

static int selected_row(const Conflicts *conflicts) {
    if (!conflicts->loss)
        return conflicts->cause;
    return conflicts->listing.findings->cause_count +
           ints_find(conflicts->others.items, conflicts->others.count,
                     (int)(conflicts->loss - conflicts->losses->list.items));
}

void conflicts_summarise(Session *session, Text *text) {
    const Conflicts *conflicts = conflicts_of(session);
    const Report report = conflicts_report(session);
    if (report.findings)
        render_findings_summary(text, &report);
    else
        text_add(text, STYLE_BAD, "%s\n", buffer_text(&conflicts->problem));
    if (report.losses) {
        render_no_loss(text, report.losses);
        render_mistakings(text, report.losses, false);
    }
    text_append(text, &conflicts->hazards);
}

static Pane *draw_summary(Session *session, Frame *frame, Area area) {
    Pane *pane = frame_pane(frame, PANE_SUMMARY, area);
    text_add(&pane->title, STYLE_PLAIN, "Summary");
    conflicts_summarise(session, &pane->text);
    return pane;
}

/* NULL if no inputs have been run. */
static const Usage *usage_on_show(Session *session) {
    const Conflicts *conflicts = data_of(session);
    const Tested *tested = tested_of(session);
    if (!tested || !tested->coverage.causes || (conflicts->loss && conflicts->loss->level == 0))
        return NULL;
    return conflicts->loss ? &tested->coverage.levels[conflicts->loss->level]
                           : &tested->coverage.causes[conflicts->cause];
}

static void note_standing(Session *session, Text *text) {
    const Usage *usage = usage_on_show(session);
    if (conflicts_row_is_accepted(data_of(session), selected_row(data_of(session))))
        text_add(text, STYLE_GOOD, "The baseline accepts this.\n");
    if (usage && usage->count == 0)
        text_add(text, STYLE_PLAIN, "None of your inputs runs into this.\n");
    else if (usage)
        text_add(text, STYLE_WARNING,
                 "%d of your inputs ran into this; Enter opens the shortest.\n", usage->count);
}

static void draw_detail(Session *session, Frame *frame, Area area) {
    const Conflicts *conflicts = data_of(session);
    const Report report = conflicts_report(session);
    Pane *pane = frame_pane(frame, PANE_DETAIL, area);
    note_standing(session, &pane->text);
    if (conflicts->loss) {
        text_add(&pane->title, STYLE_PLAIN, "Rejected input");
        pane_subject(pane, selected_row(conflicts));
        render_loss(&pane->text, report.losses, conflicts->loss, pane->width);
        return;
    }
    const Cause *cause = &report.findings->causes[conflicts->cause];
    text_add(&pane->title, STYLE_PLAIN, "Conflict %d", conflicts->cause + 1);
    if (conflicts->finding) {
        int index = (int)(conflicts->finding - report.findings->list), place = 0;
        while (cause->findings[place] != index)
            place++;
        text_add(&pane->title, STYLE_PLAIN, ", place %d of %d", place + 1, cause->count);
        pane_subject(pane, -1 - index);
        render_finding(&pane->text, &report, conflicts->finding, pane->width);
    } else {
        pane_subject(pane, conflicts->cause);
        render_cause(&pane->text, &report, conflicts->cause, pane->width);
    }
}

static int row_count(const Conflicts *conflicts) {
    const Findings *findings = conflicts->listing.findings;
    return findings ? findings->cause_count + conflicts->others.count : 0;
}

static void draw_list(Session *session, Frame *frame, Area area) {
    const Conflicts *conflicts = data_of(session);
    Pane *list = frame_pane(frame, PANE_LIST, area);
    const int count = conflicts->listing.findings->cause_count;
    if (count > 0)
        text_add(&list->title, STYLE_PLAIN, "%d cause%s of conflicts", count, plural(count));
    else
        text_add(&list->title, STYLE_PLAIN, "No conflicts");
    if (conflicts->removed_count)
        text_add(&list->title, STYLE_PLAIN, ", %d removed by %s%s (✓)", conflicts->removed_count,
                 algorithm_name(session->options->algorithm),
                 session->options->lookahead > 1 ? " with more lookahead" : "");
    if (conflicts->others.count)
        text_add(&list->title, STYLE_PLAIN, ", %d %scause%s of rejected input",
                 conflicts->others.count, count > 0 ? "other " : "",
                 plural(conflicts->others.count));
    if (conflicts->hazards.spans.count && !frame->panes[PANE_SUMMARY].is_shown)
        text_add(&list->title, STYLE_WARNING, ", warnings (i)");
    pane_list(list, row_count(conflicts), write_row, selected_row(conflicts));
}

/* Takes a strip off the top of the area, if anything is lost. What only Bison loses comes first. */
static void draw_losses(Session *session, Frame *frame, Area *area, int rows) {
    const Losses *losses = data_of(session)->losses;
    const bool has_lalr_only = losses && count_lalr_only(losses) > 0;
    if (!losses || (losses->fault_count == 0 && !has_lalr_only))
        return;
    Pane *pane = frame_pane(frame, PANE_LOSSES, *area);
    text_add(&pane->title, STYLE_BAD, "Valid input that %s parser rejects",
             has_lalr_only ? "Bison's" : "the");
    text_add(&pane->title, STYLE_PLAIN, " (w shows why)");
    if (has_lalr_only)
        render_lalr_only(&pane->text, losses, int_max(rows - 1, 1), pane->width + 2, false);
    if (has_lalr_only && losses->fault_count > 0)
        text_add(&pane->text, STYLE_BAD, "Even with that line, the parser rejects:\n");
    render_loss_lines(&pane->text, losses, rows, pane->width + 2, false);
    pane->area =
        area_cut_top(area, int_min(pane_height_needed(pane), rows + 1 + 3 * has_lalr_only));
}

static void print_list(Session *session, Pane *pane) {
    const Report report = conflicts_report(session);
    render_overview(&pane->text, &report, false, pane->width);
    text_append(&pane->text, &data_of(session)->hazards);
    if (render_details(&pane->text, &report, false, pane->width, NULL, NULL))
        text_add(&pane->text, STYLE_DIM,
                 "\nNot all are explained above. Use 'explain N' or 'losses'.\n");
}

static void draw(Session *session, Frame *frame) {
    const Conflicts *conflicts = conflicts_of(session);
    conflicts_start_explaining(session);
    conflicts_start_losses(session);
    if (conflicts->loss)
        conflicts_select_loss(session, conflicts->loss);
    else
        conflicts_select(session, conflicts->cause, conflicts->finding);
    Area area = frame->area;
    if (row_count(conflicts) == 0) {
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
        draw_losses(session, frame, &left, left.height / 4);
        Pane *summary = draw_summary(session, frame, left);
        summary->area =
            area_cut_bottom(&left, int_min(pane_height_needed(summary), left.height / 2));
        draw_list(session, frame, left);
        draw_detail(session, frame, area);
    } else {
        draw_losses(session, frame, &area, int_max(area.height / 7, 1));
        const int share = frame->panes[PANE_LOSSES].is_shown ? 3 : 4;
        const int most = area.height * (frame->focus == PANE_LIST ? share : 2) / 10;
        draw_list(session, frame,
                  area_cut_top(&area, int_min(row_count(conflicts) + 1, int_max(most, 2))));
        draw_detail(session, frame, area);
    }
}

static void select_row(Session *session, int pane, int row) {
    Conflicts *conflicts = data_of(session);
    const int count = conflicts->listing.findings->cause_count;
    (void)pane;
    conflicts->was_moved = true;
    if (row < count)
        conflicts_select(session, row, NULL);
    else
        conflicts_select_loss(session,
                              &conflicts->losses->list.items[conflicts->others.items[row - count]]);
}

static void open_row(Session *session, int pane, int entry) {
    if (pane != PANE_LIST || entry != selected_row(data_of(session)))
        select_row(session, pane, entry);
    const Usage *usage = usage_on_show(session);
    if (usage && usage->count > 0)
        tested_open(session, usage);
    else
        session->frames[VIEW_CONFLICTS].focus = PANE_DETAIL;
}

static void release(Session *session) {
    Conflicts *conflicts = data_of(session);
    if (conflicts->fixes)
        fixes_free(conflicts->fixes);
    losses_free(conflicts->losses);
    listing_free(&conflicts->listing);
    VECTOR_FREE(&conflicts->others);
    buffer_free(&conflicts->waiting);
    buffer_free(&conflicts->problem);
    free(conflicts->is_removed);
    free(conflicts->is_accepted);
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
    const bool was_chosen = old != session->machine || data_of(session)->was_moved;
    const Machine *old_lalr = data_of(session)->listing.findings->lalr;
    SymbolId token = carry_symbol(old->grammar, shown->token, session->grammar);
    StateId state = carry_state(old_lalr, shown->state, session->machine->lalr);
    release(session);
    Conflicts *conflicts = conflicts_of(session);
    const Finding *same = conflicts->listing.findings && token != NO_SYMBOL
                              ? findings_find(conflicts->listing.findings, state, token)
                              : NULL;
    if (same)
        conflicts->cause = same->cause;
    conflicts->was_moved = same && was_chosen;
}

const View conflicts_view = {
    .name = "Conflicts",
    .summary = "The valid input that the parser rejects, and the conflicts. Conflicts with one "
               "cause share a row and a number, such as #2. Each row says whether valid input is "
               "rejected, and why there is a conflict.",
    .data_size = sizeof(Conflicts),
    .commands = conflict_commands,
    .draw = draw,
    .select = select_row,
    .open = open_row,
    .rebuilt = rebuilt,
    .free = release,
};
