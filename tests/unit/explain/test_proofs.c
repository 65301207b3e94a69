/* What is proved of findings that a few tokens do not decide, and how reports say it. */
#include "fixtures.h"
#include "harness.h"

#include "core/compare/classify.h"
#include "render/explain/explanation_json.h"
#include "render/explain/report.h"

typedef struct {
    const char *text, *json;
} Shown;

/* Of the first cause. Both strings live until the next call. */
static Shown report_with(const Grammar *grammar, Algorithm algorithm) {
    static Buffer json;
    const Machine *machine = fixture_machine(grammar, algorithm);
    Findings *findings = findings_list(fixture_machine(grammar, ALGORITHM_LANE_TABLE));
    CU_ASSERT_FATAL(findings_explain(findings, (ExplainOptions){0}, NULL));
    Text text = {0};
    render_cause(&text, &(Report){findings, .machine = machine}, 0, 80);
    buffer_free(&json);
    put_explanation_json(&json, cause_example(findings, 0)->explanation, machine);
    const Shown report = {fixture_print(&text), buffer_text(&json)};
    text_free(&text);
    findings_free(findings);
    return report;
}

static Shown report_of(const char *rules) {
    Buffer text = {0};
    buffer_printf(&text, "%%token a b c d x y z\n%%%%\n%s", rules);
    const Shown report = report_with(fixture_grammar(text.data), ALGORITHM_LANE_TABLE);
    buffer_free(&text);
    return report;
}

static Shown report_on(const char *name) {
    return report_with(fixture_file(name), ALGORITHM_LANE_TABLE);
}

static const char both_proofs[] = "\"proved\": [\"no-k\", \"unambiguous\"]";

TEST(proofs_show_the_part_that_repeats) {
    const Shown report = report_on("cast-or-parenthesised-list.y");
    ASSERT_CONTAINS(report.text, "reduce/reduce on ',' in state 4, lookahead cannot help");
    ASSERT_CONTAINS(report.text, "both actions can be followed by the same text, of any length.\n"
                                 "  Such as . ',' NAME ',' NAME ~\n"
                                 "          where ',' NAME can repeat any number of times\n"
                                 "  This is not ambiguous");
    ASSERT_CONTAINS(report.text, "Input   '(' a . ',' b ')'\n\n");
    ASSERT_CONTAINS(report.text, "Input   '(' a . ',' b ')' c\n"
                                 "          The parser rejects this input at token 6, NAME\n");
    CU_ASSERT_PTR_NULL(strstr(report.text, "--"));
    ASSERT_CONTAINS(report.json, both_proofs);
    ASSERT_CONTAINS(report.json,
                    "{\"examples\": [0, 1], \"lead\": [], \"repeats\": [\"','\", \"NAME\"]}");
    ASSERT_CONTAINS(report.json, "\"NAME\", \"')'\"], \"rejected\": false}");
    ASSERT_CONTAINS(report.json, "\"')'\", \"NAME\"], \"rejected\": true}");
}

TEST(proofs_show_the_phrase_that_grows) {
    const Shown report = report_on("definition-or-call-with-nested-arguments.y");
    ASSERT_CONTAINS(report.text, "  Such as . '(' args\n          where args can be of any length");
    ASSERT_CONTAINS(report.text, "The parser rejects this input at its end\n");
    ASSERT_CONTAINS(report.json, both_proofs);
    ASSERT_CONTAINS(report.json, "\"lead\": [\"'('\"], \"grows\": [\"args\"]}");
}

TEST(proofs_start_the_repetition_early) {
    const Shown report = report_on("modifiers-of-field-or-method.y");
    ASSERT_CONTAINS(report.json, both_proofs);
    ASSERT_CONTAINS(report.json, "\"lead\": [], \"repeats\": [\"SHARED\"]}");
}

TEST(proofs_let_the_left_context_grow_too) {
    const Shown report = report_on("even-palindromes.y");
    ASSERT_CONTAINS(report.text, "any number of times, given enough input before .\n"
                                 "  It is not known whether this is ambiguous.");
    ASSERT_CONTAINS(report.json, "\"proved\": [\"no-k\"]");
}

TEST(proofs_look_past_ambiguities_within_brackets) {
    const Grammar *grammar = fixture_grammar("%token a b x y\n%left '+'\n%%\n"
                                             "s: p '(' e ')' a | q '(' e ')' b;  p: x;  q: x;\n"
                                             "e: y | '(' e ')' | e '+' e | s;");
    ASSERT_CONTAINS(report_with(grammar, ALGORITHM_LALR).json, both_proofs);
}

TEST(proofs_name_the_two_actions_that_go_on_alike) {
    const Shown report = report_of("s: p a b | q a l c | x a l d;  p: x;  q: x;  l: z | l z;");
    ASSERT_CONTAINS(report.text, "help: the shift and rule 5 can be followed by the same");
    ASSERT_CONTAINS(report.json, "\"examples\": [0, 2]");
    ASSERT_CONTAINS(report.json, both_proofs);
}

TEST(proofs_find_a_large_k) {
    ASSERT_CONTAINS(report_on("sixth-token-decides.y").text, "needs 6 lookahead tokens");
    const Shown report =
        report_of("s: p l l l a a a b | q l l l a a a c;  p: x;  q: x;  l: a a a a;");
    ASSERT_CONTAINS(report.text, "needs 16 lookahead tokens");
    CU_ASSERT_PTR_NULL(strstr(report.json, "sample"));
}

TEST(proofs_claim_nothing_of_a_k_past_the_limit) {
    const Shown report = report_of("s: p l l l l b | q l l l l c;  p: x;  q: x;  l: a a a a;");
    ASSERT_CONTAINS(report.text, ", not ambiguous\n");
    ASSERT_CONTAINS(report.text, "16 tokens of lookahead are not enough");
    ASSERT_CONTAINS(report.text, "It is not known whether more would do.");
    ASSERT_CONTAINS(report.json, "\"proved\": [\"unambiguous\"]");
}

TEST(proofs_find_k_among_too_many_strings_to_list) {
    const Shown report = report_of("s: p y l l l l l l l l b | q y l l l l l l l l c;\n"
                                   "p: x;  q: x;  l: a | b | c | d | x | y | z;");
    ASSERT_CONTAINS(report.text, "looked 10 tokens ahead could choose");
    ASSERT_CONTAINS(report.text, " b\n  rule 4  when it sees y ");
    ASSERT_CONTAINS(report.text, " c\n          and others, too many to list\n");
    ASSERT_CONTAINS(report.json, "\"then\": [\"c\"]}], \"deciding_is_sample\": true");
}

TEST(proofs_find_the_ambiguity_against_the_end) {
    const Shown report = report_on("ambiguous-only-at-end-of-input.y");
    ASSERT_CONTAINS(report.text, "two ways to parse this, so");
    ASSERT_CONTAINS(report.json, "[{\"rule\": 0, \"children\": [\"note\", \"$end\"]},");
}

TEST(proofs_give_each_input_its_own_path) {
    const char *text = report_of("s: a s | a s b s | x;").text;
    ASSERT_CONTAINS(text, "Stack   a a s .\n");
    ASSERT_CONTAINS(text, "Input   a a x . b x\n");
    text = report_on("pager-g2.y").text;
    ASSERT_CONTAINS(text, "  Stack   z U k t .\n  Input   z s k t . r\n\n");
    ASSERT_CONTAINS(text, "  Stack   u U k t .\n  Input   u s k t . r\n\n");
    CU_ASSERT_PTR_NULL(strstr(strstr(text, "Stack   z") + 1, "Stack   z"));
}

TEST(proofs_mark_what_the_chosen_parser_rejects) {
    const Shown report = report_with(fixture_file("pager-g2.y"), ALGORITHM_LALR);
    ASSERT_CONTAINS(report.text,
                    "u s k t . r\n          The parser rejects this input at token 5, r");
}

TEST(proofs_reach_the_class_of_a_grammar) {
    GrammarClass found;
    const BuildOptions options = {0};
    CU_ASSERT(grammar_classify(fixture_file("cast-or-parenthesised-list.y"), &options, &found));
    CU_ASSERT(found.kind == CLASS_UNDECIDED && found.is_unbounded && found.is_unambiguous);
    CU_ASSERT(grammar_classify(fixture_file("even-palindromes.y"), &options, &found));
    CU_ASSERT(found.kind == CLASS_UNDECIDED && found.is_unbounded && !found.is_unambiguous);
}
