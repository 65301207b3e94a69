#include "core/lr/defaults.h"

#include "core/grammar/extensions.h"
#include "core/lr/deferred.h"

static bool defined_as(const Grammar *grammar, const char *name, const char *value) {
    const char *actual = grammar_define(grammar, name);
    return actual && strcmp(actual, value) == 0;
}

DefaultPolicy default_policy(const Grammar *grammar) {
    const char *name = "lr.default-reduction";
    if (!grammar_define(grammar, name))
        return defined_as(grammar, "lr.type", "canonical-lr") ? DEFAULTS_ACCEPTING : DEFAULTS_MOST;
    if (defined_as(grammar, name, "consistent"))
        return DEFAULTS_CONSISTENT;
    return defined_as(grammar, name, "accepting") ? DEFAULTS_ACCEPTING : DEFAULTS_MOST;
}

/* Of those that win on the most tokens, the earliest. */
static RuleId commonest_reduction(const State *state, int words) {
    RuleId commonest = NO_RULE;
    int most = 0;
    for (int i = 0; i < state->reduction_count; i++) {
        int count = bitset_count(state->reductions[i].lookahead, words);
        if (count > most) {
            most = count;
            commonest = state->reductions[i].rule;
        }
    }
    return commonest;
}

static bool only_reduces_by(const State *state, RuleId rule, int words) {
    int lost_shifts = 0;
    for (int i = 0; i < state->decision_count; i++) {
        const Decision *decision = &state->decisions[i];
        if (decision->winner.kind != ACTION_REDUCE || decision_is_deferred(decision))
            return false;
        lost_shifts += decision->contenders[0].action.kind == ACTION_SHIFT;
    }
    for (int i = 0; i < state->reduction_count; i++)
        if (state->reductions[i].rule != rule &&
            !bitset_empty(state->reductions[i].lookahead, words))
            return false;
    return lost_shifts == state->shift_count;
}

static StateDefault plain_default(const Machine *machine, StateId id, DefaultPolicy policy) {
    const State *state = &machine->states[id];
    const StateDefault none = {NO_RULE, true};
    int words = machine->grammar->set_words;
    if (state->reduction_count == 0 || policy == DEFAULTS_ACCEPTING)
        return none;
    if (!state_is_inadequate(state))
        return (StateDefault){state->reductions[0].rule, false};
    /* A default would carry the parser past the state in which it can recover. */
    if (policy == DEFAULTS_CONSISTENT ||
        machine_action(machine, id, SYMBOL_ERROR).kind == ACTION_SHIFT)
        return none;
    RuleId rule = commonest_reduction(state, words);
    if (rule == NO_RULE)
        return none;
    bool alone = only_reduces_by(state, rule, words) &&
                 !(machine->grammar->is_glr && state_has_conflict(state));
    /* LR(1) recovery must end, and only a trial of the lookahead finds out that the tables loop. */
    return alone && grammar_has_lr1_recovery(machine->grammar) ? none
                                                               : (StateDefault){rule, !alone};
}

StateDefault state_default(const Machine *machine, StateId state, DefaultPolicy policy) {
    if (!machine->plain)
        return plain_default(machine, state, policy);
    const Combination *combination = &machine->combinations[state];
    StateDefault first = plain_default(machine->plain, combination->members[0], policy);
    return (StateDefault){combination->default_rule, first.reads_token};
}
