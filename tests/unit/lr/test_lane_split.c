#include "fixtures.h"
#include "harness.h"
#include "knuth.h"

#include <stdio.h>

enum { SEEDS = 1500 };

typedef struct {
    StateId ours, canonical;
} Pair;

/* The pairs of states that the same symbols lead to; with `winners`, by winning shifts only. */
static Interner walk_in_step(const Machine *machine, const Knuth *knuth, bool winners) {
    const Grammar *grammar = machine->grammar;
    Interner pairs = {0};
    interner_add(&pairs, &(Pair){0, 0}, sizeof(Pair), NULL);
    for (int i = 0; i < pairs.keys.count; i++) {
        const Pair pair = *(const Pair *)pairs.keys.items[i].bytes;
        for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++) {
            const Pair next = {machine_successor(machine, pair.ours, symbol),
                               knuth_successor(knuth, pair.canonical, symbol)};
            const bool taken = !winners || !grammar_is_token(grammar, symbol) ||
                               machine_action(machine, pair.ours, symbol).kind == ACTION_SHIFT;
            if (next.ours != NO_STATE && next.canonical != NO_STATE && taken)
                interner_add(&pairs, &next, sizeof next, NULL);
        }
    }
    return pairs;
}

/* A reduction where canonical LR(1) has an error only delays that error. */
static bool acts_as_canonical(const Machine *machine, const Knuth *knuth) {
    Interner pairs = walk_in_step(machine, knuth, true);
    bool same = true;
    for (int i = 0; i < pairs.keys.count; i++) {
        const Pair *pair = pairs.keys.items[i].bytes;
        for (SymbolId token = 0; token < machine->grammar->token_count; token++) {
            bool conflict = false;
            const Action wanted = knuth_action(knuth, pair->canonical, token, &conflict);
            const Action taken = machine_action(machine, pair->ours, token);
            const Decision *decision = machine_decision(machine, pair->ours, token);
            same &= action_alike(taken, wanted) ||
                    (wanted.kind == ACTION_NONE && taken.kind == ACTION_REDUCE);
            same &= !conflict || (decision && decision->is_conflict);
        }
    }
    interner_free(&pairs);
    return same;
}

/* Every context is the union of those of the canonical states that the state stands for. */
static bool has_exact_contexts(const Machine *machine, const Knuth *knuth) {
    const int items = machine->grammar->item_count;
    Interner pairs = walk_in_step(machine, knuth, false);
    Word *united = NEW(Word, machine->total_count * items);
    for (int i = 0; i < pairs.keys.count; i++) {
        const Pair *pair = pairs.keys.items[i].bytes;
        for (ItemId item = 0; item < items; item++)
            united[pair->ours * items + item] |= knuth_context(knuth, pair->canonical, item);
    }
    bool exact = true;
    for (StateId state = 0; state < machine->total_count; state++)
        for (ItemId item = 0; item < items; item++) {
            const Word *context = machine_context(machine, state, item);
            exact &= (context ? context[0] : 0) == united[state * items + item];
        }
    free(united);
    interner_free(&pairs);
    return exact;
}

TEST(lane_table_is_canonical_and_splits_only_when_lalr_is_not) {
    int split = 0;
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        const Grammar *grammar = fixture_random(seed);
        const Machine *machine = fixture_machine(grammar, ALGORITHM_LANE_TABLE);
        Knuth knuth = knuth_build(grammar);
        const bool needs_split = !acts_as_canonical(machine->lalr, &knuth);
        const bool right = acts_as_canonical(machine, &knuth) &&
                           has_exact_contexts(machine->lalr, &knuth) &&
                           has_exact_contexts(machine, &knuth) &&
                           needs_split == (machine->total_count != machine->lalr->total_count);
        if (!right)
            printf("\nseed %u:\n%s", seed, grammar->source->text);
        CU_ASSERT(right);
        split += needs_split;
        knuth_free(&knuth);
        fixtures_release();
    }
    CU_ASSERT(split > SEEDS / 4 && split < SEEDS);
}

TEST(known_grammars_get_the_fewest_copies) {
    static const struct {
        const char *file;
        int copies, conflicts_left;
    } cases[] = {{"pager-g1.y", 1, 0},
                 {"pager-g2.y", 2, 0},
                 {"split-context-from-outer-rule.y", 1, 0},
                 {"split-lane-two-states-long.y", 2, 0},
                 {"split-state-with-self-loop.y", 1, 0},
                 {"merge-changes-conflict-winner.y", 1, 1},
                 {"duplicate-alternative.y", 0, 2}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        const Machine *machine = fixture_machine(fixture_file(cases[i].file), ALGORITHM_LANE_TABLE);
        ASSERT_INT(machine->state_count - machine->lalr->state_count, cases[i].copies);
        ASSERT_INT(machine->shift_reduce + machine->reduce_reduce, cases[i].conflicts_left);
        for (StateId id = 0; id < machine->state_count; id++) {
            CU_ASSERT(machine_is_copy(machine, id) == (id >= machine->lalr->state_count));
            CU_ASSERT(machine_is_copy(machine, id) || machine->states[id].origin == id);
        }
    }
}

TEST(precedence_stays_in_the_context_that_has_the_conflict) {
    const Grammar *grammar = fixture_file("merge-spreads-precedence.y");
    const Machine *machine = fixture_machine(grammar, ALGORITHM_LANE_TABLE), *lalr = machine->lalr;
    const SymbolId tap = grammar_find_symbol(grammar, "TAP");
    CU_ASSERT(machine_action(lalr, fixture_state_after(lalr, "LOUD TAP"), tap).kind ==
              ACTION_REDUCE);
    CU_ASSERT(machine_action(machine, fixture_state_after(machine, "LOUD TAP"), tap).kind ==
              ACTION_SHIFT);
    CU_ASSERT(machine_action(machine, fixture_state_after(machine, "SOFT TAP"), tap).kind ==
              ACTION_REDUCE);
}

TEST(lr0_reduces_on_every_token) {
    const Grammar *grammar = fixture_grammar("%token a b\n%%\nS: a | a b ;");
    const Machine *machine = fixture_machine(grammar, ALGORITHM_LR0);
    ASSERT_INT(machine->shift_reduce, 1);
    ASSERT_INT(machine->lalr->shift_reduce, 0);
    const SymbolId a = grammar_find_symbol(grammar, "a");
    ASSERT_INT(machine_action(machine, fixture_state_after(machine, "a b"), a).target, 2);
}

/* Each pair of brackets adds its own token to the context of A or of B, in any combination. */
static const Grammar *exponential_grammar(int pairs) {
    Buffer text = {0};
    buffer_string(&text, "%%\nS: A | B ; A: 'x' ; B: 'x' ;\n");
    for (int i = 0; i < pairs; i++) {
        const char open = (char)('A' + i), close = (char)('a' + i);
        buffer_printf(&text, "A: '%c' A P%d | '%c' A ; B: '%c' B | '%c' B P%d ;\n", open, i, close,
                      open, close, i);
        buffer_printf(&text, "P%d: %%empty | '%c' '%c' ;\n", i, close, open);
    }
    const Grammar *grammar = fixture_grammar(text.data);
    buffer_free(&text);
    return grammar;
}

TEST(many_copies_of_a_state_stay_right_and_stop_at_the_limit) {
    const Grammar *grammar = exponential_grammar(4);
    Knuth knuth = knuth_build(grammar);
    CU_ASSERT(acts_as_canonical(fixture_machine(grammar, ALGORITHM_LANE_TABLE), &knuth));
    knuth_free(&knuth);
    Buffer problem = {0};
    const BuildOptions options = {.algorithm = ALGORITHM_LANE_TABLE, .state_limit = 3000};
    CU_ASSERT_PTR_NULL(machine_build(exponential_grammar(18), &options, &problem));
    ASSERT_CONTAINS(buffer_text(&problem), "more than 3000 states");
    buffer_free(&problem);
}
