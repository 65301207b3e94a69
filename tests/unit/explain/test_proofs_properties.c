/* Each proof is put to every pair of actions in seeded grammars, the ambiguous and the decided ones
 * too, and held against brute force. */
#include "brute_lookahead.h"
#include "brute_partings.h"
#include "fixtures.h"
#include "harness.h"

#include "core/explain/findings.h"
#include "core/explain/proofs/brackets.h"
#include "core/explain/proofs/completion.h"
#include "core/explain/proofs/infinite.h"
#include "core/explain/proofs/longest.h"
#include "core/explain/proofs/unambiguity.h"

enum { STEPS = 2000, BRUTE_STEPS = 20000, MOST_K = 7, ROUNDS = 4 };

typedef struct {
    int ambiguous, unambiguous, phrases, loops, deep_loops, bounded;
} Tally;

typedef struct {
    const Findings *findings;
    Surroundings *surroundings;
    Interner partings;
    bool *is_infinite;
    SymbolId *closers;
    Tally *tally;
} Subject;

static void check_unambiguity(const Subject *subject, const Finding *finding,
                              const Rivals *rivals) {
    long long steps = 0;
    const bool parts =
        partings_have(&subject->partings, finding->state, finding->token, rivals->actions);
    const bool is_proved = unambiguity_prove(rivals, subject->closers, &steps);
    CU_ASSERT_FALSE(parts && is_proved);
    subject->tally->ambiguous += parts;
    subject->tally->unambiguous += is_proved;
}

/* Both actions must go on with the symbols, repeated, after the left context of the examples. */
static bool check_pumping(const Subject *subject, const Rivals *rivals) {
    long long steps = 0;
    Pumping pumping;
    if (!pumping_find(rivals, subject->is_infinite, &steps, &pumping))
        return false;
    Completion completion = completion_find(subject->surroundings, &pumping);
    CU_ASSERT(completion.shared >= pumping.symbols.count);
    CU_ASSERT(pumping.repeated > 0 || subject->is_infinite[VECTOR_LAST(&pumping.symbols)]);
    for (int i = 0; i < ROUNDS * pumping.repeated && !pumping.uses_up_stack; i++)
        VECTOR_PUSH(&pumping.symbols,
                    pumping.symbols.items[pumping.symbols.count - pumping.repeated]);
    for (int side = 0; side < 2; side++)
        CU_ASSERT(brute_goes_on(subject->findings->lalr, &completion.stack, rivals->actions[side],
                                &pumping.symbols));
    ++*(pumping.uses_up_stack ? &subject->tally->deep_loops
        : pumping.repeated    ? &subject->tally->loops
                              : &subject->tally->phrases);
    completion_free(&completion);
    pumping_free(&pumping);
    return true;
}

/* The LR(k) analysis shares no code with the proofs, and is itself held against Knuth's machine. */
static void check_finding(const Subject *subject, const Finding *finding, Rivals rivals,
                          Lookahead *lookahead) {
    IntVector longest = {0};
    bool is_bounded = true, is_pumped = false;
    long long steps = 0;
    for (int second = 1; second < finding->shift + finding->rule_count; second++)
        for (int first = 0; first < second; first++) {
            rivals.actions[0] = finding_action(finding, first);
            rivals.actions[1] = finding_action(finding, second);
            check_unambiguity(subject, finding, &rivals);
            is_pumped |= check_pumping(subject, &rivals);
            is_bounded &= longest_contested(&rivals, &longest, &steps);
        }
    Arena arena = {0};
    const LookaheadResult analysis = lookahead_decide(lookahead, finding->state, finding->token,
                                                      (LookaheadLimits){.tokens = MOST_K}, &arena);
    CU_ASSERT_FALSE(is_pumped && (is_bounded || analysis.outcome == LOOKAHEAD_DECIDES));
    if (is_bounded)
        ASSERT_INT(analysis.k, longest.count < MOST_K ? longest.count + 1 : 0);
    subject->tally->bounded += is_bounded;
    arena_free(&arena);
    VECTOR_FREE(&longest);
}

static void check_grammar(const Grammar *grammar, Tally *tally) {
    Findings *findings = findings_list(fixture_machine(grammar, ALGORITHM_LANE_TABLE));
    Surroundings *surroundings = surroundings_find(findings->lr1);
    Subject subject = {findings,
                       surroundings,
                       brute_partings(findings->lalr, findings->count ? BRUTE_STEPS : 0),
                       infinite_symbols(&surroundings->shortest),
                       brackets_find(&surroundings->shortest),
                       tally};
    bool *is_infinite = brute_infinite(grammar);
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++)
        CU_ASSERT(is_infinite[symbol] || !subject.is_infinite[symbol]);
    Lookahead *lookahead = lookahead_open(findings->lalr);
    Rivals rivals = {.sets = state_sets_open(surroundings, false), .step_limit = STEPS};
    IntVector copies = {0};
    for (const Finding *finding = findings->list; finding < findings->list + findings->count;
         finding++) {
        copies.count = 0;
        for (StateId state = findings->first_copies[finding->state]; state != NO_STATE;
             state = findings->next_copies[state])
            VECTOR_PUSH(&copies, state);
        rivals.states = set_of(rivals.sets, copies.items, copies.count);
        rivals.token = finding->token;
        if (finding->expected != VERDICT_SILENT)
            check_finding(&subject, finding, rivals, lookahead);
    }
    VECTOR_FREE(&copies);
    state_sets_free(rivals.sets);
    lookahead_free(lookahead);
    free(is_infinite);
    free(subject.is_infinite);
    free(subject.closers);
    interner_free(&subject.partings);
    surroundings_free(surroundings);
    findings_free(findings);
    fixtures_release();
}

static Tally check_family(const Grammar *(*make)(unsigned), unsigned seeds) {
    Tally tally = {0};
    for (unsigned seed = 0; seed < seeds; seed++)
        check_grammar(make(seed), &tally);
    return tally;
}

/* The counts show that each kind of proof is put to the test. */
TEST(proofs_hold_where_the_deciding_token_is_far) {
    const Tally tally = check_family(far_decided_grammar, 500);
    CU_ASSERT(tally.ambiguous > 500 && tally.unambiguous > 800 && tally.bounded > 300);
    CU_ASSERT(tally.phrases > 600 && tally.loops > 150 && tally.deep_loops > 100);
}

TEST(proofs_hold_where_a_few_tokens_decide) {
    const Tally tally = check_family(lookahead_random_grammar, 200);
    CU_ASSERT(tally.ambiguous > 100 && tally.unambiguous > 200 && tally.bounded > 150);
}

TEST(proofs_hold_where_states_are_split) {
    const Tally tally = check_family(fixture_random, 150);
    CU_ASSERT(tally.ambiguous > 100 && tally.unambiguous > 400 && tally.bounded > 250);
}

/* After `c`, only the list goes on with more than one `a`, and that shows after the first. */
TEST(a_repetition_is_shown_in_a_context_that_allows_it) {
    Tally tally = {0};
    check_grammar(fixture_grammar("%token a b c\n%left b\n%left a\n%%\n"
                                  "S: Tp '(' E ')' c | Tq '(' L ')' ')';\n"
                                  "Tp: %empty | a Tp b; Tq: %empty | a Tq b; L: %empty | L E;\n"
                                  "E: a | '(' E | E ')' | c Tp a | %empty;"),
                  &tally);
    CU_ASSERT(tally.loops > 0);
}
