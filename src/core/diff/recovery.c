#include "core/diff/recovery.h"

#include "core/derive/postfix.h"
#include "core/grammar/declarations.h"
#include "core/recovery/drills.h"
#include "core/run/interpret.h"

enum { MOST_STATES = 300 };

typedef struct {
    const Machine *const *machines;
    const Correspondence *correspondence;
    RecoveryChange change;
} Comparison;

static bool recovers(const Grammar *grammar) {
    return grammar_has_error_rules(grammar) || grammar_repair_window(grammar) > 0;
}

static bool is_set_up_alike(const Comparison *comparison) {
    const Grammar *old = comparison->machines[VERSION_OLD]->grammar,
                  *edited = comparison->machines[VERSION_NEW]->grammar;
    bool is_alike = old->rule_count == edited->rule_count &&
                    default_policy(old) == default_policy(edited) &&
                    comparison->machines[VERSION_OLD]->state_count ==
                        comparison->machines[VERSION_NEW]->state_count &&
                    grammar_tries_tokens(old) == grammar_tries_tokens(edited) &&
                    grammar_has_lr1_recovery(old) == grammar_has_lr1_recovery(edited) &&
                    grammar_repair_window(old) == grammar_repair_window(edited);
    for (RuleId rule = 0; rule < old->rule_count && is_alike; rule++) {
        const Control *one = &old->rules[rule].control, *other = &edited->rules[rule].control;
        is_alike = comparison->correspondence->shapes[VERSION_OLD][rule] ==
                       comparison->correspondence->shapes[VERSION_NEW][rule] &&
                   one->calls_errok == other->calls_errok &&
                   one->calls_clearin == other->calls_clearin && one->ending == other->ending &&
                   control_may_errok(one) == control_may_errok(other);
    }
    return is_alike;
}

/* An error that only one version finds is a change of the language. */
static void compare_on(Comparison *comparison, Version version, const IntVector *tokens) {
    RecoveryChange *change = &comparison->change;
    if (change->is_shown && tokens->count >= change->tokens.count)
        return;
    IntVector twins = {0};
    RecoveryResult results[VERSION_COUNT];
    translate_tokens(comparison->correspondence, version, tokens, &twins);
    for (Version own = VERSION_OLD; own < VERSION_COUNT; own++) {
        Run *run = run_tokens(comparison->machines[own], own == version ? tokens : &twins);
        results[own] = recovery_result(run);
        run_free(run);
    }
    bool is_fair = results[VERSION_OLD].first_error == results[VERSION_NEW].first_error &&
                   results[VERSION_OLD].first_error != NO_POSITION;
    for (int i = 0; i < tokens->count; i++)
        is_fair &= twins.items[i] != SYMBOL_UNDEFINED || tokens->items[i] == SYMBOL_UNDEFINED;
    change->sample_count += is_fair;
    if (is_fair && results[VERSION_OLD].details != results[VERSION_NEW].details) {
        change->is_shown = true;
        ints_assign(&change->tokens, version == VERSION_NEW ? tokens : &twins);
        memcpy(change->results, results, sizeof results);
    }
    VECTOR_FREE(&twins);
}

static void try_drills(Comparison *comparison, Version version, Driller *driller) {
    const SymbolId endless = grammar_endless_token(driller->machine->grammar);
    Drills drills = drills_find(driller);
    IntVector tokens = {0};
    for (int i = 0; i < drills.count; i++) {
        for (int times = 1; times <= 2; times++) {
            drill_input(driller, &drills.items[i], times, &tokens);
            compare_on(comparison, version, &tokens);
        }
        ints_assign(&tokens, &drills.items[i].prefix);
        for (int j = 0; endless && j < ENDLESS_COPIES; j++)
            VECTOR_PUSH(&tokens, endless);
        compare_on(comparison, version, &tokens);
    }
    VECTOR_FREE(&tokens);
    drills_free(&drills);
}

/* A wrong token in a short sentence through each of a sample of the states. */
static void try_states(Comparison *comparison, Version version, Driller *driller) {
    const int count = driller->machine->state_count;
    IntVector whole = {0}, tokens = {0}, twins = {0};
    for (StateId state = 0; state < count; state += 1 + count / MOST_STATES) {
        if (!drill_prefix(driller, state, &whole))
            continue;
        ints_assign(&tokens, &whole);
        const int at = whole.count;
        const SymbolId wrong = drill_wrong_token(driller, &whole, &(IntVector){0});
        if (!repair_complete(&driller->repairer, &whole))
            continue;
        translate_tokens(comparison->correspondence, version, &whole, &twins);
        Run *run = run_tokens(comparison->machines[other_version(version)], &twins);
        VECTOR_PUSH(&tokens, wrong);
        ints_append(&tokens, &whole, at, whole.count - 1);
        if (run_accepted(run))
            compare_on(comparison, version, &tokens);
        run_free(run);
    }
    VECTOR_FREE(&whole);
    VECTOR_FREE(&tokens);
    VECTOR_FREE(&twins);
}

RecoveryChange recovery_change_find(const Machine *const machines[VERSION_COUNT],
                                    const Correspondence *correspondence, bool parses_alike) {
    Comparison comparison = {machines, correspondence, {0}};
    const Grammar *old = machines[VERSION_OLD]->grammar, *edited = machines[VERSION_NEW]->grammar;
    comparison.change.is_proved_same =
        (!recovers(old) && !recovers(edited)) || (parses_alike && is_set_up_alike(&comparison));
    for (Version version = VERSION_OLD;
         version < VERSION_COUNT && !comparison.change.is_proved_same && !old->is_glr &&
         !edited->is_glr;
         version++) {
        Driller driller = driller_open(machines[version]);
        try_drills(&comparison, version, &driller);
        try_states(&comparison, version, &driller);
        driller_free(&driller);
    }
    return comparison.change;
}
