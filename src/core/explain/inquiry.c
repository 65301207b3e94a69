#include "core/explain/inquiry.h"

#include "core/explain/ambiguity.h"
#include "core/explain/contenders.h"

enum { SHORTEST_SEARCH = 100 };

void inquiry_publish(Inquiry *inquiry, int index, Explanation explanation) {
    Findings *findings = inquiry->findings;
    if (explanation.verdict == VERDICT_AMBIGUOUS)
        inquiry->has_ambiguity = true;
    else
        readings_by_action(&inquiry->examples, &findings->list[index], &explanation);
    Explanation *published = ARENA_COPY(&findings->arena, &explanation, 1);
    VECTOR_PUSH(&findings->published, published);
    findings->list[index].explanation = published;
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
        Explanation explanation = {.verdict = VERDICT_AMBIGUOUS,
                                   .ignores_precedence = proof->ignores_precedence};
        readings_from_proof(&inquiry->examples, &findings->list[i], proof, placements[i].start,
                            &explanation);
        inquiry_publish(inquiry, i, explanation);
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
static void search_finding(Inquiry *inquiry, int index, Mode mode, int step_limit) {
    const Finding *finding = &inquiry->findings->list[index];
    Progress *progress = &inquiry->progress[index];
    const int count = finding->shift + finding->rule_count;
    const long long end = progress->steps + 2LL * step_limit;
    if (!inquiry->sets[mode])
        inquiry->sets[mode] =
            state_sets_open(inquiry->examples.surroundings, mode == PRECEDENCE_OBEYED);
    AmbiguityQuery query = {.token = finding->token,
                            .step_limit =
                                int_max(step_limit / count / (count - 1) * 2, SHORTEST_SEARCH),
                            .budget = inquiry->budget};
    bool is_exhausted = true;
    for (int second = 1; second < count; second++)
        for (int first = 0; first < second; first++) {
            if (!progress->is_open || progress->steps > end)
                return;
            query.actions[0] = action_at(finding, first);
            query.actions[1] = action_at(finding, second);
            is_exhausted &=
                search_pair(inquiry, index, inquiry->sets[mode], query) == SEARCH_EXHAUSTED;
        }
    progress->is_exhausted[mode] = is_exhausted;
}

void inquiry_search(Inquiry *inquiry, Mode mode, int step_limit, long long steps_left) {
    for (int i = 0; i < inquiry->order.count && steps_left > 0; i++) {
        const int index = inquiry->order.items[i];
        const Progress *progress = &inquiry->progress[index];
        if (!progress->is_open || progress->is_exhausted[mode] || inquiry_is_stopped(inquiry))
            continue;
        steps_left += progress->steps;
        search_finding(inquiry, index, mode, step_limit);
        steps_left -= progress->steps;
    }
}
