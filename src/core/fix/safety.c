#include "core/fix/safety.h"

#include "core/diff/simulation.h"
#include "core/grammar/actions/code.h"
#include "core/grammar/actions/traits.h"
#include "core/grammar/declarations.h"

static void add_concern(Fix *fix, const char *concern, Arena *arena) {
    fix->concerns = arena_printf(arena, "%s%s\n", fix->concerns ? fix->concerns : "", concern);
    fix->is_safe = false;
}

/* Whether a rule goes on where the reduced one ends, as the one with `else` does. Preferring the
 * longer is what such rules mean, whereas how operators bind is for the user to say. */
static bool is_dangling(const Machine *lalr, StateId id, SymbolId token) {
    const Grammar *grammar = lalr->grammar;
    const Decision *decision = machine_decision(lalr, id, token);
    if (!decision || decision->contender_count != 2 || decision->winner.kind != ACTION_SHIFT)
        return false;
    const Rule *reduced = &grammar->rules[decision->contenders[1].action.target];
    const State *state = &lalr->states[id];
    for (int i = 0; i < state->kernel_count; i++) {
        const Item *item = &grammar->items[state->kernel[i]];
        if (grammar->rules[item->rule].lhs == reduced->lhs && bitset_has(item->first, token) &&
            item_dot(grammar, state->kernel[i]) == reduced->length)
            return true;
    }
    return false;
}

/* A new name for %prec takes a code, which can push up those of the tokens declared after it. */
static const char *renumbered_token(const Grammar *old, const Grammar *edited) {
    for (SymbolId id = 0; id < old->token_count; id++) {
        const SymbolId twin = grammar_find_symbol(edited, old->symbols[id].name);
        if (twin != NO_SYMBOL && edited->symbols[twin].code != old->symbols[id].code)
            return old->symbols[id].name;
    }
    return NULL;
}

bool precedence_is_routine(const FixRequest *request, StateId state, SymbolId token) {
    return cause_is_harmless(request) && is_dangling(request->machine->lalr, state, token);
}

bool fix_is_routine(const Fix *fix, const FixRequest *request) {
    return !fix->is_harmful &&
           (fix->kind == FIX_RULES || (fix->kind == FIX_PRECEDENCE &&
                                       precedence_is_routine(request, fix->state, fix->token)));
}

bool fix_may_be_safe(const Fix *fix, const FixRequest *request) {
    return !fix->obstacle && !fix->concerns && fix_is_routine(fix, request);
}

void fix_review(Fix *fix, const FixRequest *request, const Grammar *edited, Arena *arena) {
    const Grammar *grammar = request->machine->grammar;
    const char *renumbered = renumbered_token(grammar, edited);
    fix->is_safe = fix_may_be_safe(fix, request);
    if (fix->obstacle || !fix->scripts)
        return;
    if (grammar->is_glr)
        add_concern(fix,
                    "A GLR parser puts actions off while it follows two readings. Without the "
                    "conflict they run sooner, and %dprec and %merge have no say there.",
                    arena);
    if (grammar->has_conditions)
        add_concern(fix,
                    "The file has %if or %ifdef, and the edit was tried only with the names that "
                    "-D has defined.",
                    arena);
    if (fix->token == SYMBOL_ERROR)
        add_concern(fix, "Recovery by `error` may resume at another place.", arena);
    if (renumbered)
        add_concern(fix,
                    arena_printf(arena,
                                 "%s gets another code, so the scanner has to be built again.",
                                 renumbered),
                    arena);
    if (edited->declarations->useless_rule_count > grammar->declarations->useless_rule_count)
        add_concern(fix, "It leaves rules that nothing uses; delete those.", arena);
}

/* Two rules have one mark if a program cannot tell which of their actions has run. */
static ActionMap map_actions(const Grammar *grammar, const IntVector *scripts, Arena *arena) {
    const ActionTraits *traits = action_traits_find(grammar, arena);
    RuleId *marks = ARENA_NEW(arena, RuleId, grammar->rule_count);
    bool *has_effect = ARENA_NEW(arena, bool, grammar->rule_count);
    Interner actions = {0};
    RuleId *firsts = ARENA_NEW(arena, RuleId, grammar->rule_count); /* by action */
    Buffer key = {0};
    for (RuleId id = 0; id < grammar->rule_count; id++) {
        const Rule *rule = &grammar->rules[id];
        /* Other generators give rules a meaning without an action in braces. */
        const bool is_unread = grammar->dialect == DIALECT_UNREAD && id > 0;
        has_effect[id] = is_unread || !traits[id].is_pure;
        marks[id] =
            has_effect[id] || (rule_has_effect(grammar, id) && rule_hands_on(grammar, id) != 0)
                ? id
                : NO_RULE;
        if (marks[id] == NO_RULE || is_unread || grammar->extensions ||
            traits[id].copying != COPY_IS_SAFE)
            continue;
        buffer_truncate(&key, 0);
        buffer_printf(&key, "%d %d ", rule->length, rule->holder_position);
        rule_write_action(grammar, id, &key);
        bool is_new = false;
        const int action = interner_add(&actions, key.data, key.length, &is_new);
        marks[id] = firsts[action] = is_new ? id : firsts[action];
    }
    interner_free(&actions);

    buffer_free(&key);
    return (ActionMap){marks, has_effect, scripts};
}

static const char *describe(const Grammar *grammar, Simulation simulation, Arena *arena) {
    const int line = simulation.rule == NO_RULE ? 0 : rule_line(grammar, simulation.rule);
    switch (simulation.kind) {
    case SIMULATION_READS_FIRST:
        return arena_printf(arena,
                            "The action on line %d may then run after the next token is read, "
                            "where it runs before now.",
                            line);
    case SIMULATION_ACTS_FIRST:
        return arena_printf(arena,
                            "The action on line %d may then run before the next token is read, "
                            "where it runs after now.",
                            line);
    case SIMULATION_OTHER_ACTION:
        return arena_printf(
            arena, "Input that takes the rule on line %d may then be read in another way.", line);
    default:
        return "It is not proved that all input is then parsed as it is now.";
    }
}

void fix_prove_safe(Fix *fix, const Machine *const machines[VERSION_COUNT], const Budget *budget,
                    Arena *arena) {
    if (!fix->is_safe)
        return;
    const Grammar *grammar = machines[VERSION_OLD]->grammar;
    Arena scratch = {0};
    const ActionMap actions = map_actions(grammar, fix->scripts, &scratch);
    Correspondence correspondence = correspondence_find(grammar, machines[VERSION_NEW]->grammar);
    Simulation simulation =
        simulation_check(machines, &correspondence, &actions, SIMULATE_CHANGES, budget);
    /* It may have failed on a stack that cannot occur. That is rare, and dear to rule out. */
    enum { MOST_STATES_FOLLOWED = 4000 };
    if (simulation.kind != SIMULATION_HOLDS &&
        machines[VERSION_OLD]->state_count <= MOST_STATES_FOLLOWED &&
        !consequences_are_harmful(&fix->consequences))
        simulation = simulation_check(machines, &correspondence, &actions, SIMULATE_ALL, budget);
    if (simulation.kind != SIMULATION_HOLDS)
        add_concern(fix, describe(grammar, simulation, &scratch), arena);
    correspondence_free(&correspondence);
    arena_free(&scratch);
}
