#include "brute_lookahead.h"
#include "fixtures.h"
#include "harness.h"

#include <stdio.h>

enum { SEEDS = 400, LONGEST_SENTENCE = 8 };

static const char crossed[] = "%token a b c p q x y\n%%\n"
                              "S: p A a b | p B a c | q A a c | q B a b ;\n"
                              "A: x | y A ;\nB: x | y B ;\n";

static Machine *build(const Grammar *grammar, Algorithm algorithm, int k) {
    Buffer problem = {0};
    Machine *machine =
        machine_build(grammar, &(BuildOptions){.algorithm = algorithm, .lookahead = k}, &problem);
    CU_ASSERT_PTR_NOT_NULL_FATAL(machine);
    return machine;
}

static Action choose(const Machine *machine, StateId state, Packed input, int position) {
    const SymbolId token = packed_token(input, position);
    const Decision *decision = machine_decision(machine, state, token);
    if (!decision || !decision->tree)
        return machine_action(machine, state, token);
    const LookaheadNode *node = decision->tree;
    for (int i = 0; i < node->branch_count;) {
        if (node->branches[i].token == packed_token(input, position + 1)) {
            node = &node->branches[i];
            position++;
            i = 0;
        } else {
            i++;
        }
    }
    return node->action;
}

static bool accepts(const Machine *machine, Packed input) {
    IntVector stack = {0};
    StateId state = 0;
    for (int position = 0; state != machine->final_state && state != NO_STATE;) {
        VECTOR_PUSH(&stack, state);
        const Action action = choose(machine, state, input, position);
        if (action.kind == ACTION_REDUCE) {
            const Rule *rule = &machine->grammar->rules[action.target];
            stack.count -= rule->length;
            state = machine_successor(machine, VECTOR_LAST(&stack), rule->lhs);
        } else {
            state = action.kind == ACTION_SHIFT ? action.target : NO_STATE;
            position++;
        }
    }
    VECTOR_FREE(&stack);
    return state != NO_STATE;
}

/* Tries every short sentence, whole, cut off, and with any one token replaced. */
static bool recognises_its_language(const Machine *machine) {
    PackedSet sentences = brute_sentences(machine->grammar, LONGEST_SENTENCE);
    bool agrees = true;
    for (int i = 0; i < sentences.count; i++) {
        const Packed sentence = sentences.items[i];
        agrees &= accepts(machine, sentence);
        for (int shift = 0; shift < 4 * packed_length(sentence); shift += 4) {
            const Packed start = sentence & (((Packed)1 << shift) - 1);
            agrees &= accepts(machine, start) == packed_set_has(&sentences, start);
            for (int token = SYMBOL_UNDEFINED; token < machine->grammar->token_count; token++) {
                const Packed changed = (sentence & ~((Packed)15 << shift)) | (Packed)(token + 1)
                                                                                 << shift;
                agrees &= accepts(machine, changed) == packed_set_has(&sentences, changed);
            }
        }
    }
    VECTOR_FREE(&sentences);
    return agrees;
}

static bool is_lr(const Machine *lalr, int k) {
    Word *conflicts = brute_conflicts(lalr, k);
    const bool has_none = bitset_empty(conflicts, lalr->total_count);
    free(conflicts);
    return has_none;
}

TEST(lookahead_leaves_conflicts_exactly_where_canonical_lr_k_does) {
    int with_trees = 0, with_splits = 0, with_conflicts = 0;
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        const Grammar *grammar = lookahead_random_grammar(seed);
        const Algorithm algorithm = (Algorithm)(seed % ALGORITHM_COUNT);
        const int k = 2 + (seed % 3 > 0);
        Machine *machine = build(grammar, algorithm, k);
        const bool is_clean = machine->shift_reduce + machine->reduce_reduce == 0;
        if (!ASSERT_INT(is_clean, is_lr(machine->lalr, k)) ||
            !ASSERT_INT(!is_clean || recognises_its_language(machine), true))
            printf("\nseed %u:\n%s", seed, grammar->source->text);
        CU_ASSERT(machine->lookahead <= k);
        with_conflicts += !is_clean;
        with_trees += is_clean && machine->lookahead > 1;
        with_splits += is_clean && machine->lookahead > 1 &&
                       machine->state_count > fixture_machine(grammar, algorithm)->state_count;
        machine_free(machine);
        fixtures_release();
    }
    CU_ASSERT(with_trees > SEEDS / 5 && with_splits > SEEDS / 10 && with_conflicts > SEEDS / 10);
}

TEST(lookahead_splits_a_lane_with_a_cycle_and_nothing_else) {
    Machine *machine = build(fixture_grammar(crossed), ALGORITHM_LANE_TABLE, 4);
    ASSERT_INT(machine->reduce_reduce, 0);
    ASSERT_INT(machine->lookahead, 2);
    ASSERT_INT(machine->state_count, machine->lalr->state_count + 2);
    CU_ASSERT(fixture_state_after(machine, "p y y x") != fixture_state_after(machine, "q y y x"));
    CU_ASSERT(recognises_its_language(machine));
    machine_free(machine);
}

TEST(lookahead_leaves_the_lalr_machine_as_it_was) {
    Machine *machine = build(fixture_file("entries-without-terminator.y"), ALGORITHM_LALR, 2);
    const StateId state = fixture_state_after(machine, "NAME : members");
    const SymbolId name = grammar_find_symbol(machine->grammar, "NAME");
    ASSERT_INT(machine->shift_reduce, 0);
    ASSERT_INT(machine_decision(machine, state, name)->contenders[1].fate, FATE_DEFERRED);
    ASSERT_INT(machine->lalr->shift_reduce, 1);
    CU_ASSERT_PTR_NULL(machine_decision(machine->lalr, state, name)->tree);
    machine_free(machine);
}

TEST(lookahead_stops_at_the_state_limit) {
    const Grammar *grammar = fixture_grammar(crossed);
    const BuildOptions options = {.algorithm = ALGORITHM_LALR,
                                  .lookahead = 2,
                                  .state_limit =
                                      fixture_machine(grammar, ALGORITHM_LALR)->state_count + 1};
    Buffer problem = {0};
    CU_ASSERT_PTR_NULL(machine_build(grammar, &options, &problem));
    ASSERT_CONTAINS(buffer_text(&problem), "--state-limit");
    buffer_free(&problem);
}
