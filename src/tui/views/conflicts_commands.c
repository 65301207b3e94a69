#include "tui/views/conflicts.h"
#include "tui/views/parse/parse.h"

bool conflicts_choose(Session *session, const char *word) {
    Conflicts *conflicts = conflicts_of(session);
    conflicts->was_moved = true;
    if (!conflicts->listing.findings)
        return session_fail(session, "%s", buffer_text(&conflicts->problem));
    int count = conflicts->listing.findings->cause_count, number;
    if (!count && session->machine->shift_reduce + session->machine->reduce_reduce)
        return session_fail(session,
                            "only LALR(1)'s conflicts are explained, and it has none; "
                            "the States view shows those of %s",
                            algorithm_name(session->options->algorithm));
    if (!count && (word || !conflicts->loss))
        return session_fail(session, "the grammar has no conflicts");
    if (word && !parse_number(word, 1, count, &number))
        return session_fail(session, "there is no conflict %s; they are numbered 1 to %d", word,
                            count);
    if (word)
        conflicts_select(session, number - 1, NULL);
    return !conflicts->loss ||
           session_fail(session,
                        "this row is not a conflict; w shows its input, and e opens the editor");
}

static void show(Session *session, bool prints_list) {
    conflicts_of(session)->prints_list = prints_list;
    session_show(session, VIEW_CONFLICTS);
}

static bool run_conflicts(Session *session, const Call *call) {
    (void)call;
    show(session, true);
    return true;
}

static bool choose_finding(Session *session, const Call *call) {
    StateId state;
    SymbolId token;
    if (!conflicts_choose(session, "1") || !operand_state(session, call->words[0], &state) ||
        !operand_token(session, call->words[1], &token))
        return false;
    const Finding *finding = findings_find(conflicts_of(session)->listing.findings,
                                           session->machine->states[state].origin, token);
    if (!finding)
        return session_fail(session, "state %d has no conflict on %s", state, call->words[1]);
    conflicts_select(session, finding->cause, finding);
    return true;
}

static bool run_explain(Session *session, const Call *call) {
    const bool names_line = call->count == 2 && strcmp(call->words[0], "line") == 0;
    if (names_line && !conflicts_have_losses(session, call))
        return !session->failed;
    if (names_line         ? !conflicts_choose_line(session, call->words[1])
        : call->count == 2 ? !choose_finding(session, call)
                           : !conflicts_choose(session, call->words[0]))
        return false;
    show(session, false);
    return true;
}

static bool run_search(Session *session, const Call *call) {
    if (!conflicts_choose(session, call->count ? call->words[0] : NULL))
        return false;
    Verdict verdict = finding_verdict(conflicts_view_finding(session));
    if (call->count && verdict != VERDICT_UNDECIDED && verdict != VERDICT_PENDING)
        session_say(session,
                    "This conflict is explained already; a longer search would add nothing.");
    else
        conflicts_search_longer(session);
    show(session, false);
    return true;
}

static bool run_place(Session *session, const Call *call) {
    if (!conflicts_choose(session, NULL))
        return false;
    const Conflicts *conflicts = conflicts_of(session);
    const Findings *findings = conflicts->listing.findings;
    const Cause *cause = &findings->causes[conflicts->cause];
    int place = 0;
    while (&findings->list[cause->findings[place]] != conflicts_view_finding(session))
        place++;
    place = (place + cause->count + (call->key[0] == ']' ? 1 : -1)) % cause->count;
    conflicts_select(session, conflicts->cause, &findings->list[cause->findings[place]]);
    return true;
}

static bool run_play(Session *session, const Call *call) {
    if (call->count == 0 && conflicts_of(session)->loss)
        return run_lost(session, call);
    if (!conflicts_choose(session, call->count ? call->words[0] : NULL))
        return false;
    conflicts_start_explaining(session);
    conflicts_start_losses(session);
    if (session->kind != SESSION_SCREEN)
        jobs_wait(session);
    const Explanation *explanation =
        finding_explanation(conflicts_report(session).findings, conflicts_view_finding(session));
    if (!explanation || !explanation->reading_count)
        return session_fail(session, "its example has not been found yet");
    int number = 1;
    if (call->count == 2 &&
        !operand_number(session, call->words[1], 1, explanation->reading_count, &number))
        return false;
    return parse_view_play(session, explanation, number - 1);
}

static bool run_precedence(Session *session, const Call *call) {
    (void)call;
    render_settled(session_page(session, "What precedence settled"), session->machine);
    return true;
}

static bool run_summary(Session *session, const Call *call) {
    (void)call;
    conflicts_summarise(session, session_page(session, "Summary"));
    buffer_string(&session->page->command, "summary");
    return true;
}

static bool run_lanes(Session *session, const Call *call) {
    (void)call;
    session_show(session, VIEW_LANES);
    return true;
}

const Command conflict_commands[] = {
    {"conflicts", .help = "list the conflicts", .run = run_conflicts},
    {"explain", "N [TOKEN]",
     .help = "explain conflict N, or state N's conflict on TOKEN, or 'line N'", .run = run_explain,
     .completion = COMPLETE_TOKEN},
    {"losses", NULL, "L", NULL, "list the valid input that the parser rejects", .run = run_losses},
    {"lost", "[line] [N]", "w", "why rejected",
     "go to the step where conflict N, or 'line N', makes the parser go wrong", .run = run_lost},
    {"fix", "[N [K]]", "f", "fix", "list the fixes for conflict N, or offer fix K", .run = run_fix},
    {"play", "[N [K]]", "p", "run example", "step through example K of conflict N",
     .run = run_play},
    {NULL, NULL, "3", NULL, "step through the lanes that lead to this conflict", .run = run_lanes},
    {"accept", "[REASON...]", "a", NULL, "accept this, so that check does not fail on it",
     .run = run_accept, .external = true},
    {"search", "[N]", "s", NULL, "search longer for an ambiguous input, or resume",
     .run = run_search},
    {NULL, NULL, "] [", NULL, "go through the conflicts with this cause", .run = run_place},
    {"summary", NULL, "i", "summary", "show the counts, %expect and warnings about the tables",
     .run = run_summary},
    {"precedence", .help = "list the conflicts that precedence settled", .run = run_precedence},
    {0},
};
