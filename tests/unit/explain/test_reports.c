/* Other tests show that what the searches claim is true. These notice when they find less, choose
 * worse examples, or take more steps. The searches count steps, so all of that repeats exactly.
 * After a change that is meant, LANETRACE_RENEW=1 writes tests/reports anew: read the diff. */
#include "brute_parser.h"
#include "brute_partings.h"
#include "fixtures.h"
#include "harness.h"

#include "core/base/output.h"
#include "render/explain/report.h"

#include <stdio.h>

enum { WIDTH = 100, SEEDS = 40 };

static void compare_with_file(const char *name, Buffer *actual) {
    Buffer path = {0}, problem = {0};
    buffer_printf(&path, "tests/reports/%s.txt", name);
    if (getenv("LANETRACE_RENEW"))
        CU_ASSERT(output_write(path.data, actual, &problem));
    Source *expected = source_load(path.data, GRAMMAR_SIZE_LIMIT, &problem);
    const char *wanted = expected ? expected->text : "", *got = buffer_text(actual);
    for (size_t length; *got && strncmp(wanted, got, length = strcspn(got, "\n") + 1) == 0;
         got += length)
        wanted += length;
    if (!ASSERT_INT(*wanted || *got, false))
        printf("%s has\n%.*s\nbut the report has\n%.*s\n", path.data, (int)strcspn(wanted, "\n"),
               wanted, (int)strcspn(got, "\n"), got);
    source_free(expected);
    buffer_free(&path);
    buffer_free(&problem);
    buffer_free(actual);
}

static Report report_on(const Grammar *grammar, Algorithm algorithm) {
    const Losses *losses = fixture_losses(grammar, (BuildOptions){.algorithm = algorithm});
    findings_explain((Findings *)losses->findings, (ExplainOptions){.lookahead = 4}, NULL);
    return (Report){losses->findings, losses->machine, losses, NULL};
}

TEST(whole_reports_are_as_recorded) {
    static const char *const names[] = {"tangled-language", "merge-changes-conflict-winner",
                                        "cast-or-parenthesised-list"};
    for (int i = 0; i < COUNT_OF(names); i++) {
        Buffer text = {0};
        buffer_printf(&text, "%s.y", names[i]);
        const Report report = report_on(fixture_file(fixture_string(&text)), ALGORITHM_LALR);
        Text whole = {0};
        render_overview(&whole, &report, true, WIDTH);
        render_details(&whole, &report, true, WIDTH, NULL, NULL);
        text_print(&whole, (PrintStyle){.width = WIDTH}, &text);
        text_free(&whole);
        compare_with_file(names[i], &text);
    }
}

static void write_figures(const Report *report, Buffer *out) {
    const Losses *losses = report->losses;
    int verdicts[VERDICT_COUNT] = {0}, effects[EFFECT_COUNT] = {0}, proofs = 0, obstacles = 0,
        nodes = 0;
    for (int i = 0; i < report->findings->count; i++) {
        const Explanation *explanation =
            finding_explanation(report->findings, &report->findings->list[i]);
        verdicts[explanation->verdict]++;
        effects[losses->finding_costs[i].effect]++;
        obstacles += losses->finding_costs[i].obstacle.state != NO_STATE;
        proofs += explanation->is_unbounded + explanation->is_unambiguous;
        for (int j = 0; j < explanation->reading_count; j++)
            nodes += explanation->readings[j].sentence.nodes.count;
    }
    int tokens = 0, places = 0, lines = 0;
    for (const Loss *loss = losses->list.items; loss < losses->list.items + losses->list.count;
         loss++) {
        Tree phrase = lost_phrase(report->machine->grammar, loss->example);
        tokens += loss->example->token_count;
        places += loss->place_count;
        nodes += phrase.nodes.count;
        lines += loss->level;
        tree_free(&phrase);
    }
    for (Verdict verdict = 0; verdict < VERDICT_PENDING; verdict++)
        buffer_printf(out, "%s%d", verdict ? "/" : "\t", verdicts[verdict]);
    buffer_printf(out, "\t%d\t%lld\t%d\t%d/%d/%d\t%d\t%d\t%d\t%d\t%d\t%d\t%ld\n", proofs,
                  report->findings->steps, nodes, effects[EFFECT_LOSES], effects[EFFECT_UNKNOWN],
                  effects[EFFECT_HARMLESS], obstacles, losses->list.count, places, tokens, lines,
                  losses->sample_count, losses->steps);
}

static const Grammar *small_grammar(unsigned seed) {
    return small_random_grammar(seed, 0);
}

static const Grammar *tangled_language(unsigned seed) {
    return fixture_file(seed ? "modifiers-of-field-or-method.y" : "tangled-language.y");
}

static void record_family(const char *name, const Grammar *(*make)(unsigned), unsigned count) {
    Buffer text = {0};
    buffer_string(&text, "seed\tverdicts\tproofs\tsteps\tnodes\teffects\tobstacles\tlosses\tplaces"
                         "\ttokens\tlevels\tsamples\tsteps\n");
    for (unsigned seed = 0; seed < count; seed++) {
        const Report report =
            report_on(make(seed), seed % 2 ? ALGORITHM_LALR : ALGORITHM_LANE_TABLE);
        buffer_int(&text, (int)seed);
        write_figures(&report, &text);
        fixtures_release();
    }
    compare_with_file(name, &text);
}

TEST(figures_of_small_grammars_are_as_recorded) {
    record_family("figures-small", small_grammar, 4 * SEEDS);
}

TEST(figures_of_grammars_that_need_splitting_are_as_recorded) {
    record_family("figures-splitting", fixture_random, SEEDS);
}

TEST(figures_of_grammars_that_need_lookahead_are_as_recorded) {
    record_family("figures-lookahead", lookahead_random_grammar, SEEDS);
    record_family("figures-far", far_decided_grammar, SEEDS);
}

TEST(figures_of_whole_languages_are_as_recorded) {
    record_family("figures-languages", tangled_language, 2);
}

/* Each of these runs into some limit of the searches or the proofs. */
static const Grammar *extreme_grammar(unsigned seed) {
    static const struct {
        const char *first_rules, *line;
        int count;
    } grammars[] = {
        {"s: e | e K0 Y ;  e: X ;", "e: e K# e ;", 70},
        {"%left X ; %left Y ;  s: e | e Y Y | t ;  e: X ;  t: K0 t | K0 t K1 t | K1 ;",
         "e: e Y K# e %prec X ;", 300},
        {"s: X ;", "s: K# p# ;  p#: %empty | X p# X | Y p# Y ;", 12},
        {"s: X n0 | X n0 Y n0 | Y ;  n40: s ;", "n#: n@ ;", 40},
        {"s: X s n0 | X s Y s | Y ;  n12: %empty ;", "n#: n@ n@ ;", 12},
        {"s: X | Y s | Y s K0 s | LONG s | X LONG ;", "", 1},
        {"s: a LONG Y | b LONG Y ;  a: X ;  b: X ;", "", 1},
        {"s: X s | X s n0 | Y ;  n8: K0 s ;", "n#: n@ | n@ K# Y ;", 8},
        {"s: X s | X s o K0 s | X s K0 Y Y | Y ;  o: %empty | K1 ;", "", 2},
        {"s: a n0 X | b n0 Y ;  a: X ;  b: X ;  n14: K0 ;", "n#: K# n@ | K0 n@ | K# K# ;", 14}};
    Buffer rules = {0};
    for (const char *at = grammars[seed].first_rules; *at; at++) {
        if (strncmp(at, "LONG", 4) != 0) {
            buffer_char(&rules, *at);
            continue;
        }
        for (int i = 0; i < 70; i++)
            buffer_string(&rules, " X");
        at += 3;
    }
    return fixture_large(fixture_string(&rules), grammars[seed].line, grammars[seed].count);
}

TEST(figures_of_extreme_grammars_are_as_recorded) {
    record_family("figures-extreme", extreme_grammar, 10);
}
