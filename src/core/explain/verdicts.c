/* Works out the verdicts, cheapest means first: a short search for ambiguities, more lookahead,
 * then ever longer searches while the steps last. Causes take turns, so none starves the rest. */
#include "core/explain/ambiguity.h"
#include "core/explain/contenders.h"
#include "core/explain/readings.h"

/* In steps, at an effort of 1. */
enum {
    FIRST_SEARCH = 2000,
    SEARCH_GROWTH = 6,
    LONGEST_SEARCH = 450000,
    ROUND_STEPS = 1000000,
    LOOKAHEAD_STEPS_EACH = 1000000,
    LOOKAHEAD_STEPS_IN_ALL = 10000000,
    MEMORY_BOUND_SEARCH = 3000000 /* whatever the effort: a step can take 150 bytes */
};

typedef struct {
    bool is_open;
    bool is_exhausted[2]; /* with precedence obeyed, and ignored */
    long long steps;
    LookaheadResult analysis;
} Progress;

typedef struct {
    Findings *findings;
    Budget *budget;
    int effort;
    Examples examples;
    StateSets *sets[2]; /* with precedence obeyed, and ignored */
    IntVector order;    /* the findings to explain */
    Progress *progress; /* by finding */
    int done;
} Inquiry;

static Explanation *start_explanation(Verdict verdict) {
    Explanation *explanation = NEW(Explanation, 1);
    explanation->verdict = verdict;
    return explanation;
}

static void publish(Inquiry *inquiry, int index, Explanation *explanation) {
    Findings *findings = inquiry->findings;
    if (explanation->verdict != VERDICT_AMBIGUOUS)
        readings_by_action(&inquiry->examples, &findings->list[index], explanation);
    VECTOR_PUSH(&findings->published, explanation);
    findings->list[index].explanation = explanation;
    findings->revision++;
    inquiry->progress[index].is_open = false;
    budget_report(inquiry->budget, ++inquiry->done, inquiry->order.count);
}

static bool has_both(const Machine *lr1, StateId state, SymbolId token, const Action actions[2]) {
    return state < lr1->state_count && conflict_involves(lr1, state, token, actions[0]) &&
           conflict_involves(lr1, state, token, actions[1]);
}

typedef struct {
    StateId start;
    int cost; /* 0 while there is none */
} Placement;

static void place_proof(const Inquiry *inquiry, const Proof *proof, StateId start,
                        Placement *placements) {
    const Findings *findings = inquiry->findings;
    const Word *tokens = NULL;
    const StateId state = proof_reach(proof, inquiry->examples.surroundings, start, &tokens);
    if (state == NO_STATE)
        return;
    const StateId origin = findings->lr1->states[state].origin;
    const int cost = surrounding_of(inquiry->examples.surroundings, start, proof_root(proof))->cost;
    for (int i = findings_first_in_state(findings, origin);
         i < findings->count && findings->list[i].state == origin; i++) {
        const SymbolId token = findings->list[i].token;
        if (inquiry->progress[i].is_open && bitset_has(tokens, token) &&
            (placements[i].cost == 0 || cost < placements[i].cost) &&
            has_both(findings->lr1, state, token, proof->actions))
            placements[i] = (Placement){start, cost};
    }
}

/* One proof settles its conflict in every state, and for every token, that its phrase fits. */
static void apply_proof(Inquiry *inquiry, const Proof *proof) {
    const Findings *findings = inquiry->findings;
    Placement *placements = NEW(Placement, findings->count);
    for (StateId start = 0; start < findings->lr1->total_count; start++)
        place_proof(inquiry, proof, start, placements);
    for (int i = 0; i < findings->count; i++) {
        if (placements[i].cost == 0)
            continue;
        Explanation *explanation = start_explanation(VERDICT_AMBIGUOUS);
        explanation->ignores_precedence = proof->ignores_precedence;
        readings_from_proof(&inquiry->examples, &findings->list[i], proof, placements[i].start,
                            explanation);
        publish(inquiry, i, explanation);
    }
    free(placements);
}

static Action action_at(const Finding *finding, int index) {
    return index < finding->shift ? (Action){ACTION_SHIFT, 0}
                                  : (Action){ACTION_REDUCE, finding->rules[index - finding->shift]};
}

static SearchOutcome search_pair(Inquiry *inquiry, int index, StateSets *sets,
                                 AmbiguityQuery query) {
    const Findings *findings = inquiry->findings;
    IntVector states = {0};
    for (StateId state = findings->first_copies[findings->list[index].state]; state != NO_STATE;
         state = findings->next_copies[state])
        if (has_both(findings->lr1, state, query.token, query.actions))
            VECTOR_PUSH(&states, state);
    query.states = set_of(sets, states.items, states.count);
    VECTOR_FREE(&states);
    if (query.states == NO_SET)
        return SEARCH_EXHAUSTED;
    Proof proof;
    SearchOutcome outcome = ambiguity_search(sets, &query, &inquiry->progress[index].steps, &proof);
    if (outcome == SEARCH_PROVED) {
        apply_proof(inquiry, &proof);
        proof_free(&proof);
    }
    return outcome;
}

/* The pairs of the finding's actions share the steps. */
static void search_finding(Inquiry *inquiry, int index, int mode, int step_limit) {
    const Finding *finding = &inquiry->findings->list[index];
    Progress *progress = &inquiry->progress[index];
    const int count = finding->shift + finding->rule_count;
    const long long end = progress->steps + step_limit;
    if (!inquiry->sets[mode])
        inquiry->sets[mode] = state_sets_open(inquiry->examples.surroundings, mode == 0);
    AmbiguityQuery query = {.token = finding->token,
                            .step_limit = int_max(step_limit / count / (count - 1) * 2, 100),
                            .budget = inquiry->budget};
    bool is_exhausted = true;
    for (int second = 1; second < count; second++)
        for (int first = 0; first < second; first++) {
            if (!progress->is_open || progress->steps > end + step_limit)
                return;
            query.actions[0] = action_at(finding, first);
            query.actions[1] = action_at(finding, second);
            is_exhausted &=
                search_pair(inquiry, index, inquiry->sets[mode], query) == SEARCH_EXHAUSTED;
        }
    progress->is_exhausted[mode] = is_exhausted;
}

static void search_round(Inquiry *inquiry, int mode, int step_limit, long long steps_left) {
    for (int i = 0; i < inquiry->order.count && steps_left > 0; i++) {
        const int index = inquiry->order.items[i];
        const Progress *progress = &inquiry->progress[index];
        if (!progress->is_open || progress->is_exhausted[mode] || budget_cancelled(inquiry->budget))
            continue;
        steps_left += progress->steps;
        search_finding(inquiry, index, mode, step_limit);
        steps_left -= progress->steps;
    }
}

static void try_lookahead(Inquiry *inquiry) {
    Findings *findings = inquiry->findings;
    Lookahead *lookahead = lookahead_open(findings->lalr);
    long long steps_left = (long long)LOOKAHEAD_STEPS_IN_ALL * inquiry->effort;
    for (int i = 0; i < inquiry->order.count && !budget_cancelled(inquiry->budget); i++) {
        const int index = inquiry->order.items[i];
        const Finding *finding = &findings->list[index];
        Progress *progress = &inquiry->progress[index];
        if (!progress->is_open)
            continue;
        const long most = (long)LOOKAHEAD_STEPS_EACH * inquiry->effort;
        LookaheadLimits limits = {findings->lookahead_tried, steps_left > 0 ? most : most / 100,
                                  inquiry->budget};
        progress->analysis =
            lookahead_decide(lookahead, finding->state, finding->token, limits, &findings->arena);
        steps_left -= progress->analysis.steps;
        if (progress->analysis.outcome != LOOKAHEAD_DECIDES)
            continue;
        Explanation *explanation =
            start_explanation(progress->analysis.k > 1 ? VERDICT_LOOKAHEAD : VERDICT_MERGE);
        explanation->analysis = progress->analysis;
        explanation->lookahead = progress->analysis.k;
        publish(inquiry, index, explanation);
    }
    lookahead_free(lookahead);
}

static void publish_open(Inquiry *inquiry, bool searched) {
    for (int i = 0; i < inquiry->order.count && !budget_cancelled(inquiry->budget); i++) {
        const int index = inquiry->order.items[i];
        const Progress *progress = &inquiry->progress[index];
        const Verdict expected = inquiry->findings->list[index].expected;
        if (!progress->is_open || (expected == VERDICT_PENDING) != searched)
            continue;
        Explanation *explanation = start_explanation(searched ? VERDICT_UNDECIDED : expected);
        explanation->analysis = progress->analysis;
        explanation->lookahead = int_max(progress->analysis.contested.length, 1);
        explanation->effort = inquiry->effort;
        explanation->steps = progress->steps;
        explanation->is_exhausted = progress->is_exhausted[1];
        publish(inquiry, index, explanation);
    }
}

static void run_inquiry(Inquiry *inquiry) {
    const long long round_steps = (long long)ROUND_STEPS * inquiry->effort;
    const long long longest = (long long)LONGEST_SEARCH * inquiry->effort;
    publish_open(inquiry, false);
    search_round(inquiry, 0, FIRST_SEARCH, 2 * round_steps);
    if (inquiry->done < inquiry->order.count)
        try_lookahead(inquiry);
    for (int limit = FIRST_SEARCH * SEARCH_GROWTH; limit <= longest && limit <= MEMORY_BOUND_SEARCH;
         limit *= SEARCH_GROWTH) {
        search_round(inquiry, 0, limit, round_steps);
        search_round(inquiry, 1, limit / SEARCH_GROWTH, round_steps / 4);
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
        state_sets_free(inquiry.sets[0]);
        state_sets_free(inquiry.sets[1]);
        surroundings_free(inquiry.examples.surroundings);
    }
    const bool is_finished = inquiry.done == inquiry.order.count;
    VECTOR_FREE(&inquiry.order);
    free(inquiry.progress);
    return is_finished;
}

bool findings_explain(Findings *findings, ExplainOptions options, Budget *budget) {
    findings->lookahead_tried = options.lookahead ? options.lookahead : LOOKAHEAD_DEFAULT;
    Inquiry inquiry = {
        .findings = findings, .budget = budget, .effort = int_max(options.effort, 1)};
    return inquire(inquiry, 0, findings->cause_count, false);
}

bool findings_search_longer(Findings *findings, int cause, Budget *budget) {
    Inquiry inquiry = {.findings = findings, .budget = budget, .effort = 1};
    for (int i = 0; i < findings->causes[cause].count; i++) {
        const Explanation *known = findings->list[findings->causes[cause].findings[i]].explanation;
        if (known)
            inquiry.effort = int_max(inquiry.effort, int_min(4 * known->effort, MOST_EFFORT));
    }
    return inquire(inquiry, cause, cause + 1, true);
}
