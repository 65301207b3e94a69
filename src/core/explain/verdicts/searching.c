/* Puts the search for ambiguities to the findings that are still open, and gets the most out of
 * each proof. A proof closes a finding only if its phrase can start in a state from which it leads
 * to a copy of the finding's state that has both actions, with the finding's token next. */
#include "core/explain/ambiguity/ambiguity.h"
#include "core/explain/ambiguity/analogy.h"
#include "core/explain/verdicts/worklist.h"
#include "core/lr/contenders.h"

#include <assert.h>

/* A proof within EASY_SEARCH steps is charged only a fraction, so that easy conflicts can be many.
 */
enum { SHORTEST_SEARCH = 100, EASY_SEARCH = 1000, EASY_DISCOUNT = 4, SETTING_UP = 10 };

static bool has_both(const Machine *lr1, StateId state, SymbolId token, const Action actions[2]) {
    return state < lr1->state_count && conflict_involves(lr1, state, token, actions[0]) &&
           conflict_involves(lr1, state, token, actions[1]);
}

/* A state in which a proof's phrase can start, and what it leads to. */
typedef struct {
    StateId start, conflict;
    const Word *tokens;
    int cost;
} Placement;

static int compare_placements(const void *first, const void *second) {
    const Placement *a = first, *b = second;
    if (a->conflict != b->conflict)
        return a->conflict - b->conflict;
    return a->cost != b->cost ? a->cost - b->cost : a->start - b->start;
}

static void apply_placement(Worklist *worklist, Evidence evidence, const Placement *placement) {
    const Findings *findings = worklist->findings;
    evidence.start = placement->start;
    const StateId origin = findings->lr1->states[placement->conflict].origin;
    for (int i = findings_first_in_state(findings, origin);
         i < findings->count && findings->list[i].state == origin; i++) {
        const Finding *finding = &findings->list[i];
        if (!worklist->progress[i].is_open || !bitset_has(placement->tokens, finding->token) ||
            !has_both(findings->lr1, placement->conflict, finding->token, evidence.actions))
            continue;
        assert(!worklist->progress[i].is_unambiguous);
        worklist->models[finding->cause] = evidence;
        worklist_publish(worklist, i,
                         (Explanation){.verdict = VERDICT_AMBIGUOUS, .evidence = evidence});
    }
}

/* One proof settles its conflict in every state, and for every token, that its phrase fits. Each
 * finding gets the placement with the shortest input. */
void worklist_apply_proof(Worklist *worklist, Proof found) {
    const Proof *proof = publication_keep(worklist->findings->publication, found);
    const Evidence evidence = {proof, {proof->actions[0], proof->actions[1]}, NO_SYMBOL, NO_STATE};
    const Surroundings *surroundings = worklist->examples.surroundings;
    VECTOR(Placement) placements = {0};
    VECTOR_RESERVE(&placements, 1);
    for (StateId start = 0; start < surroundings->machine->total_count; start++) {
        Placement placement = {.start = start};
        placement.conflict = proof_reach(proof, surroundings, start, &placement.tokens);
        if (placement.conflict == NO_STATE)
            continue;
        if (!proof_is_whole_input(proof))
            placement.cost = surrounding_of(surroundings, start, proof_root(proof))->cost;
        VECTOR_PUSH(&placements, placement);
    }
    qsort(placements.items, (size_t)placements.count, sizeof(Placement), compare_placements);
    for (const Placement *next = placements.items; next < placements.items + placements.count;
         next++)
        if (next == placements.items || next->conflict != next[-1].conflict ||
            next->tokens != next[-1].tokens)
            apply_placement(worklist, evidence, next);
    VECTOR_FREE(&placements);
}

/* Adapts the latest proof of the finding's cause to its first and last action. */
static void try_analogy(Worklist *worklist, int index) {
    const Surroundings *surroundings = worklist->examples.surroundings;
    const Finding *finding = &worklist->findings->list[index];
    Evidence evidence = worklist->models[finding->cause];
    if (!evidence.model)
        return;
    evidence.actions[0] = finding_action(finding, 0);
    evidence.actions[1] = finding_action(finding, finding->shift + finding->rule_count - 1);
    evidence.next = analogous_next(&surroundings->shortest, evidence.model, finding->token);
    Proof proof;
    if (!proof_by_analogy(&surroundings->shortest, evidence.model, evidence.actions, evidence.next,
                          &proof))
        return;
    Placement placement = {.start = evidence.start};
    placement.conflict = proof_reach(&proof, surroundings, evidence.start, &placement.tokens);
    if (placement.conflict != NO_STATE)
        apply_placement(worklist, evidence, &placement);
    proof_free(&proof);
}

static SearchOutcome search_pair(Worklist *worklist, int index, StateSets *sets,
                                 AmbiguityQuery query) {
    const Findings *findings = worklist->findings;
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
    SearchOutcome outcome =
        ambiguity_search(sets, &query, &worklist->progress[index].steps, &proof);
    if (outcome == SEARCH_PROVED)
        worklist_apply_proof(worklist, proof);
    return outcome;
}

/* The pairs of the finding's actions share the steps. */
static void search_finding(Worklist *worklist, int index, Mode mode, int step_limit) {
    const Finding *finding = &worklist->findings->list[index];
    Progress *progress = &worklist->progress[index];
    const int count = finding->shift + finding->rule_count;
    const long long end = progress->steps + 2LL * step_limit;
    AmbiguityQuery query = {.token = finding->token,
                            .step_limit =
                                int_max(step_limit / count / (count - 1) * 2, SHORTEST_SEARCH),
                            .budget = worklist->budget};
    bool is_exhausted = true;
    for (int second = 1; second < count; second++)
        for (int first = 0; first < second; first++) {
            if (!progress->is_open || progress->steps > end)
                return;
            query.actions[0] = finding_action(finding, first);
            query.actions[1] = finding_action(finding, second);
            is_exhausted &= search_pair(worklist, index, worklist_sets(worklist, mode), query) ==
                            SEARCH_EXHAUSTED;
        }
    progress->is_exhausted[mode] = is_exhausted;
}

void worklist_search(Worklist *worklist, Mode mode, int step_limit, long long steps_left) {
    for (int i = 0; i < worklist->order.count && steps_left > 0; i++) {
        const int index = worklist->order.items[i];
        const Progress *progress = &worklist->progress[index];
        if (!progress->is_open || progress->is_exhausted[mode] || progress->is_unambiguous ||
            worklist_is_stopped(worklist))
            continue;
        try_analogy(worklist, index);
        const long long before = progress->steps;
        search_finding(worklist, index, mode, step_limit);
        const long long steps = progress->steps - before + (progress->is_open ? SETTING_UP : 0);
        steps_left -= progress->is_open || steps > EASY_SEARCH ? steps : steps / EASY_DISCOUNT;
    }
}
