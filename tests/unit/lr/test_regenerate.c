#include "core/lr/agree.h"
#include "fixtures.h"
#include "harness.h"
#include "knuth.h"

enum { SEEDS = 1500 };

static const Algorithm merging[] = {ALGORITHM_PGM, ALGORITHM_LANE_PGM, ALGORITHM_HONALEE};

static int states_of(const char *file, Algorithm algorithm) {
    return fixture_machine(fixture_file(file), algorithm)->state_count;
}

static bool needs_no_decision(const Machine *machine) {
    for (StateId id = 0; id < machine->total_count; id++)
        if (machine->states[id].decision_count)
            return false;
    return true;
}

/* The definition, token by token over every pair of states. */
static bool acts_as(const Machine *machine, const Machine *canonical) {
    const Grammar *grammar = machine->grammar;
    Interner pairs = {0};
    interner_add(&pairs, (int[]){0, 0}, 2 * sizeof(int), NULL);
    bool same = true;
    for (int i = 0; same && i < pairs.keys.count; i++) {
        const int *pair = pairs.keys.items[i].bytes;
        for (SymbolId symbol = 0; same && symbol < grammar->symbol_count; symbol++) {
            int next[] = {machine_successor(machine, pair[0], symbol),
                          machine_successor(canonical, pair[1], symbol)};
            if (grammar_is_token(grammar, symbol)) {
                Action wanted = machine_action(canonical, pair[1], symbol);
                same = wanted.kind == ACTION_NONE ||
                       action_alike(machine_action(machine, pair[0], symbol), wanted);
                if (wanted.kind != ACTION_SHIFT)
                    continue;
            }
            if (next[0] != NO_STATE)
                interner_add(&pairs, next, sizeof next, NULL);
        }
    }
    interner_free(&pairs);
    return same;
}

TEST(merging_methods_split_the_papers_grammars) {
    for (int i = 0; i < COUNT_OF(merging); i++) {
        ASSERT_INT(states_of("pager-g1.y", merging[i]),
                   states_of("pager-g1.y", ALGORITHM_LALR) + 1);
        ASSERT_INT(fixture_machine(fixture_file("pager-g2.y"), merging[i])->reduce_reduce, 0);
    }
    ASSERT_INT(states_of("pager-g2.y", ALGORITHM_LANE_PGM), 41);
    ASSERT_INT(states_of("pager-g2.y", ALGORITHM_HONALEE), 41);
}

TEST(honalee_sees_a_conflict_one_shift_later) {
    const Grammar *grammar = fixture_file("split-lane-two-states-long.y");
    CU_ASSERT(fixture_machine(grammar, ALGORITHM_LALR)->reduce_reduce > 0);
    ASSERT_INT(fixture_machine(grammar, ALGORITHM_HONALEE)->reduce_reduce, 0);
}

/* Only pgm splits for P and Q, whose items never meet in one state again. */
TEST(the_manuals_worked_grammar_has_its_counts) {
    const Grammar *grammar =
        fixture_grammar("%token a b c d e f g\n%%\n"
                        "S: a X c | a Y d | b X d | b Y c | a P f | a Q g | b P g | b Q f ;\n"
                        "X: e e ; Y: e e ; P: c c ; Q: c d ;\n");
    ASSERT_INT(fixture_machine(grammar, ALGORITHM_LALR)->state_count, 26);
    ASSERT_INT(fixture_machine(grammar, ALGORITHM_CANONICAL)->state_count, 31);
    ASSERT_INT(fixture_machine(grammar, ALGORITHM_PGM)->state_count, 29);
    ASSERT_INT(fixture_machine(grammar, ALGORITHM_LANE_PGM)->state_count, 28);
    ASSERT_INT(fixture_machine(grammar, ALGORITHM_HONALEE)->state_count, 28);
}

TEST(canonical_has_the_dragon_books_states) {
    const Grammar *grammar = fixture_grammar("%token c d\n%%\nS: C C ; C: c C | d ;\n");
    /* Its ten, and the one after $end. */
    ASSERT_INT(fixture_machine(grammar, ALGORITHM_CANONICAL)->state_count, 11);
    ASSERT_INT(fixture_machine(grammar, ALGORITHM_PGM)->state_count, 8);
}

/* Walks both in step: each of Knuth's states must have one partner, with the same contexts. */
static bool is_knuths(const Machine *machine, const Knuth *knuth) {
    const Grammar *grammar = machine->grammar;
    StateId *partners = NEW(StateId, knuth->states.keys.count);
    bool same = machine->total_count == knuth->states.keys.count;
    for (StateId theirs = 0; same && theirs < machine->total_count; theirs++) {
        const State *ours = &machine->states[partners[theirs]];
        for (int k = 0; k < ours->kernel_count; k++)
            same &= ours->kernel_contexts[k][0] == knuth_context(knuth, theirs, ours->kernel[k]);
        for (SymbolId symbol = 0; same && symbol < grammar->symbol_count; symbol++) {
            StateId next = knuth_successor(knuth, theirs, symbol);
            StateId partner = machine_successor(machine, partners[theirs], symbol);
            same = next == NO_STATE ? partner == NO_STATE
                                    : partner > 0 && (!partners[next] || partners[next] == partner);
            if (same && next != NO_STATE)
                partners[next] = partner;
        }
    }
    free(partners);
    return same;
}

TEST(canonical_is_knuths_machine) {
    for (unsigned seed = 0; seed < SEEDS / 3; seed++) {
        const Grammar *grammar = fixture_random(seed);
        Knuth knuth = knuth_build(grammar);
        CU_ASSERT(is_knuths(fixture_machine(grammar, ALGORITHM_CANONICAL), &knuth));
        knuth_free(&knuth);
        fixtures_release();
    }
}

TEST(no_lr1_grammar_gets_a_conflict) {
    int needed_splitting = 0;
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        const Grammar *grammar = fixture_random(seed);
        const Machine *canonical = fixture_machine(grammar, ALGORITHM_CANONICAL);
        const Machine *lalr = canonical->lalr;
        needed_splitting += needs_no_decision(canonical) && !needs_no_decision(lalr);
        for (int i = 0; needs_no_decision(canonical) && i < COUNT_OF(merging); i++) {
            const Machine *machine = fixture_machine(grammar, merging[i]);
            CU_ASSERT(needs_no_decision(machine));
            CU_ASSERT(acts_as(machine, canonical));
            CU_ASSERT(machine->state_count <= canonical->state_count);
            if (needs_no_decision(lalr) && merging[i] != ALGORITHM_PGM)
                ASSERT_INT(machine->state_count, lalr->state_count);
        }
        fixtures_release();
    }
    CU_ASSERT(needed_splitting > SEEDS / 20);
}

TEST(agreement_with_lane_table_is_agreement_with_canonical) {
    int answers[2] = {0, 0};
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        const Grammar *grammar = fixture_random(seed);
        const Machine *canonical = fixture_machine(grammar, ALGORITHM_CANONICAL);
        const Machine *reference = fixture_machine(grammar, ALGORITHM_LANE_TABLE);
        for (Algorithm algorithm = 0; algorithm < ALGORITHM_COUNT; algorithm++) {
            const Machine *machine = fixture_machine(grammar, algorithm);
            Disagreement first;
            bool agrees = machine_agrees(machine, reference, NULL, &first);
            ASSERT_INT(agrees, acts_as(machine, canonical));
            if (!agrees)
                CU_ASSERT(
                    action_equal(machine_action(machine, first.state, first.token), first.taken));
            answers[agrees]++;
        }
        fixtures_release();
    }
    CU_ASSERT(answers[false] > SEEDS && answers[true] > SEEDS);
}

TEST(the_state_limit_is_exact_and_comes_with_advice) {
    const Grammar *grammar = fixture_file("pager-g2.y");
    BuildOptions options = {ALGORITHM_CANONICAL,
                            .state_limit = states_of("pager-g2.y", ALGORITHM_CANONICAL)};
    Buffer problem = {0};
    Machine *machine = machine_build(grammar, &options, &problem);
    CU_ASSERT_PTR_NOT_NULL(machine);
    machine_free(machine);
    options.state_limit--;
    CU_ASSERT_PTR_NULL(machine_build(grammar, &options, &problem));
    ASSERT_CONTAINS(buffer_text(&problem), "--state-limit");
    ASSERT_CONTAINS(buffer_text(&problem), "lane-table");
    buffer_free(&problem);
}

TEST(canonical_shows_progress_and_can_be_cancelled) {
    const Grammar *grammar = fixture_file("pager-g2.y");
    Budget budget = {0};
    BuildOptions options = {ALGORITHM_CANONICAL, .budget = &budget};
    Buffer problem = {0};
    Machine *machine = machine_build(grammar, &options, &problem);
    ASSERT_INT(budget.done, machine->state_count);
    machine_free(machine);
    budget.cancelled = true;
    CU_ASSERT_PTR_NULL(machine_build(grammar, &options, &problem));
    ASSERT_STRING(buffer_text(&problem), "cancelled");
    buffer_free(&problem);
}
