/* Other tests show that what the searches claim is true. These notice when they find less, choose
 * worse examples, or take more steps. The searches count steps, so all of that repeats exactly.
 * The whole reports are in tests/reports, which LANETRACE_RENEW=1 writes anew: read the diff. Each
 * family of grammars has floors on what is found, and ceilings on what that costs. */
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

/* Summed over a family. */
typedef struct {
    long verdicts, proofs, harmless, losing, places; /* at least so many */
    long nodes, tokens;                              /* of examples; at most so many */
    long thousand_steps;                             /* the same */
} Figures;

static void add_figures(const Report *report, Figures *figures) {
    const Losses *losses = report->losses;
    for (int i = 0; i < report->findings->count; i++) {
        const Explanation *explanation =
            finding_explanation(report->findings, &report->findings->list[i]);
        figures->verdicts += explanation->verdict != VERDICT_UNDECIDED;
        figures->proofs += explanation->is_unbounded + explanation->is_unambiguous;
        figures->harmless += losses->finding_costs[i].effect == EFFECT_HARMLESS;
        figures->losing += losses->finding_costs[i].effect == EFFECT_LOSES;
        for (int j = 0; j < explanation->reading_count; j++)
            figures->nodes += explanation->readings[j].sentence.nodes.count;
    }
    for (int i = 0; i < losses->list.count; i++) {
        figures->tokens += losses->list.items[i].example->token_count;
        figures->places += losses->list.items[i].place_count;
    }
    figures->thousand_steps += (long)(report->findings->steps + losses->steps) / 1000;
}

static const Grammar *small_grammar(unsigned seed) {
    return small_random_grammar(seed, 0);
}

static const Grammar *tangled_language(unsigned seed) {
    return fixture_file(seed ? "modifiers-of-field-or-method.y" : "tangled-language.y");
}

static void check_family(const Grammar *(*make)(unsigned), unsigned count, Figures bounds) {
    Figures got = {0};
    for (unsigned seed = 0; seed < count; seed++) {
        const Report report =
            report_on(make(seed), seed % 2 ? ALGORITHM_LALR : ALGORITHM_LANE_TABLE);
        add_figures(&report, &got);
        fixtures_release();
    }
    const bool finds_enough = got.verdicts >= bounds.verdicts && got.proofs >= bounds.proofs &&
                              got.harmless >= bounds.harmless && got.losing >= bounds.losing &&
                              got.places >= bounds.places;
    const bool is_cheap_enough = got.nodes <= bounds.nodes && got.tokens <= bounds.tokens &&
                                 got.thousand_steps <= bounds.thousand_steps;
    if (!ASSERT_INT(finds_enough && is_cheap_enough, true))
        printf("the figures are {%ld, %ld, %ld, %ld, %ld, %ld, %ld, %ld}\n", got.verdicts,
               got.proofs, got.harmless, got.losing, got.places, got.nodes, got.tokens,
               got.thousand_steps);
}

TEST(figures_of_small_grammars_keep_their_bounds) {
    check_family(small_grammar, 4 * SEEDS, (Figures){473, 5, 196, 163, 202, 11000, 370, 54000});
}

TEST(figures_of_grammars_that_need_splitting_keep_their_bounds) {
    check_family(fixture_random, SEEDS, (Figures){116, 29, 42, 93, 104, 4200, 310, 7800});
}

TEST(figures_of_grammars_that_need_lookahead_keep_their_bounds) {
    check_family(lookahead_random_grammar, SEEDS, (Figures){106, 20, 22, 87, 87, 3500, 190, 11000});
    check_family(far_decided_grammar, SEEDS, (Figures){90, 61, 36, 77, 77, 3200, 230, 11000});
}

TEST(figures_of_whole_languages_keep_their_bounds) {
    check_family(tangled_language, 2, (Figures){31, 8, 2, 28, 33, 1600, 49, 2800});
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

TEST(figures_of_extreme_grammars_keep_their_bounds) {
    check_family(extreme_grammar, 10, (Figures){4919, 24, 4800, 103, 403, 140000, 190, 36000});
}
