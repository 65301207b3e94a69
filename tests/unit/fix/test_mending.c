#include "fix_support.h"
#include "harness.h"

#include "core/fix/last_check.h"
#include "core/fix/mending.h"

static const Machine *machine_of(const char *text) {
    return fixture_machine(fixture_grammar(text), ALGORITHM_LANE_TABLE);
}

static int first_faulty(const Machine *original, const char *const *texts, int count) {
    return first_faulty_edit(original, &usual, texts, count, machine_of(texts[count - 1]), NULL);
}

TEST(the_last_check_names_the_first_edit_that_loses_or_gains_a_sentence) {
    static const char *const same = "%%\ns: 'a' | 'b' | 'c' 'd' ;\n";
    static const char *const smaller = "%%\ns: 'a' | 'b' ;\n";
    static const char *const larger = "%%\ns: 'a' | 'b' | 'c' 'd' | 'd' ;\n";
    /* These rules derive all of it, but their parser rejects 'c' 'd'. */
    static const char *const conflicting = "%%\ns: 'a' | 'b' | o 'c' 'd' ;\no: %empty | 'c' ;\n";
    const Machine *original = machine_of("%%\ns: t | 'c' 'd' ;\nt: 'a' | 'b' ;\n");
    ASSERT_INT(first_faulty(original, (const char *[]){same, same}, 2), -1);
    ASSERT_INT(first_faulty(original, (const char *[]){same, smaller, smaller}, 3), 1);
    ASSERT_INT(first_faulty(original, (const char *[]){same, larger, larger}, 3), 1);
    ASSERT_INT(first_faulty(original, (const char *[]){same, conflicting}, 2), 1);
    ASSERT_INT(first_faulty(original, (const char *[]){smaller, same}, 2), -1);
}

/* No rule is gone here, so only the search for losses has a sentence to show. */
TEST(the_last_check_tries_the_sentences_that_the_last_text_loses) {
    static const char *const edited = "%left 'c'\n%%\ns: 'c' 'd' | o 'c' ;\no: %prec 'c' ;\n";
    const Machine *original = machine_of("%%\ns: 'c' 'd' | o 'c' ;\no: %empty ;\n");
    const Losses *losses = fixture_losses(fixture_grammar(edited), usual);
    ASSERT_INT(first_faulty_edit(original, &usual, &edited, 1, losses->machine, losses), 0);
}

static Mending mend(const Grammar *grammar) {
    Mending mending;
    Buffer problem = {0};
    CU_ASSERT(
        mend_grammar(fixture_machine(grammar, usual.algorithm), &usual, NULL, &mending, &problem));
    buffer_free(&problem);
    return mending;
}

TEST(a_mending_leaves_out_an_edit_that_regroups_though_no_action_can_tell) {
    Mending mending = mend(fixture_grammar("%%\ns: '(' l end ')' ;\nl: l ',' a | a ;\n"
                                           "a: 'x' | %empty ;\nend: %empty | 'e' | ',' 'e' ;\n"));
    ASSERT_INT(mending.applied.count, 0);
    mending_free(&mending);
}

/* The conflicts of `d` come after that of `r`, which is mended first, and shifts their rules. */
static Mending mend_dangling(const char *rule) {
    Buffer text = {0};
    buffer_printf(&text,
                  "%%%%\ns: 'r' r | 'd' d ;\nr: a 'n' 'x' | b 'n' 'y' ;\na: 'q' ;\nb: 'q' ;\n"
                  "d: 'i' d { f(); } | %s { g(); } | 'x' ;\n",
                  rule);
    return mend(fixture_grammar(fixture_string(&text)));
}

TEST(whether_a_cause_is_harmless_is_carried_over_an_edit) {
    Mending harmless = mend_dangling("'i' d 'e' d");
    ASSERT_INT(harmless.conflicts_after, 0);
    ASSERT_INT(harmless.loss_searches, 1);
    ASSERT_CONTAINS(buffer_text(&harmless.text), "%prec");
    mending_free(&harmless);
    Mending losing = mend_dangling("'i' d 'e' d { h(); } | 'j' d 'e' 'y'");
    ASSERT_INT(losing.applied.count, 1);
    ASSERT_INT(losing.remaining.count, 1);
    ASSERT_INT((int)losing.remaining.items[0].effect, EFFECT_LOSES);
    mending_free(&losing);
}

TEST(a_rewrite_that_is_larger_than_one_that_works_is_not_built) {
    Mending mending = mend(fixture_grammar("%%\ns: o n '=' | n ';' ;\no: %empty | '*' ;\n"
                                           "n: m | 'a' ;\nm: l | 'b' ;\nl: 'c' | 'd' ;\n"));
    ASSERT_INT(mending.conflicts_after, 0);
    CU_ASSERT(mending.tried <= 5);
    mending_free(&mending);
}

/* So many causes have a rewrite, and as many have none, in a grammar of some 3,000 states. */
static Mending mend_large(int count) {
    Buffer rules = {0};
    buffer_string(&rules, "s: X f0 ;\nf1000: X ;\n");
    for (int i = 0; i < count; i++)
        buffer_printf(&rules,
                      "s: K%d o%d X Y | K%d X X | Y K%d t%d ;\no%d: %%empty | '*' ;\n"
                      "t%d: K%d t%d K%d | K%d ;\n",
                      i, i, i, i, i, i, i, i, i, i, i);
    return mend(fixture_large(fixture_string(&rules), "f#: K# Y f@ | K# X ;\n", 1000));
}

TEST(a_large_grammar_is_built_a_few_times_for_each_edit_and_not_for_the_other_causes) {
    for (int count = 2; count <= 6; count += 4) {
        Mending mending = mend_large(count);
        ASSERT_INT(mending.applied.count, count);
        ASSERT_INT(mending.remaining.count, count);
        ASSERT_INT(mending.loss_searches, 2);
        /* Of two causes that are searched side by side, the second may be searched again. */
        CU_ASSERT(mending.tried <= 2 * 3 * count);
        CU_ASSERT(mending.rehearsed <= 200 * count);
        mending_free(&mending);
    }
}
