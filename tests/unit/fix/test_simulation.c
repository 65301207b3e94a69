/* The proof that passes over what is unchanged, against the one that follows everything. */
#include "fix_support.h"
#include "harness.h"

#include "core/diff/simulation.h"
#include "core/lr/edition.h"

typedef struct {
    SimulationKind of_changes, of_all;
} Verdicts;

/* Such a rule has no action, and is left out of its own script. So its states are not alike, though
 * nothing is wrong with them. */
static bool is_plain(const Grammar *grammar, RuleId rule) {
    return strcmp(grammar->symbols[grammar->rules[rule].lhs].name, "plain") == 0;
}

/* Each other rule has an action of its own. */
static Verdicts simulate(const Machine *old, const Machine *edited, const IntVector *scripts,
                         bool with_effects) {
    const int count = old->grammar->rule_count;
    RuleId *marks = NEW(RuleId, count);
    bool *has_effect = NEW(bool, count);
    for (RuleId rule = 0; rule < count; rule++) {
        marks[rule] = is_plain(old->grammar, rule) ? NO_RULE : rule;
        has_effect[rule] = with_effects;
    }
    const ActionMap actions = {marks, has_effect, scripts};
    const Machine *const machines[] = {old, edited};
    Correspondence twins = correspondence_find(old->grammar, edited->grammar);
    const Verdicts verdicts = {
        simulation_check(machines, &twins, &actions, SIMULATE_CHANGES, NULL).kind,
        simulation_check(machines, &twins, &actions, SIMULATE_ALL, NULL).kind};
    correspondence_free(&twins);
    free(marks);
    free(has_effect);
    return verdicts;
}

/* For the same rules under other declarations. The rule `idle` no longer runs its action. */
static Verdicts simulate_same_rules(const char *before, const char *after, const char *rules,
                                    RuleId idle) {
    const Machine *machines[VERSION_COUNT];
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++) {
        Buffer text = {0};
        buffer_printf(&text, "%s\n%%%%\n%s\n", version == VERSION_OLD ? before : after, rules);
        machines[version] = fixture_machine(fixture_grammar(fixture_string(&text)), ALGORITHM_LALR);
    }
    const Grammar *grammar = machines[VERSION_NEW]->grammar;
    Arena arena = {0};
    IntVector *scripts = ARENA_NEW(&arena, IntVector, grammar->rule_count);
    for (RuleId rule = 0; rule < grammar->rule_count; rule++) {
        const int length = grammar->rules[rule].length;
        scripts[rule] = (IntVector){ARENA_NEW(&arena, int, length + 1),
                                    length + (rule != idle && !is_plain(grammar, rule)), 0};
        for (int i = 0; i <= length; i++)
            scripts[rule].items[i] = i < length ? NO_RULE : rule;
    }
    const Verdicts verdicts =
        simulate(machines[VERSION_OLD], machines[VERSION_NEW], scripts, idle == NO_RULE);
    arena_free(&arena);
    return verdicts;
}

static void expect_fault(const char *before, const char *after, const char *rules, RuleId idle) {
    ASSERT_INT((int)simulate_same_rules(before, before, rules, NO_RULE).of_changes,
               SIMULATION_HOLDS);
    const Verdicts verdicts = simulate_same_rules(before, after, rules, idle);
    CU_ASSERT(verdicts.of_all != SIMULATION_HOLDS && verdicts.of_all != SIMULATION_UNKNOWN);
    CU_ASSERT(verdicts.of_changes != SIMULATION_HOLDS && verdicts.of_changes != SIMULATION_UNKNOWN);
}

TEST(the_proof_finds_a_change_after_a_shift_between_unchanged_states) {
    expect_fault("%right 'a' 'b'", "%left 'a' 'b'",
                 "s: '(' '(' t ; t: 'a' 'b' | x 'b' 'c' ; x: 'a' ;", NO_RULE);
}

TEST(the_proof_finds_a_change_after_a_goto_between_unchanged_states) {
    expect_fault("%right '+'", "%left '+'", "s: '(' '(' e ')' ; e: e '+' e | 'n' ;", NO_RULE);
}

TEST(the_proof_finds_a_change_that_an_unchanged_rule_reaches_down_to) {
    expect_fault("", "", "s: '(' t ')' ; t: o 'a' 'b' 'c' ; o: 'o' ;", 3);
}

TEST(the_proof_finds_a_state_that_only_reads_sooner) {
    expect_fault("", "%define lr.default-reduction accepting", "s: '(' t ')' ; t: 'a' ;", NO_RULE);
}

/* Only in `r` can 'z' follow `o`, and by the time that it is reached `o` has been followed. */
TEST(the_proof_finds_a_change_in_a_place_that_it_comes_to_late) {
    expect_fault(
        "%left 'z'\n%left 'n'", "%left 'n'\n%left 'z'",
        "s: '(' o ')' | '[' p ; p: 'p' q | plain 'y' ; q: 'p' 'p' 'p' r | plain 'y' ;"
        "r: 'r' o 'z' ; plain: 'p' | 'p' 'p' 'p' ; o: 'o' 'n' | 'o' 'n' 'z' 'z' | 'o' 'n' 'k' ;",
        NO_RULE);
}

static Verdicts simulate_fix(const Machine *machine, const Fix *fix) {
    Buffer text = {0}, problem = {0};
    fix_apply(fix, machine->grammar->source, &text);
    Edition edition = edition_open(machine->grammar, text.data,
                                   &(BuildOptions){.algorithm = ALGORITHM_LALR}, &problem);
    const Verdicts verdicts = simulate(machine, edition.machine, fix->scripts, false);
    edition_free(&edition);
    buffer_free(&problem);
    buffer_free(&text);
    return verdicts;
}

TEST(the_proof_of_the_changes_never_holds_where_the_whole_one_finds_a_fault) {
    int holding = 0, faulty = 0;
    for (unsigned seed = 1; seed <= 150; seed++) {
        const Losses *losses =
            fixture_losses(fixture_random(seed), (BuildOptions){.algorithm = ALGORITHM_LALR});
        const Finding *finding = losses->findings->list;
        if (losses->findings->count == 0 || finding->expected == VERDICT_SILENT)
            continue;
        Fixes *fixes =
            fixes_find(losses->machine, &(BuildOptions){.algorithm = ALGORITHM_LALR},
                       (FixTarget){finding->state, finding->token, .scope = REWRITE_ANYTHING});
        for (const Fix *fix = fixes->list.items; fix && fix < fixes->list.items + fixes->list.count;
             fix++) {
            if (!fix->scripts)
                continue;
            const Verdicts verdicts = simulate_fix(losses->machine, fix);
            const bool is_faulty =
                verdicts.of_all != SIMULATION_HOLDS && verdicts.of_all != SIMULATION_UNKNOWN;
            if (is_faulty && verdicts.of_changes == SIMULATION_HOLDS)
                ASSERT_INT((int)seed, 0);
            faulty += is_faulty;
            holding += verdicts.of_changes == SIMULATION_HOLDS;
        }
        fixes_free(fixes);
    }
    CU_ASSERT(holding >= 20 && faulty >= 20);
}
