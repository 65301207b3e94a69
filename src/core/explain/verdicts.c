/* Works out the verdicts, cheapest means first: a short search for ambiguities, more lookahead,
 * then ever longer searches while the steps last. Causes take turns, so none starves the rest. */
#include "core/explain/inquiry.h"

/* In steps, at an effort of 1. */
enum {
    FIRST_SEARCH = 2000,
    SEARCH_GROWTH = 7,
    LONGEST_SEARCH = 98000,
    ROUND_STEPS = 500000,
    FIRST_ROUND_STEPS = 2000000,
    LOOKAHEAD_STEPS_EACH = 1000000,
    LOOKAHEAD_STEPS_IN_ALL = 10000000
};

static void try_lookahead(Inquiry *inquiry) {
    Findings *findings = inquiry->findings;
    Lookahead *lookahead = lookahead_open(findings->lalr);
    long long steps_left = (long long)LOOKAHEAD_STEPS_IN_ALL * inquiry->effort;
    for (int i = 0; i < inquiry->order.count && !inquiry_is_stopped(inquiry); i++) {
        const int index = inquiry->order.items[i];
        const Finding *finding = &findings->list[index];
        Progress *progress = &inquiry->progress[index];
        if (!progress->is_open)
            continue;
        const long most = (long)LOOKAHEAD_STEPS_EACH * inquiry->effort;
        LookaheadLimits limits = {inquiry->lookahead_limit, steps_left > 0 ? most : most / 100,
                                  inquiry->budget};
        progress->analysis =
            lookahead_decide(lookahead, finding->state, finding->token, limits, &findings->arena);
        steps_left -= progress->analysis.steps;
        if (progress->analysis.outcome != LOOKAHEAD_DECIDES)
            continue;
        const int k = progress->analysis.k;
        inquiry_publish(inquiry, index,
                        (Explanation){.verdict = k > 1 ? VERDICT_LOOKAHEAD : VERDICT_MERGE,
                                      .lookahead = k,
                                      .analysis = progress->analysis});
    }
    lookahead_free(lookahead);
}

static void publish_open(Inquiry *inquiry, bool searched) {
    for (int i = 0; i < inquiry->order.count && !inquiry_is_stopped(inquiry); i++) {
        const int index = inquiry->order.items[i];
        const Progress *progress = &inquiry->progress[index];
        const Verdict expected = inquiry->findings->list[index].expected;
        if (!progress->is_open || (expected == VERDICT_PENDING) != searched)
            continue;
        inquiry_publish(inquiry, index,
                        (Explanation){.verdict = searched ? VERDICT_UNDECIDED : expected,
                                      .lookahead = int_max(progress->analysis.contested.length, 1),
                                      .analysis = progress->analysis,
                                      .lookahead_limit = inquiry->lookahead_limit,
                                      .effort = inquiry->effort,
                                      .steps = progress->steps,
                                      .is_exhausted = progress->is_exhausted[inquiry->last_mode]});
    }
}

static bool declares_precedence(const Grammar *grammar) {
    for (SymbolId token = 0; token < grammar->token_count; token++)
        if (grammar->symbols[token].precedence.level > 0)
            return true;
    return grammar->extensions != NULL;
}

static void run_inquiry(Inquiry *inquiry) {
    const int effort = inquiry->effort;
    if (declares_precedence(inquiry->findings->lalr->grammar))
        inquiry->last_mode = PRECEDENCE_IGNORED;
    publish_open(inquiry, false);
    inquiry_search(inquiry, PRECEDENCE_OBEYED, FIRST_SEARCH, FIRST_ROUND_STEPS * effort);
    if (inquiry->done < inquiry->order.count)
        try_lookahead(inquiry);
    for (int limit = FIRST_SEARCH; limit < LONGEST_SEARCH * effort;) {
        limit = int_min(limit * SEARCH_GROWTH, LONGEST_SEARCH * effort);
        inquiry_search(inquiry, PRECEDENCE_OBEYED, limit, ROUND_STEPS * effort);
        if (inquiry->last_mode == PRECEDENCE_IGNORED)
            inquiry_search(inquiry, PRECEDENCE_IGNORED, limit / 4, ROUND_STEPS * effort / 4);
    }
    publish_open(inquiry, true);
}

/* The first finding of each cause from `first` up to `end`, then the second of each, and so on. */
static void take_turns(Inquiry *inquiry, int first, int end, bool again) {
    const Findings *findings = inquiry->findings;
    int *waiting = NEW(int, findings->cause_count);
    for (bool any = true; any;) {
        any = false;
        for (int cause = first; cause < end; cause++) {
            const Cause *members = &findings->causes[cause];
            if (waiting[cause] == members->count)
                continue;
            any = true;
            const int index = members->findings[waiting[cause]++];
            const Explanation *known = findings->list[index].explanation;
            if (again ? known && known->verdict == VERDICT_UNDECIDED : !known) {
                inquiry->progress[index].is_open = true;
                VECTOR_PUSH(&inquiry->order, index);
            }
        }
    }
    free(waiting);
}

static bool inquire(Inquiry inquiry, int first, int end, bool again) {
    inquiry.progress = NEW(Progress, inquiry.findings->count);
    take_turns(&inquiry, first, end, again);
    if (budget_report(inquiry.budget, 0, inquiry.order.count) && inquiry.order.count > 0) {
        inquiry.examples = (Examples){inquiry.findings, surroundings_find(inquiry.findings->lr1)};
        run_inquiry(&inquiry);
        state_sets_free(inquiry.sets[PRECEDENCE_OBEYED]);
        state_sets_free(inquiry.sets[PRECEDENCE_IGNORED]);
        surroundings_free(inquiry.examples.surroundings);
    }
    const bool is_finished =
        inquiry.done == inquiry.order.count || (inquiry.until_ambiguous && inquiry.has_ambiguity);
    VECTOR_FREE(&inquiry.order);
    free(inquiry.progress);
    return is_finished;
}

bool findings_explain(Findings *findings, ExplainOptions options, Budget *budget) {
    Inquiry inquiry = {.findings = findings,
                       .budget = budget,
                       .lookahead_limit = options.lookahead ? options.lookahead : LOOKAHEAD_DEFAULT,
                       .effort = int_min(int_max(options.effort, 1), MOST_EFFORT),
                       .until_ambiguous = options.until_ambiguous};
    return inquire(inquiry, 0, findings->cause_count, false);
}

bool findings_search_longer(Findings *findings, int cause, Budget *budget) {
    Inquiry inquiry = {.findings = findings, .budget = budget, .effort = 1};
    for (int i = 0; i < findings->causes[cause].count; i++) {
        const Explanation *known = findings->list[findings->causes[cause].findings[i]].explanation;
        if (!known)
            continue;
        inquiry.effort = int_max(inquiry.effort, int_min(4 * known->effort, MOST_EFFORT));
        inquiry.lookahead_limit = int_max(inquiry.lookahead_limit, known->lookahead_limit);
    }
    return inquire(inquiry, cause, cause + 1, true);
}
