/* Losses and effects on grammars whose answers are known. The labels are model-labelled, and
 * test_losses_properties.c holds the same code against enumeration. */
#include "brute_parser.h"
#include "fixtures.h"
#include "harness.h"

#include "core/explain/losses/harmless.h"

#include "render/losses/losses.h"

static const Losses *find(const Grammar *grammar, Algorithm algorithm) {
    return fixture_losses(grammar, (BuildOptions){.algorithm = algorithm});
}

static const Losses *find_in(const char *text) {
    return find(fixture_grammar(text), ALGORITHM_LALR);
}

/* Each loss as "kind, places: tokens", separated by "; ". */
static const char *spell_losses(const Losses *losses) {
    Buffer text = {0};
    IntVector tokens = {0};
    for (int i = 0; i < losses->list.count; i++) {
        const Loss *loss = &losses->list.items[i];
        postfix_tokens(&loss->example->derivation, &tokens);
        buffer_printf(&text, "%s%s, %d: %s", i ? "; " : "", loss_kind_name(loss->example->blame.by),
                      loss->place_count, spell_tokens(losses->machine->grammar, &tokens));
    }
    VECTOR_FREE(&tokens);
    return fixture_string(&text);
}

static const char *spell_effects(const Losses *losses) {
    Buffer text = {0};
    for (int i = 0; i < losses->findings->cause_count; i++)
        buffer_printf(&text, i ? " %s" : "%s", effect_name(losses->cause_costs[i].effect));
    return fixture_string(&text);
}

TEST(the_shortest_lost_sentence_is_found_and_blamed) {
    static const char *const cases[][3] = {
        {"shift-takes-the-last-comma", "loses", "default, 1: NAME ',' ETC"},
        {"earlier-rule-takes-every-word", "loses", "default, 1: WORD NUM '?'"},
        {"merged-states-mix-up-units", "loses", "default, 1: UNTIL NUM SHARP"},
        {"precedence-hides-a-trailing-star", "", "precedence, 1: NUM '+' NUM '*' ALL"},
        {"nonassoc-forbids-a-chain", "", "nonassoc, 1: NUM '<' NUM '<' NUM"},
        {"two-conflicts-close-both-ways", "loses loses",
         "default, 1: TURN LEFT NOW; default, 1: TURN LEFT NOW"},
        {"harmless-dangling-else", "harmless", ""},
        {"harmless-duplicate-alternative", "harmless", ""},
        {"harmless-operators-without-precedence", "harmless", ""}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        Buffer name = {0};
        buffer_printf(&name, "losses/%s.y", cases[i][0]);
        const Losses *losses = find(fixture_file(fixture_string(&name)), ALGORITHM_LALR);
        ASSERT_STRING(spell_effects(losses), cases[i][1]);
        ASSERT_STRING(spell_losses(losses), cases[i][2]);
        ASSERT_INT(losses->is_none_proved, !cases[i][2][0]);
    }
}

TEST(a_conflict_that_the_machine_lacks_is_harmless) {
    const Losses *losses =
        find(fixture_file("losses/merged-states-mix-up-units.y"), ALGORITHM_LANE_TABLE);
    ASSERT_STRING(spell_effects(losses), "harmless");
    CU_ASSERT(losses->cause_costs[0].is_removed && losses->is_none_proved);
    losses = fixture_losses(fixture_file("losses/shift-takes-the-last-comma.y"),
                            (BuildOptions){.algorithm = ALGORITHM_LALR, .lookahead = 2});
    CU_ASSERT(losses->cause_costs[0].is_removed && losses->is_none_proved);
    CU_ASSERT_FALSE(find_in("%%\ns: 'a' | 'a' ;")->cause_costs[0].is_removed);
}

TEST(a_loss_that_merging_spreads_is_blamed_on_its_cause) {
    const Losses *losses = find(fixture_file("merge-spreads-precedence.y"), ALGORITHM_LALR);
    ASSERT_STRING(spell_effects(losses), "loses");
    ASSERT_INT(losses->cause_costs[0].sentence->blame.by, LOST_BY_PRECEDENCE);
    ASSERT_STRING(spell_effects(find(losses->machine->grammar, ALGORITHM_LANE_TABLE)), "harmless");
}

TEST(familiar_ambiguities_are_harmless_among_other_rules) {
    static const char *const grammars[] = {
        /* The else dangles through loops and labels, and is optional by a rule of its own. */
        "%%\np: %empty | p s ;\ns: u | 'w' e s | 'l' ':' s | '{' p '}' | e ';' ;\n"
        "u: 'i' e s o ;\no: %empty | 'e' s ;\ne: 'n' | '(' e ')' ;",
        /* Operators behind a nonterminal, with a prefix, a suffix and a ternary. */
        "%%\ne: e o e | '-' e | e '!' | e '?' e ':' e | t ;\no: '+' | '*' ;\nt: 'n' | '(' e ')' ;",
        /* Two rules with one body, among operators whose precedence loses sentences. */
        "%left '|'\n%left '+'\n%%\ns: v ';' | y '.' ;\nv: x | y | v '+' v | 'n' ;\n"
        "x: v '|' v ;\ny: v '|' v | v '+' '+' ;",
        /* A duplicate behind two different chains. */
        "%%\ns: a 'x' ;\na: b | c ;\nb: d ;\nc: 'n' ;\nd: 'n' ;",
        /* No scanner returns `error`. */
        "%%\ns: a error 'x' | 'n' error 'y' ;\na: 'n' ;"};
    for (int i = 0; i < COUNT_OF(grammars); i++) {
        const Losses *losses = find_in(grammars[i]);
        ASSERT_INT(losses->cause_costs[0].effect, EFFECT_HARMLESS);
    }
}

TEST(left_recursion_around_a_conflict_does_not_stop_the_proof) {
    static const char *const grammars[] = {
        /* A list that may be empty follows, and starts with the token. */
        "%%\ns: b l '.' ;\nb: %empty | b 'n' ;\nl: %empty | 'x' | l 'n' | l 'n' 'x' ;",
        /* The next statement starts with a call, which recurs through another rule. */
        "%%\nb: t | b t ;\np: c | 'n' | '(' p ')' ;\nt: c ;\nc: p '(' p ')' ;",
        /* The two readings meet only above a list of suffixes. */
        "%%\ns: '(' d ')' | '(' 'q' d ')' ;\nd: '*' 'n' | 'q' '*' 'n' | d '!' ;"};
    for (int i = 0; i < COUNT_OF(grammars); i++)
        ASSERT_STRING(spell_effects(find_in(grammars[i])), "harmless");
}

/* Of the conflict on ':' after `'r' e`. */
static Effect effect_of_raising(const char *rules) {
    Buffer text = {0};
    buffer_printf(&text, "%%%%\n%s\ne: 'r' e | e ':' 't' | 'f' m | 'n' ;\nm: e '|' m | e ;", rules);
    const Losses *losses = find_in(fixture_string(&text));
    const Machine *machine = losses->machine;
    const StateId state = machine_successor(machine, fixture_state_after(machine, "r"),
                                            grammar_find_symbol(machine->grammar, "e"));
    return finding_cost(losses, findings_find(losses->findings, state,
                                              grammar_find_symbol(machine->grammar, ":")))
        ->effect;
}

TEST(a_proof_ignores_derivations_that_another_conflict_stops) {
    /* `f r n : t | d` is lost, but its derivations also need `m: e` on ':' or on '|'. */
    ASSERT_INT(effect_of_raising("s: e | e '|' 'd' ;"), EFFECT_HARMLESS);
}

TEST(a_loss_that_only_distant_surroundings_show_is_found) {
    /* The 'u' that shows the loss lies many unit rules above the conflict. */
    const Losses *losses = find_in("%%\ns: r ;\nr: q | '(' r ')' ;\nq: '(' a ')' ;\n"
                                   "a: b | a 'u' 'n' ;\nb: c ;\nc: d ;\nd: 'n' | q ;");
    ASSERT_STRING(spell_effects(losses), "loses");
}

TEST(a_loss_that_only_a_long_sentence_shows_is_found) {
    /* The shortest sentence through the losing reduction has another derivation. */
    const Losses *losses = find_in("%%\ns: a 'x' t | 'n' 'x' u ;\na: 'n' ;\n"
                                   "t: 'y' | '(' t ')' ;\nu: 'y' | '(' 'y' ')' ;");
    ASSERT_STRING(spell_losses(losses), "default, 1: 'n' 'x' '(' '(' 'y' ')' ')'");
}

TEST(losses_by_precedence_are_grouped_by_declaration) {
    const Losses *losses = find_in("%nonassoc '<'\n%left '+' '-'\n%left '*' '/'\n%%\n"
                                   "s: e | e '*' 'a' | e '/' 'a' ;\ne: e '+' e | e '-' e | e '*' e "
                                   "| e '/' e | e '<' e | 'n' ;");
    ASSERT_STRING(spell_losses(losses),
                  "precedence, 6: 'n' '<' 'n' '*' 'a'; nonassoc, 1: 'n' '<' 'n' '<' 'n'");
    ASSERT_INT(losses->unintended_count, 1);
    ASSERT_INT(losses->list.items[0].level, 3);
    ASSERT_INT(losses->list.items[1].level, 1);
}

TEST(a_search_that_finds_nothing_claims_nothing) {
    const Losses *losses = find_in("%left '+'\n%%\ne: e '+' e | 'n' ;");
    CU_ASSERT(losses->list.count == 0 && !losses->is_none_proved);
    Text text = {0};
    render_no_loss(&text, losses);
    ASSERT_CONTAINS(fixture_print(&text), "that the rules allow. That is not a proof");
}

TEST(the_search_reports_its_progress) {
    const Losses *losses = find_in("%left '+'\n%%\ne: e '+' e | 'n' ;");
    Budget budget = {0};
    losses_free(losses_find(losses->findings, losses->machine, 1, &budget));
    CU_ASSERT(budget.done == 3 && budget.total == 4);
}

TEST(more_effort_takes_more_samples) {
    const Losses *losses = find_in("%left '+'\n%%\ne: e '+' e | 'n' ;");
    Losses *longer = losses_find(losses->findings, losses->machine, 3, NULL);
    ASSERT_INT(longer->sample_count, 3 * losses->sample_count);
    losses_free(longer);
}

TEST(a_cancelled_search_gives_no_losses) {
    const Losses *losses = find_in("%%\ne: e '+' e | 'n' ;");
    Budget budget = {0};
    budget.cancelled = true;
    CU_ASSERT_PTR_NULL(losses_find(losses->findings, losses->machine, 1, &budget));
}

/* Of the choice between `e: e '+' e` and '+', with the level declared as given. */
static bool sum_is_proved_harmless(const char *level, bool overrules_shift, long steps) {
    Buffer text = {0};
    buffer_printf(&text, "%%%s '+'\n%%%%\ne: e '+' e | 'n' ;", level);
    const Machine *machine =
        fixture_machine(fixture_grammar(fixture_string(&text)), ALGORITHM_LALR);
    const Suspect suspect = {fixture_state_after(machine, "e + e"),
                             grammar_find_symbol(machine->grammar, "+"),
                             overrules_shift ? NO_RULE : 1};
    Sampler *sampler = sampler_open(machine);
    Harmlessness result;
    prove_harmless(sampler, &suspect, 1, 1, steps, NULL, &result);
    sampler_free(sampler);
    return result.is_harmless;
}

TEST(no_proof_is_claimed_for_an_error_entry_or_without_steps) {
    CU_ASSERT(sum_is_proved_harmless("right", false, 100000));
    CU_ASSERT_FALSE(sum_is_proved_harmless("right", false, 0));
    CU_ASSERT_FALSE(sum_is_proved_harmless("nonassoc", true, 100000));
    CU_ASSERT_FALSE(sum_is_proved_harmless("nonassoc", false, 100000));
}

TEST(rules_longer_than_the_provers_phrases_do_no_harm) {
    Buffer text = {0};
    buffer_string(&text, "%%\ns: u | 'x' |");
    for (int i = 0; i < 1500; i++)
        buffer_string(&text, " 'w'");
    buffer_string(&text, " s ;\nu: 'i' s | 'i' s 'e' s ;");
    CU_ASSERT(find_in(fixture_string(&text))->cause_costs[0].effect != EFFECT_LOSES);
}
