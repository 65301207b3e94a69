/* Works out the verdicts, cheapest means first: a short search for ambiguities, more lookahead, a
 * longer search, the proofs for what is left, and ever longer searches while the steps last. Causes
 * take turns, so none starves the rest.
 *
 * Every verdict and proof stands by itself, so the order and the limits decide only how much is
 * found. What is still open at the end is undecided. */
#include "core/explain/verdicts/worklist.h"

/* In steps, at an effort of 1. */
enum {
    FIRST_SEARCH = 2000,
    SEARCH_GROWTH = 7,
    LONGEST_SEARCH = 98000,
    ROUND_STEPS = 500000,
    FIRST_ROUND_STEPS = 2000000
};

static Explanation undecided(const Worklist *worklist, const Progress *progress) {
    const LookaheadResult analysis = progress->analysis
                                         ? *progress->analysis
                                         : (LookaheadResult){.outcome = LOOKAHEAD_OUT_OF_STEPS};
    const TokenString contested = analysis.contested;
    const bool contests_end =
        contested.length > 0 && contested.tokens[contested.length - 1] == SYMBOL_END;
    return (Explanation){.verdict = VERDICT_UNDECIDED,
                         .lookahead = int_max(contested.length, 1),
                         .analysis = analysis,
                         .lookahead_limit = worklist->lookahead_limit,
                         .effort = worklist->effort,
                         .steps = progress->steps,
                         .is_exhausted = progress->is_exhausted[worklist->last_mode],
                         .is_unambiguous = progress->is_unambiguous,
                         .is_unbounded = progress->pumping || contests_end};
}

static void publish_open(Worklist *worklist, bool searched) {
    for (int i = 0; i < worklist->order.count && !worklist_is_stopped(worklist); i++) {
        const int index = worklist->order.items[i];
        const Progress *progress = &worklist->progress[index];
        const Verdict expected = worklist->findings->list[index].expected;
        if (progress->is_open && (expected == VERDICT_PENDING) == searched)
            worklist_publish(worklist, index,
                             searched ? undecided(worklist, progress)
                                      : (Explanation){.verdict = expected, .lookahead = 1});
    }
}

static bool declares_precedence(const Grammar *grammar) {
    for (SymbolId token = 0; token < grammar->token_count; token++)
        if (grammar->symbols[token].precedence.level > 0)
            return true;
    return grammar->extensions != NULL;
}

static void search_round(Worklist *worklist, int limit) {
    const int steps = ROUND_STEPS * worklist->effort;
    worklist_search(worklist, PRECEDENCE_OBEYED, limit, steps);
    if (worklist->last_mode == PRECEDENCE_IGNORED)
        worklist_search(worklist, PRECEDENCE_IGNORED, limit / 4, steps / 4);
}

static void work_through(Worklist *worklist) {
    const int effort = worklist->effort;
    if (declares_precedence(worklist->findings->lalr->grammar))
        worklist->last_mode = PRECEDENCE_IGNORED;
    publish_open(worklist, false);
    worklist_search(worklist, PRECEDENCE_OBEYED, FIRST_SEARCH, FIRST_ROUND_STEPS * effort);
    for (int i = 0; i < worklist->order.count && !worklist_is_stopped(worklist); i++)
        if (worklist->progress[worklist->order.items[i]].is_open)
            worklist_try_lookahead(worklist, worklist->order.items[i], worklist->lookahead_limit);
    int limit = FIRST_SEARCH * (worklist->is_brief ? 1 : SEARCH_GROWTH);
    search_round(worklist, limit);
    if (worklist->done < worklist->order.count)
        worklist_prove(worklist);
    while (!worklist->is_brief && limit < LONGEST_SEARCH * effort) {
        limit = int_min(limit * SEARCH_GROWTH, LONGEST_SEARCH * effort);
        search_round(worklist, limit);
    }
    publish_open(worklist, true);
}

/* The first finding of each cause from `first` up to `end`, then the second of each, and so on. */
static void take_turns(Worklist *worklist, int first, int end, bool again) {
    const Findings *findings = worklist->findings;
    IntVector causes = {0}; /* that have findings left */
    for (int cause = first; cause < end; cause++)
        VECTOR_PUSH(&causes, cause);
    for (int turn = 0; causes.count > 0; turn++) {
        int kept = 0;
        for (int i = 0; i < causes.count; i++) {
            const Cause *members = &findings->causes[causes.items[i]];
            const int index = members->findings[turn];
            const Finding *finding = &findings->list[index];
            if (again ? finding->explanation && !finding_is_settled(finding)
                      : !finding->explanation) {
                worklist->progress[index].is_open = true;
                VECTOR_PUSH(&worklist->order, index);
            }
            if (turn + 1 < members->count)
                causes.items[kept++] = causes.items[i];
        }
        causes.count = kept;
    }
    VECTOR_FREE(&causes);
}

static bool explain_causes(Worklist worklist, int first, int end, bool again) {
    worklist.progress = NEW(Progress, worklist.findings->count);
    worklist.models = NEW(Evidence, worklist.findings->cause_count);
    take_turns(&worklist, first, end, again);
    if (budget_report(worklist.budget, 0, worklist.order.count) && worklist.order.count > 0) {
        worklist.examples =
            (Examples){worklist.findings, surroundings_find(worklist.findings->lr1)};
        work_through(&worklist);
        state_sets_free(worklist.sets[PRECEDENCE_OBEYED]);
        state_sets_free(worklist.sets[PRECEDENCE_IGNORED]);
        lookahead_free(worklist.lookahead);
        surroundings_free(worklist.examples.surroundings);
    }
    const bool is_finished = worklist.done == worklist.order.count ||
                             (worklist.until_ambiguous && worklist.has_ambiguity);
    worklist.findings->steps += worklist.lookahead_steps;
    for (int i = 0; i < worklist.findings->count; i++) {
        worklist.findings->steps += worklist.progress[i].steps;
        if (worklist.progress[i].pumping)
            pumping_free(worklist.progress[i].pumping);
        free(worklist.progress[i].pumping);
    }
    VECTOR_FREE(&worklist.order);
    free(worklist.progress);
    free(worklist.models);
    return is_finished;
}

bool findings_explain(Findings *findings, ExplainOptions options, Budget *budget) {
    Worklist worklist = {.findings = findings,
                         .budget = budget,
                         .lookahead_limit =
                             options.lookahead ? options.lookahead : LOOKAHEAD_DEFAULT,
                         .effort = int_min(int_max(options.effort, 1), MOST_EFFORT),
                         .is_brief = options.is_brief,
                         .until_ambiguous = options.until_ambiguous};
    return explain_causes(worklist, 0, findings->cause_count, false);
}

bool findings_search_longer(Findings *findings, int cause, Budget *budget) {
    Worklist worklist = {.findings = findings, .budget = budget, .effort = 1};
    for (int i = 0; i < findings->causes[cause].count; i++) {
        const Explanation *known = findings->list[findings->causes[cause].findings[i]].explanation;
        if (!known)
            continue;
        worklist.effort = int_max(worklist.effort, int_min(4 * known->effort, MOST_EFFORT));
        worklist.lookahead_limit = int_max(worklist.lookahead_limit, known->lookahead_limit);
    }
    return explain_causes(worklist, cause, cause + 1, true);
}
