/* Each test of the trial, with an edit that only that test refuses and a like one that passes. */
#include "fix_support.h"
#include "harness.h"

#include "core/fix/transforms/snag.h"

static const BuildOptions lalr = {.algorithm = ALGORITHM_LALR};

static bool works_on(const Machine *machine, BuildOptions options, const char *path,
                     const char *token, const char *after) {
    const Grammar *grammar = machine->grammar;
    FixSearch search = fix_search_open(machine, &options, fixture_target(machine, path, token));
    CU_ASSERT_PTR_NOT_NULL(search.conflict);
    Candidate candidate = candidate_start(&search, FIX_RULES);
    edits_replace(&candidate.edits, (Location){0, grammar->source->length}, "%s", after);
    Trial trial = trial_build(&search, &candidate);
    CU_ASSERT_PTR_NOT_NULL(trial.lalr);
    const Rewrite original = rewrite_start(grammar, &trial.arena);
    trial_judge(&search, &trial, rewrite_trace(&original, trial.grammar, &trial.arena).origins);
    const bool works = trial.works;
    trial_free(&trial);
    candidate_free(&candidate);
    fixes_free(fix_search_close(&search));
    return works;
}

static bool works(const char *before, const char *path, const char *token, const char *after) {
    return works_on(fixture_machine(fixture_grammar(before), ALGORITHM_LALR), lalr, path, token,
                    after);
}

TEST(trial_keeps_the_start_symbol) {
#define STARTING "%%\ns: u ;\nu: 'p' | 'p' ;"
    CU_ASSERT(works(STARTING, "p", "$end", "%%\ns: u ;\nu: 'p' ;"));
    CU_ASSERT_FALSE(works(STARTING, "p", "$end", "%%\nu: 'p' ;"));
}

TEST(trial_wants_fewer_conflicts) {
#define THREE_WAYS(b, d)                                                                           \
    "%%\ns: 'k' a 'x' | 'k' c | " b d " ;\na: 'n' ;\nb: 'n' ;\nc: 'n' 'x' 'y' ;"
    CU_ASSERT(works(THREE_WAYS("'k' b 'x'", "| 'd' | 'd'"), "d", "$end",
                    THREE_WAYS("'k' b 'x'", "| 'd'")));
    CU_ASSERT_FALSE(works(THREE_WAYS("'k' b 'x'", "| 'd' | 'd'"), "d", "$end",
                          THREE_WAYS("'j' b 'x' | 'j' c", "| 'd'")));
}

TEST(trial_wants_this_conflict_gone_and_no_new_one) {
#define PAIRS(a, b, c) "%%\ns: 'a' " a " | 'b' " b " | 'c' " c " ;"
    CU_ASSERT(works(PAIRS("| 'a'", "| 'b'", ""), "a", "$end", PAIRS("", "| 'b'", "")));
    CU_ASSERT_FALSE(works(PAIRS("| 'a'", "| 'b'", ""), "a", "$end", PAIRS("| 'a'", "", "")));
    CU_ASSERT_FALSE(works(PAIRS("| 'a'", "| 'b'", ""), "a", "$end", PAIRS("", "", "| 'c'")));
}

TEST(trial_tells_the_states_of_one_rivalry_apart) {
#define TWICE(p, q)                                                                                \
    "%%\ns: 'p' a 'x' | 'p' 'n' " p " | 'q' a 'x' | 'q' 'n' " q " | 'r' a ;\na: 'n' ;"
    CU_ASSERT(works(TWICE("'x'", "'x'"), "p n", "x", TWICE("'y'", "'x'")));
    CU_ASSERT_FALSE(works(TWICE("'x'", "'x'"), "p n", "x", TWICE("'x'", "'y'")));
    CU_ASSERT_FALSE(works(TWICE("'x'", "'x'"), "p n", "x",
                          "%%\ns: 'q' a 'x' | 'q' 'n' 'x' | 'r' a ;\na: 'n' ;"));
}

TEST(trial_keeps_what_precedence_has_settled) {
#define SUMS(level, more) "%" level " '+'\n%%\ne: e '+' e | 'n' " more " ;"
    CU_ASSERT(works(SUMS("left", "| 'n'"), "n", "+", SUMS("left", "")));
    CU_ASSERT_FALSE(works(SUMS("left", "| 'n'"), "n", "+", SUMS("right", "")));
    CU_ASSERT_FALSE(works(SUMS("right", "| 'n'"), "n", "+", SUMS("left", "")));
    CU_ASSERT_FALSE(works(SUMS("nonassoc", "| 'n'"), "n", "+", SUMS("left", "")));
#define GENERIC(levels, rule) levels "%%\ne: 'n' " rule " ;"
#define SUBTOKENS "%left op.'+'\n%left op.'*'\n"
    CU_ASSERT(works(GENERIC(SUBTOKENS, "| e %use op e | 'n'"), "n", "$end",
                    GENERIC(SUBTOKENS, "| e %use op e")));
    CU_ASSERT_FALSE(works(GENERIC(SUBTOKENS, "| e %use op e | 'n'"), "n", "$end",
                          GENERIC("%left op\n", "| e op e")));
}

TEST(trial_puts_no_rule_out_of_use) {
#define SHADOWED(levels, more) levels "%%\ns: a 'x' | 'p' 'x' 'y' " more " ;\na: 'p' ;"
    CU_ASSERT(works(SHADOWED("", "| a"), "p", "x", SHADOWED("%right 'p' 'x'\n", "| a")));
    CU_ASSERT_FALSE(works(SHADOWED("", ""), "p", "x", SHADOWED("%right 'p' 'x'\n", "")));
    CU_ASSERT_FALSE(works(SHADOWED("", "| a"), "p", "x", SHADOWED("%left 'p' 'x'\n", "| a")));
}

TEST(trial_adds_no_endless_reductions) {
#define LOOPING(levels)                                                                            \
    "%token E\n" levels "%%\ns: l 'x' | 'k' o ;\nl: %empty | l o ;\no: %empty %prec E | 'y' ;"
    CU_ASSERT(works(LOOPING(""), "l", "y", LOOPING("%right E 'y'\n")));
    CU_ASSERT_FALSE(works(LOOPING(""), "l", "y", LOOPING("%left E 'y'\n")));
    CU_ASSERT(works(LOOPING("%left E 'y'\n") "s: 'd' | 'd' ;", "d", "$end",
                    LOOPING("%left E 'y'\n") "s: 'd' ;"));
}

TEST(trial_suits_the_construction_in_use) {
#define SECOND(last, more) "%%\ns: a 'x' 'y' | 'p' 'x' " last " | a | 'd' " more " ;\na: 'p' ;"
    const BuildOptions further = {.algorithm = ALGORITHM_LALR, .lookahead = 2};
    const Machine *machine =
        fixture_losses(fixture_grammar(SECOND("'z'", "| 'd'")), further)->machine;
    CU_ASSERT(works(SECOND("'z'", "| 'd'"), "d", "$end", SECOND("'y'", "")));
    CU_ASSERT(works_on(machine, further, "d", "$end", SECOND("'z'", "")));
    CU_ASSERT_FALSE(works_on(machine, further, "d", "$end", SECOND("'y'", "")));
#define NESTED(more) "%%\ns: '(' s ')' | '[' s ']' | 'd' " more " ;"
    machine = fixture_machine(fixture_grammar(NESTED("| 'd'")), ALGORITHM_CANONICAL);
    BuildOptions canonical = {.algorithm = ALGORITHM_CANONICAL};
    CU_ASSERT(works_on(machine, canonical, "d", "$end", NESTED("")));
    canonical.state_limit = machine->lalr->state_count;
    CU_ASSERT_FALSE(works_on(machine, canonical, "d", "$end", NESTED("")));
}

TEST(census_counts_only_rivals_that_precedence_has_left) {
    const Machine *machine = fixture_machine(
        fixture_grammar("%left 'n' 'x'\n%%\ns: a 'x' | b 'x' | 'n' 'x' ;\na: 'n' ;\nb: 'n' ;"),
        ALGORITHM_LALR);
    const SymbolId token = grammar_find_symbol(machine->grammar, "x");
    Census census = census_take(machine, NULL);
    ASSERT_INT(census.conflicts, 1);
    ASSERT_INT(census_count(&census, (Rivalry){token, 4, 5}).conflicts, 1);
    ASSERT_INT(census_count(&census, (Rivalry){token, NO_RULE, 4}).conflicts, 0);
    ASSERT_INT(census_count(&census, (Rivalry){token, NO_RULE, 4}).preferred, ACTION_REDUCE);
    ASSERT_INT(census_count(&census, (Rivalry){token, NO_RULE, 5}).conflicts, 0);
    census_free(&census);
}

TEST(trial_does_not_hold_an_edit_to_the_conflicts_of_lr0) {
#define LONGER(more) "%%\ns: 'p' | 'p' 'q' | 'd' " more " ;"
    const Machine *machine = fixture_machine(fixture_grammar(LONGER("| 'd'")), ALGORITHM_LR0);
    CU_ASSERT(
        works_on(machine, (BuildOptions){.algorithm = ALGORITHM_LR0}, "d", "$end", LONGER("")));
}

static RivalryCount count_of(const char *text, const char *token, RuleId first, RuleId second) {
    const Machine *machine = fixture_machine(fixture_grammar(text), ALGORITHM_LALR);
    Census census = census_take(machine, NULL);
    const RivalryCount count = census_count(
        &census, (Rivalry){grammar_find_symbol(machine->grammar, token), first, second});
    census_free(&census);
    return count;
}

TEST(census_records_what_precedence_prefers) {
    ASSERT_INT(count_of(SUMS("left", ""), "+", NO_RULE, 1).preferred, ACTION_REDUCE);
    ASSERT_INT(count_of(SUMS("right", ""), "+", NO_RULE, 1).preferred, ACTION_SHIFT);
    ASSERT_INT(count_of(SUMS("nonassoc", ""), "+", NO_RULE, 1).preferred, ACTION_FORBID);
    ASSERT_INT(count_of(SUMS("token", ""), "+", NO_RULE, 1).preferred, ACTION_NONE);
    ASSERT_INT(count_of(SUMS("token", ""), "+", NO_RULE, 1).conflicts, 1);
    CU_ASSERT_FALSE(count_of(SUMS("left", ""), "+", NO_RULE, 1).at_run_time);
    const RivalryCount generic = count_of(GENERIC(SUBTOKENS, "| e %use op e"), "op", NO_RULE, 2);
    CU_ASSERT(generic.at_run_time && generic.preferred == ACTION_NONE && generic.conflicts == 0);
}

TEST(census_counts_a_state_once_however_many_copies_it_has) {
    const Grammar *grammar = fixture_grammar("%%\ns: 'a' e 'x' | 'b' e 'y' ;\ne: e '+' e | 'n' ;");
    const Rivalry sums = {grammar_find_symbol(grammar, "+"), NO_RULE, 3};
    Census one = census_take(fixture_machine(grammar, ALGORITHM_LALR), NULL);
    Census copies = census_take(fixture_machine(grammar, ALGORITHM_CANONICAL), NULL);
    Census none = {0};
    CU_ASSERT(copies.conflicts == 1 && census_count(&copies, sums).conflicts == 1);
    CU_ASSERT_FALSE(census_adds_conflicts(&one, &copies));
    CU_ASSERT_FALSE(census_adds_conflicts(&one, &none));
    CU_ASSERT(census_adds_conflicts(&none, &one));
    census_free(&one);
    census_free(&copies);
}
