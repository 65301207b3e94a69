/* Findings on seeded grammars, held against Knuth's constructions and against the grammar itself.
 */
#include "brute_lookahead.h"
#include "brute_partings.h"
#include "fixtures.h"
#include "harness.h"
#include "knuth.h"

#include "core/explain/findings.h"

enum { SEEDS = 120, MOST_K = 3 };

/* Tiny rules chosen blindly, which makes for empty phrases, cycles and plenty of ambiguity. */
static const Grammar *tangled_grammar(unsigned seed) {
    static const char *const symbols[] = {"a", "b", "c", "A", "B", "C"};
    uint64_t random = seed;
    Buffer text = {0};
    buffer_printf(&text, "%%token a b c\n%s%%%%\n", seed % 3 ? "" : "%left a\n%nonassoc b\n");
    for (int lhs = 3; lhs < COUNT_OF(symbols); lhs++) {
        buffer_printf(&text, "%s: %s", symbols[lhs], symbols[draw_below(&random, 3)]);
        for (int rules = 1 + draw_below(&random, 2); rules > 0; rules--) {
            buffer_string(&text, " |");
            for (int length = draw_below(&random, 4); length > 0; length--)
                buffer_printf(&text, " %s", symbols[draw_below(&random, COUNT_OF(symbols))]);
        }
        buffer_string(&text, ";\n");
    }
    const Grammar *grammar = fixture_grammar(text.data);
    buffer_free(&text);
    return grammar;
}

/* Checks that the tree is a derivation. Returns its rules in the order of a parse, with NO_RULE for
 * each leaf. */
static IntVector checked_moves(const Grammar *grammar, const Tree *tree) {
    IntVector moves = {0};
    for (TreeWalk walk = tree_walk(tree, tree_root(tree)); tree_walk_next(&walk);) {
        const TreeNode *node = &tree->nodes.items[walk.node];
        if (walk.visit != VISIT_LEAVE)
            continue;
        VECTOR_PUSH(&moves, node->rule);
        if (node->rule == NO_RULE)
            continue;
        const Rule *rule = &grammar->rules[node->rule];
        CU_ASSERT_FATAL(node->symbol == rule->lhs && node->child_count == rule->length);
        for (int i = 0; i < rule->length; i++)
            ASSERT_INT(tree->nodes.items[tree_child(tree, walk.node, i)].symbol, rule->rhs[i]);
    }
    return moves;
}

/* A parser that follows the sentence must meet the conflict at the mark, and take the action. */
static void check_mark(const Machine *lalr, const Finding *finding, const Reading *reading) {
    const Tree *tree = &reading->sentence;
    IntVector stack = {0};
    VECTOR_PUSH(&stack, 0);
    for (TreeWalk walk = tree_walk(tree, tree_root(tree)); tree_walk_next(&walk);) {
        const TreeNode *node = &tree->nodes.items[walk.node];
        if (walk.visit == VISIT_MARK) {
            ASSERT_INT(VECTOR_LAST(&stack), finding->state);
            while (tree_walk_next(&walk) && walk.visit != VISIT_LEAVE)
                continue;
            ASSERT_INT(tree->nodes.items[walk.node].rule,
                       reading->action.kind == ACTION_SHIFT ? NO_RULE : reading->action.target);
            tree_walk_stop(&walk);
        } else if (walk.visit == VISIT_LEAVE) {
            stack.count -= node->child_count;
            VECTOR_PUSH(&stack, machine_successor(lalr, VECTOR_LAST(&stack), node->symbol));
        }
    }
    const int mark = tree_leaves(tree, tree_root(tree), &stack);
    CU_ASSERT(mark >= 0 && stack.items[mark] == finding->token);
    for (int i = 0; i < stack.count; i++)
        CU_ASSERT(grammar_is_token(lalr->grammar, stack.items[i]));
    ASSERT_INT(VECTOR_LAST(&tree->nodes).rule, 0);
    VECTOR_FREE(&stack);
}

static bool same_ints(const IntVector *a, const IntVector *b) {
    return a->count == b->count &&
           (a->count == 0 || memcmp(a->items, b->items, (size_t)a->count * sizeof(int)) == 0);
}

static void check_two_derivations(const Grammar *grammar, const Tree *a, const Tree *b) {
    IntVector first = checked_moves(grammar, a), second = checked_moves(grammar, b);
    CU_ASSERT_FALSE(same_ints(&first, &second));
    ASSERT_INT(VECTOR_LAST(&a->nodes).symbol, VECTOR_LAST(&b->nodes).symbol);
    ASSERT_INT(tree_leaves(a, tree_root(a), &first), tree_leaves(b, tree_root(b), &second));
    CU_ASSERT(same_ints(&first, &second));
    VECTOR_FREE(&first);
    VECTOR_FREE(&second);
}

static void check_examples(const Machine *lalr, const Finding *finding) {
    const Explanation *explanation = finding->explanation;
    const Reading *readings = explanation->readings;
    for (int i = 0; i < explanation->reading_count; i++) {
        IntVector phrase = checked_moves(lalr->grammar, &readings[i].phrase);
        IntVector sentence = checked_moves(lalr->grammar, &readings[i].sentence);
        CU_ASSERT(readings[i].phrase.is_marked);
        check_mark(lalr, finding, &readings[i]);
        VECTOR_FREE(&phrase);
        VECTOR_FREE(&sentence);
    }
    if (explanation->verdict == VERDICT_AMBIGUOUS) {
        check_two_derivations(lalr->grammar, &readings[0].phrase, &readings[1].phrase);
        check_two_derivations(lalr->grammar, &readings[0].sentence, &readings[1].sentence);
    } else {
        ASSERT_INT(explanation->reading_count, finding->shift + finding->rule_count);
    }
}

typedef struct {
    Word *conflicts, *changes; /* by LALR(1) state, the tokens on which LR(1) has one */
} Truth;

static Truth walk_beside_knuth(const Machine *lalr) {
    const Grammar *grammar = lalr->grammar;
    Truth truth = {NEW(Word, lalr->total_count), NEW(Word, lalr->total_count)};
    Knuth knuth = knuth_build(grammar);
    Interner pairs = {0};
    interner_add(&pairs, (StateId[]){0, 0}, 2 * sizeof(StateId), NULL);
    for (int i = 0; i < pairs.keys.count; i++) {
        const StateId *pair = pairs.keys.items[i].bytes;
        for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++) {
            const StateId next[] = {knuth_successor(&knuth, pair[0], symbol),
                                    machine_successor(lalr, pair[1], symbol)};
            Action action = {ACTION_SHIFT, 0};
            if (grammar_is_token(grammar, symbol)) {
                bool is_conflict = false;
                action = knuth_action(&knuth, pair[0], symbol, &is_conflict);
                if (is_conflict)
                    bitset_add(&truth.conflicts[pair[1]], symbol);
                if (action.kind != ACTION_NONE &&
                    !action_alike(action, machine_action(lalr, pair[1], symbol)))
                    bitset_add(&truth.changes[pair[1]], symbol);
            }
            if (action.kind == ACTION_SHIFT && next[0] != NO_STATE)
                interner_add(&pairs, next, sizeof next, NULL);
        }
    }
    interner_free(&pairs);
    knuth_free(&knuth);
    return truth;
}

/* One of the first 1,500 seeds has a conflict only behind a removed shift, which the lane-table
 * machine keeps and Knuth's does not reach. None of those used here does. */
static void check_against_lr1(const Findings *findings) {
    const Machine *lalr = findings->lalr;
    Truth truth = walk_beside_knuth(lalr);
    for (StateId state = 0; state < lalr->state_count; state++)
        for (SymbolId token = 0; token < lalr->grammar->token_count; token++) {
            const Decision *decision = machine_decision(lalr, state, token);
            const Finding *finding = findings_find(findings, state, token);
            const Verdict verdict = finding ? finding_verdict(finding) : VERDICT_PENDING;
            if (decision && decision->is_conflict) {
                CU_ASSERT(verdict != VERDICT_PENDING && verdict != VERDICT_SILENT);
                ASSERT_INT(verdict == VERDICT_MERGE, !bitset_has(&truth.conflicts[state], token));
            } else {
                ASSERT_INT(verdict, bitset_has(&truth.changes[state], token) ? VERDICT_SILENT
                                                                             : VERDICT_PENDING);
            }
        }
    free(truth.conflicts);
    free(truth.changes);
}

static void check_against_lr_k(const Findings *findings) {
    for (int k = 2; k <= MOST_K && findings->count > 0; k++) {
        Word *conflicts = brute_conflicts(findings->lalr, k);
        for (int i = 0; i < findings->count; i++) {
            const Finding *finding = &findings->list[i];
            const Explanation *explanation = finding->explanation;
            if (finding->expected == VERDICT_PENDING)
                ASSERT_INT(explanation->verdict == VERDICT_LOOKAHEAD && explanation->lookahead <= k,
                           !bitset_has(&conflicts[finding->state], finding->token));
        }
        free(conflicts);
    }
}

static void check_family(const Grammar *(*make)(unsigned), int counts[VERDICT_COUNT]) {
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        Findings *findings = findings_list(fixture_machine(make(seed), ALGORITHM_LANE_TABLE));
        CU_ASSERT_FATAL(findings_explain(findings, (ExplainOptions){.lookahead = MOST_K}, NULL));
        for (int i = 0; i < findings->count; i++) {
            check_examples(findings->lalr, &findings->list[i]);
            counts[finding_verdict(&findings->list[i])]++;
        }
        check_against_lr1(findings);
        check_against_lr_k(findings);
        findings_free(findings);
        fixtures_release();
    }
}

TEST(explain_is_right_on_grammars_that_need_splitting) {
    int counts[VERDICT_COUNT] = {0};
    check_family(fixture_random, counts);
    CU_ASSERT(counts[VERDICT_MERGE] > 0 && counts[VERDICT_SILENT] > 0);
}

TEST(explain_is_right_on_grammars_that_need_lookahead) {
    int counts[VERDICT_COUNT] = {0};
    check_family(lookahead_random_grammar, counts);
    CU_ASSERT(counts[VERDICT_LOOKAHEAD] > 0);
}

TEST(explain_is_right_where_the_deciding_token_is_far) {
    int counts[VERDICT_COUNT] = {0};
    check_family(far_decided_grammar, counts);
    CU_ASSERT(counts[VERDICT_UNDECIDED] > 0);
}

TEST(explain_is_right_on_tangled_grammars) {
    int counts[VERDICT_COUNT] = {0};
    check_family(tangled_grammar, counts);
    CU_ASSERT(counts[VERDICT_AMBIGUOUS] > 4 * counts[VERDICT_UNDECIDED]);
}
