/* Grammars that are large in one direction. These count work and never time it. */
#include "fixtures.h"
#include "harness.h"

#include "core/explain/verdicts/publication.h"
#include "render/explain/explanation_json.h"
#include "render/explain/report.h"

static Findings *explained(const Grammar *grammar, Verdict verdict) {
    Findings *findings = findings_list(fixture_machine(grammar, ALGORITHM_LANE_TABLE));
    CU_ASSERT(findings_explain(findings, (ExplainOptions){0}, NULL));
    int count = 0;
    for (int i = 0; i < findings->count; i++)
        count += finding_verdict(&findings->list[i]) == verdict;
    ASSERT_INT(count, findings->count);
    return findings;
}

/* The last finding has no examples until it is shown, and then has its own. */
static void check_last(Findings *findings, const char *json, const char *report) {
    const Finding *last = &findings->list[findings->count - 1];
    CU_ASSERT(cause_example(findings, last->cause)->explanation->reading_count > 0);
    Buffer out = {0};
    put_finding_explanation_json(&out, findings, last, findings->lr1);
    ASSERT_CONTAINS(buffer_text(&out), json);
    ASSERT_INT(last->explanation->reading_count, 0);
    Text text = {0};
    render_finding(&text, &(Report){findings, .machine = findings->lr1}, last, 80);
    ASSERT_CONTAINS(fixture_print(&text), report);
    ASSERT_INT(last->explanation->reading_count, 2);
    text_free(&text);
    buffer_free(&out);
    findings_free(findings);
    fixtures_release();
}

TEST(growth_one_search_does_for_all_operators) {
    Findings *findings = explained(fixture_large("e: X;", "e: e K# e;", 110), VERDICT_AMBIGUOUS);
    ASSERT_INT(findings->publication->proofs.count, 1);
    check_last(findings, "[\"X\", \"K109\", \"X\", \"K109\", \"X\"]",
               "Symbols e K109 e . K109 e\n");
}

TEST(growth_operators_may_have_a_nonterminal_each) {
    Findings *findings =
        explained(fixture_large("e: X;", "e: e o# e;  o#: K#;", 110), VERDICT_AMBIGUOUS);
    ASSERT_INT(findings->publication->proofs.count, 1);
    check_last(findings, "[\"X\", \"K109\", \"X\", \"K109\", \"X\"]",
               "Symbols e o109 e . o109 e\n");
}

TEST(growth_keywords_share_explanations) {
    Findings *findings =
        explained(fixture_large("s: n | n n;", "s: K# n;  n: K#;", 200), VERDICT_AMBIGUOUS);
    CU_ASSERT(findings->publication->published.count < findings->count / 3);
    check_last(findings, "[\"K199\", \"K199\"]", "Input   K199 . K199\n");
}

TEST(growth_defers_the_examples_of_other_verdicts) {
    Findings *findings =
        explained(fixture_large("s: X q Y | Y p Y;", "s: X p K# | Y q K#;  p: K#;  q: K#;", 50),
                  VERDICT_MERGE);
    check_last(findings, "[\"Y\", \"K49\", \"Y\"]", "Input   X K49 . Y\n");
}

TEST(growth_leaves_a_huge_empty_tree_unexpanded) {
    Findings *findings =
        explained(fixture_large("s: n0;  n14: %empty | X;", "n#: n@ n@;", 14), VERDICT_AMBIGUOUS);
    for (int i = 0; i < findings->count; i++)
        CU_ASSERT(findings->list[i].explanation->readings[0].sentence.nodes.count < 2000);
    findings_free(findings);
}

static void check_refusal(const Grammar *grammar, const char *reason) {
    Buffer problem = {0};
    CU_ASSERT_PTR_NULL(
        machine_build(grammar, &(BuildOptions){.algorithm = ALGORITHM_LALR}, &problem));
    ASSERT_CONTAINS(buffer_text(&problem), reason);
    buffer_free(&problem);
    fixtures_release();
}

TEST(growth_is_refused_by_a_named_limit) {
    check_refusal(fixture_large("e: X;", "e: e K# e;", 1500), "more than 2000000 kernel items");
    check_refusal(fixture_large("s: n | n n;", "s: K# n;  n: K#;", 1600),
                  "more than 2500000 choices between actions");
    check_refusal(fixture_large("s: n0;  n4500: X;", "n#: n@ n@;", 4500),
                  "more than 10000000 gotos");
}
