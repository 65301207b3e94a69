#include "fixtures.h"
#include "harness.h"

#include "core/explain/hazards.h"
#include "core/explain/outcome.h"
#include "render/derivations/trees.h"
#include "render/explain/report.h"

static Findings *listed(const Grammar *grammar) {
    return findings_list(fixture_machine(grammar, ALGORITHM_LANE_TABLE));
}

static Findings *explained(const Grammar *grammar) {
    Findings *findings = listed(grammar);
    CU_ASSERT(findings_explain(findings, (ExplainOptions){0}, NULL));
    return findings;
}

static const char operators[] = "%token N\n%%\ne: e '+' e | e '*' e | '-' e | N;";

TEST(explain_can_be_cancelled_and_taken_up_again) {
    Findings *findings = listed(fixture_grammar(operators));
    Budget budget = {.cancelled = true};
    Text text = {0};
    CU_ASSERT_FALSE(findings_explain(findings, (ExplainOptions){0}, &budget));
    render_cause(&text, &(Report){findings, .machine = findings->lr1}, 0, 80);
    ASSERT_CONTAINS(fixture_print(&text), "shift/reduce on '+' in state 4, not examined yet");
    budget.cancelled = false;
    CU_ASSERT(findings_explain(findings, (ExplainOptions){0}, &budget));
    ASSERT_INT(budget.done, 6);
    render_cause_line(&text, &(Report){findings, .machine = findings->lr1}, 0, 80);
    ASSERT_CONTAINS(fixture_print(&text), "  ambiguous: shift '+' or reduce");
    text_free(&text);
    findings_free(findings);
}

TEST(explain_can_stop_at_the_first_ambiguity) {
    Findings *findings = listed(fixture_grammar(operators));
    CU_ASSERT(findings_explain(findings, (ExplainOptions){.until_ambiguous = true}, NULL));
    ASSERT_INT(finding_verdict(&findings->list[0]), VERDICT_AMBIGUOUS);
    ASSERT_INT(finding_verdict(&findings->list[5]), VERDICT_PENDING);
    findings_free(findings);
}

TEST(explain_searches_longer_on_request) {
    Findings *findings = explained(fixture_file("even-palindromes.y"));
    const Finding *finding = cause_example(findings, 0);
    const Explanation *first = finding->explanation;
    CU_ASSERT(findings_search_longer(findings, 0, NULL));
    const Explanation *second = finding->explanation;
    ASSERT_INT(second->verdict, VERDICT_UNDECIDED);
    ASSERT_INT(second->lookahead_limit, first->lookahead_limit);
    CU_ASSERT(second->steps > 3 * first->steps);
    findings_free(findings);
}

TEST(explain_proves_an_ambiguity_that_only_precedence_hides) {
    Findings *findings =
        explained(fixture_grammar("%token a\n%left b c\n%%\n"
                                  "s: x b c | y q c c | y r;  x: a;  y: a;  q: b;  r: b c;"));
    const Explanation *explanation = cause_example(findings, 0)->explanation;
    ASSERT_INT(explanation->verdict, VERDICT_AMBIGUOUS);
    CU_ASSERT_FALSE(precedence_rules_out(findings->lr1, &explanation->readings[0].sentence));
    CU_ASSERT(precedence_rules_out(findings->lr1, &explanation->readings[1].sentence));
    findings_free(findings);
}

TEST(explain_leaves_a_huge_text_unexpanded) {
    Buffer text = {0};
    buffer_string(&text, "%token a\n%%\ns: n0 e;  e: e e | a;  n60: a;\n");
    for (int i = 0; i < 60; i++)
        buffer_printf(&text, "n%d: n%d n%d;\n", i, i + 1, i + 1);
    Findings *findings = explained(fixture_grammar(text.data));
    const Explanation *explanation = findings->list[0].explanation;
    Text leaves = {0};
    text_leaves(&leaves, findings->lalr->grammar, &explanation->readings[0].sentence);
    ASSERT_CONTAINS(fixture_print(&leaves), "n0 a a . a");
    ASSERT_INT(outcome_of(findings->lr1, &explanation->readings[0].sentence).kind, OUTCOME_UNKNOWN);
    text_free(&leaves);
    findings_free(findings);
    buffer_free(&text);
}

TEST(explain_walks_and_copies_a_very_deep_tree) {
    enum { DEPTH = 200000 };
    const Grammar *grammar = fixture_grammar("%token a\n%%\nlist: a list | %empty;");
    const SymbolId a = grammar_find_symbol(grammar, "a");
    Tree tree = {0};
    tree_add_node(&tree, grammar->start, 2, NULL, 0);
    for (int i = 0; i < DEPTH; i++) {
        const NodeId rest = tree_root(&tree);
        tree_add_node(&tree, grammar->start, 1, (NodeId[]){tree_add_leaf(&tree, a), rest}, 2);
    }
    Tree copy = {0};
    IntVector leaves = {0};
    tree_mark(&tree, 2, 0);
    ASSERT_INT(tree_leaves(&copy, tree_copy(&copy, &tree, tree_root(&tree), NULL, NULL), &leaves),
               DEPTH - 1);
    ASSERT_INT(leaves.count, DEPTH);
    tree_free(&copy);
    VECTOR_FREE(&leaves);
    tree_free(&tree);
}

static const char *hazards_of(const char *grammar) {
    Text text = {0};
    render_hazards(&text, fixture_machine(fixture_grammar(grammar), ALGORITHM_LANE_TABLE));
    const char *printed = fixture_print(&text);
    text_free(&text);
    return printed;
}

TEST(explain_warns_of_both_kinds_of_endless_reduction) {
    ASSERT_CONTAINS(hazards_of("%token a\n%start s\n%%\nx: a | %empty;\ns: x | x s;"),
                    "line 4: the parser can reduce this rule for x for ever when the next token "
                    "is $end");
    ASSERT_CONTAINS(hazards_of("%token a\n%start s\n%%\ny: x;\nx: y | a;\ns: x;"), "for ever");
}

TEST(explain_warns_of_a_loop_of_default_reductions) {
    const char *loop = "%%\ns: x;\nx: y y;\ny: %empty | 'b' | s;";
    ASSERT_CONTAINS(hazards_of(loop), "through default reductions on a syntax error");
    const char *cured = "%define lr.default-reduction accepting\n"
                        "%%\ns: x;\nx: y y;\ny: %empty | 'b' | s;";
    CU_ASSERT_PTR_NULL(strstr(hazards_of(cured), "for ever"));
}

TEST(explain_does_not_warn_of_a_cycle_that_the_tables_avoid) {
    ASSERT_STRING(hazards_of("%token a\n%%\ns: x;\nx: y | a;\ny: x;"),
                  "Warning at line 5: this rule for y is never reduced, because of conflicts.\n");
    ASSERT_STRING(hazards_of(operators), "");
}

static bool meets(const char *directives, Algorithm algorithm) {
    Buffer text = {0};
    /* One dangling else, and two conflicts that merging makes. */
    buffer_printf(&text,
                  "%s\n%%token a b c d e i\n%%%%\n"
                  "top: s | a s a | a x c | a y d | b x d | b y c;\n"
                  "s: i s | i s e s | ';';  x: '.';  y: '.';",
                  directives);
    const Machine *machine = fixture_machine(fixture_grammar(text.data), algorithm);
    buffer_free(&text);
    return expectation_is_met(expectation_check(machine));
}

TEST(explain_keeps_an_expectation_written_for_lalr) {
    for (Algorithm algorithm = ALGORITHM_LALR; algorithm < ALGORITHM_COUNT; algorithm++) {
        CU_ASSERT(meets("%expect 1\n%expect-rr 2", algorithm));
        ASSERT_INT(meets("%expect 1", algorithm), algorithm != ALGORITHM_LALR);
        CU_ASSERT_FALSE(meets("", algorithm));
        CU_ASSERT_FALSE(meets("%expect 0\n%expect-rr 2", algorithm));
        CU_ASSERT_FALSE(meets("%expect 9\n%expect-rr 2", algorithm));
    }
    CU_ASSERT_FALSE(meets("%expect 1\n%expect-rr 2", ALGORITHM_LR0));
}
