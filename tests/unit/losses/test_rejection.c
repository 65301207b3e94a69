/* Rejections by parsers that are more than their plain tables. */
#include "fixtures.h"
#include "harness.h"
#include "run_support.h"

#include "core/explain/losses/rejection.h"

/* Such as "lost at step 2, before token 1". */
static const char *explained(const char *text, BuildOptions options, const char *words,
                             bool is_cut) {
    static const char *const kinds[] = {"none", "lost", "cut", "early", "right", "unknown"};
    Buffer said = {0};
    Machine *machine = machine_build(fixture_grammar(text), &options, &said);
    Run *run = run_words(machine, words);
    run->input.count -= is_cut;
    Rejection rejection = rejection_explain(run, NULL, NULL);
    buffer_string(&said, kinds[rejection.kind]);
    if (rejection.step != NO_STEP)
        buffer_printf(&said, " by %s at step %d, before token %d",
                      loss_kind_name(rejection.sentence.blame.by), rejection.step + 1,
                      rejection.sentence.departure.position + 1);
    if (rejection.step != NO_STEP && rejection.sentence.blame.rule != NO_RULE)
        buffer_printf(&said, ", with rule %d", rejection.sentence.blame.rule);
    rejection_free(&rejection);
    run_free(run);
    machine_free(machine);
    return fixture_string(&said);
}

static const BuildOptions lalr = {.algorithm = ALGORITHM_LALR};

#define LIST                                                                                       \
    "%%\ns: l | l ',' 'x' 'x' 'z' ;\nl: i | i ',' l ;\ni: j ;\nj: k ;\nk: 'x' | 'x' 'x' 'y' ;"

TEST(rejection_finds_its_step_with_and_without_unit_rules) {
    ASSERT_STRING(explained(LIST, lalr, "x , x x z", false),
                  "lost by default at step 5, before token 2");
    ASSERT_STRING(explained(LIST,
                            (BuildOptions){.algorithm = ALGORITHM_LALR, .units = UNITS_ELIMINATE},
                            "x x y , x x z", false),
                  "lost by default at step 5, before token 4");
    ASSERT_STRING(explained(LIST, (BuildOptions){.algorithm = ALGORITHM_LALR, .lookahead = 2},
                            "x , x x z", false),
                  "lost by default at step 5, before token 2");
}

TEST(rejection_of_a_recording_that_stops_at_its_error) {
    ASSERT_STRING(explained(LIST, lalr, "x , x x z", true),
                  "cut by default at step 5, before token 2");
    ASSERT_STRING(explained(LIST, lalr, "x , x x z z", true),
                  "early by default at step 5, before token 2");
    ASSERT_STRING(explained(LIST, lalr, "x , z", true), "right");
}

TEST(rejection_follows_the_choices_of_subtokens) {
#define GENERIC                                                                                    \
    "%nonassoc op.'<'\n%left op.'+'\n%left op.'*'\n%%\ns: e | e op 'z' ;\ne: e %use op e | 'n' ;"
    ASSERT_STRING(explained(GENERIC, lalr, "n + n * z", false),
                  "lost by precedence at step 6, before token 4, with rule 3");
    ASSERT_STRING(explained(GENERIC, lalr, "n < n < n", false),
                  "lost by nonassoc at step 6, before token 4, with rule 3");
    ASSERT_STRING(explained(GENERIC, lalr, "n * n + z", false), "none");
    ASSERT_STRING(explained(GENERIC, lalr, "n * n + n n", false), "right");
}

TEST(rejection_blames_the_rule_whose_level_was_compared) {
#define OPERATORS(levels)                                                                          \
    levels "%%\ns: e | e '+' 'z' | 'k' e '*' e '+' 'n' 'y' ;\ne: e '+' e | e '*' e | 'n' ;"
    ASSERT_STRING(explained(OPERATORS("%left '*'\n%left '+'\n"), lalr, "n * n + z", false),
                  "lost by precedence at step 6, before token 4, with rule 5");
    ASSERT_STRING(explained(OPERATORS("%nonassoc '*' '+'\n"), lalr, "n * n + n", false),
                  "lost by nonassoc at step 6, before token 4, with rule 5");
    ASSERT_STRING(explained(OPERATORS("%left '+'\n%left '*'\n"), lalr, "k n * n + n y", false),
                  "lost by precedence at step 7, before token 5, with rule 5");
}

TEST(rejection_blames_the_reduction_that_was_needed) {
    ASSERT_STRING(
        explained("%right 'n' 'x'\n%%\ns: a 'x' 'p' | b 'x' 'q' | 'n' 'x' ;\na: 'n' ;\nb: 'n' ;",
                  lalr, "n x q", false),
        "lost by precedence at step 2, before token 2, with rule 5");
}

TEST(rejection_is_only_of_the_first_error_and_can_be_cancelled) {
    ASSERT_STRING(explained("%%\ns: %empty | s 'x' ';' | s error ';' ;", lalr, "x x ; x ;", false),
                  "right");
    Run *run = run_words(fixture_machine(fixture_grammar(LIST), ALGORITHM_LALR), "x , x x z");
    Rejection rejection = rejection_explain(run, NULL, &(Budget){.cancelled = true});
    ASSERT_INT(rejection.kind, REJECTION_UNKNOWN);
    rejection_free(&rejection);
    run_free(run);
}
