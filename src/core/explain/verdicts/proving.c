/* Puts the LR(k) analysis and the proofs to the findings that are still open. Each of them speaks
 * of two actions: one pair with a pumping rules out every k, but a finding has a k, or is
 * unambiguous, only if all its pairs do. */
#include "core/explain/proofs/brackets.h"
#include "core/explain/proofs/infinite.h"
#include "core/explain/proofs/longest.h"
#include "core/explain/proofs/unambiguity.h"
#include "core/explain/verdicts/worklist.h"

#include <assert.h>

/* In steps, at an effort of 1. Once the steps in all are spent, each further finding gets a small
 * share of its own, until as many are spent again. */
enum {
    LOOKAHEAD_STEPS_EACH = 1000000,
    LOOKAHEAD_STEPS_IN_ALL = 10000000,
    PROOF_STEPS_EACH = 20000,
    PROOF_STEPS_IN_ALL = 1000000,
    COMPLETION_STEPS = 2000, /* charged for the examples of a pumping */
    SMALL_SHARE = 100
};

static int steps_allowed(const Worklist *worklist, long long spent, int each, int in_all) {
    const long long rounds = spent / in_all / worklist->effort;
    return rounds > 1 ? 0 : each * worklist->effort / (rounds == 0 ? 1 : SMALL_SHARE);
}

static void publish_decided(Worklist *worklist, int index, LookaheadResult analysis) {
    assert(!worklist->progress[index].pumping);
    worklist_publish(worklist, index,
                     (Explanation){.verdict = analysis.k > 1 ? VERDICT_LOOKAHEAD : VERDICT_MERGE,
                                   .lookahead = analysis.k,
                                   .analysis = analysis});
}

static Lookahead *lookahead_of(Worklist *worklist) {
    if (!worklist->lookahead)
        worklist->lookahead = lookahead_open(worklist->findings->lalr);
    return worklist->lookahead;
}

void worklist_try_lookahead(Worklist *worklist, int index, int tokens) {
    Findings *findings = worklist->findings;
    const Finding *finding = &findings->list[index];
    const int steps = steps_allowed(worklist, worklist->lookahead_steps, LOOKAHEAD_STEPS_EACH,
                                    LOOKAHEAD_STEPS_IN_ALL);
    if (steps == 0)
        return;
    const LookaheadResult analysis =
        lookahead_decide(lookahead_of(worklist), finding->state, finding->token,
                         (LookaheadLimits){tokens, steps, worklist->budget}, &findings->arena);
    const LookaheadResult **known = &worklist->progress[index].analysis;
    worklist->lookahead_steps += analysis.steps;
    if (analysis.outcome == LOOKAHEAD_DECIDES)
        publish_decided(worklist, index, analysis);
    else if (!*known || analysis.contested.length >= (*known)->contested.length)
        *known = ARENA_COPY(&findings->arena, &analysis, 1);
}

typedef struct {
    Worklist *worklist;
    bool *is_infinite;
    SymbolId *closers;
    long long steps;
    int index; /* of the finding at hand */
    Rivals rivals;
    int first, second; /* the places of the rivals' actions in the finding */
} Prover;

/* Goes through the finding's pairs of actions, once start_pairs has been called. */
static bool next_pair(Prover *prover) {
    const Finding *finding = &prover->worklist->findings->list[prover->index];
    if (++prover->first >= prover->second) {
        prover->first = 0;
        prover->second++;
    }
    if (prover->second >= finding->shift + finding->rule_count)
        return false;
    prover->rivals.actions[0] = finding_action(finding, prover->first);
    prover->rivals.actions[1] = finding_action(finding, prover->second);
    prover->rivals.step_limit =
        steps_allowed(prover->worklist, prover->steps, PROOF_STEPS_EACH, PROOF_STEPS_IN_ALL);
    return true;
}

static void start_pairs(Prover *prover) {
    prover->first = prover->second = 0;
}

static bool find_pumping(Prover *prover) {
    Worklist *worklist = prover->worklist;
    Pumping pumping;
    bool is_found = false;
    for (start_pairs(prover); !is_found && next_pair(prover) && prover->rivals.step_limit > 0;)
        is_found = pumping_find(&prover->rivals, prover->is_infinite, &prover->steps, &pumping);
    if (!is_found)
        return false;
    *(worklist->progress[prover->index].pumping = NEW(Pumping, 1)) = pumping;
    Completion completion = completion_find(worklist->examples.surroundings, &pumping);
    prover->steps += COMPLETION_STEPS;
    if (completion.read_alike)
        worklist_apply_proof(worklist, proof_from_moves(worklist->findings->lr1->grammar,
                                                        &completion.stack, completion.moves));
    completion_free(&completion);
    return true;
}

/* The analysis lists the strings that decide, so it has the first try, unless it has already found
 * them too many. */
static void find_k(Prover *prover) {
    Worklist *worklist = prover->worklist;
    const Finding *finding = &worklist->findings->list[prover->index];
    const Progress *progress = &worklist->progress[prover->index];
    if (progress->analysis && progress->analysis->outcome == LOOKAHEAD_TOO_SHORT)
        worklist_try_lookahead(worklist, prover->index, LOOKAHEAD_MOST);
    IntVector longest = {0};
    bool is_bounded = progress->is_open;
    for (start_pairs(prover); is_bounded && next_pair(prover);)
        is_bounded = longest_contested(&prover->rivals, &longest, &prover->steps);
    if (is_bounded && longest.count > 0)
        publish_decided(worklist, prover->index,
                        lookahead_sample(lookahead_of(worklist), finding->state,
                                         (TokenString){longest.items, longest.count},
                                         &worklist->findings->arena));
    VECTOR_FREE(&longest);
}

static void rule_out_ambiguity(Prover *prover) {
    Progress *progress = &prover->worklist->progress[prover->index];
    progress->is_unambiguous = progress->is_open;
    for (start_pairs(prover); progress->is_unambiguous && next_pair(prover);)
        progress->is_unambiguous =
            unambiguity_prove(&prover->rivals, prover->closers, &prover->steps);
}

static void settle_lookahead(Prover *prover) {
    if (!find_pumping(prover))
        find_k(prover);
}

static void for_each_open(Prover *prover, void (*work)(Prover *)) {
    Worklist *worklist = prover->worklist;
    const Findings *findings = worklist->findings;
    IntVector copies = {0};
    for (int i = 0; i < worklist->order.count && !worklist_is_stopped(worklist); i++) {
        prover->index = worklist->order.items[i];
        const Finding *finding = &findings->list[prover->index];
        if (!worklist->progress[prover->index].is_open)
            continue;
        copies.count = 0;
        for (StateId state = findings->first_copies[finding->state]; state != NO_STATE;
             state = findings->next_copies[state])
            VECTOR_PUSH(&copies, state);
        prover->rivals.states = set_of(prover->rivals.sets, copies.items, copies.count);
        prover->rivals.token = finding->token;
        work(prover);
    }
    VECTOR_FREE(&copies);
}

void worklist_prove(Worklist *worklist) {
    const Shortest *shortest = &worklist->examples.surroundings->shortest;
    Prover prover = {.worklist = worklist,
                     .is_infinite = infinite_symbols(shortest),
                     .closers = brackets_find(shortest),
                     .rivals = {.sets = worklist_sets(worklist, PRECEDENCE_IGNORED),
                                .budget = worklist->budget}};
    for_each_open(&prover, settle_lookahead);
    worklist->findings->steps += prover.steps;
    prover.steps = 0;
    for_each_open(&prover, rule_out_ambiguity);
    worklist->findings->steps += prover.steps;
    free(prover.is_infinite);
    free(prover.closers);
}
