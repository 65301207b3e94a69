#include "core/lr/units/rules.h"

#include "core/grammar/declarations.h"
#include "core/grammar/extensions.h"
#include "core/lr/defaults.h"

#include <ctype.h>

static bool same_text(const char *a, const char *b) {
    return a == b || (a && b && strcmp(a, b) == 0);
}

/* No action, or one that spells out the default. */
static bool only_passes_value_on(const char *action) {
    const char *expected = "$$=$1;";
    for (; action && *action; action++)
        if (!isspace((unsigned char)*action) && *action != *expected++)
            return false;
    return true;
}

/* The standard YYLLOC_DEFAULT copies a unit rule's location; another one may do anything. */
static bool has_own_locations(const Grammar *grammar) {
    const Declarations *declarations = grammar->declarations;
    for (int i = 0; i < declarations->block_count; i++) {
        const char *code = declarations->blocks[i].code.text;
        if (code && strstr(code, "YYLLOC_DEFAULT"))
            return true;
    }
    return false;
}

static Obstacle rule_obstacle(const Grammar *grammar, RuleId id, bool drop_actions) {
    const Rule *rule = &grammar->rules[id];
    if (rule->length != 1)
        return OBSTACLE_NO_UNIT_RULE;
    if (rule_builds_tree(grammar, id) || rule_selection_depth(grammar, id) != NO_SELECTION)
        return OBSTACLE_TREE;
    if (drop_actions)
        return OBSTACLE_NONE;
    if (!only_passes_value_on(rule->action.text))
        return OBSTACLE_ACTION;
    const char *type = grammar->symbols[rule->lhs].type;
    if (type && !same_text(type, grammar->symbols[rule->rhs[0]].type))
        return OBSTACLE_TYPE;
    return OBSTACLE_NONE;
}

static UnitExit exit_of(const Machine *machine, StateId id, const Obstacle *obstacles,
                        DefaultPolicy policy) {
    const State *state = &machine->states[id];
    StateDefault fallback = state_default(machine, id, policy);
    UnitExit exit = {NO_RULE, OBSTACLE_NO_UNIT_RULE, fallback.rule, false};
    int most = 0;
    for (int i = 0; i < state->reduction_count; i++) {
        const Reduction *reduction = &state->reductions[i];
        Obstacle obstacle = obstacles[reduction->rule];
        if (obstacle == OBSTACLE_NO_UNIT_RULE)
            continue;
        int tokens = bitset_count(reduction->lookahead, machine->grammar->set_words);
        int merit = obstacle == OBSTACLE_NONE ? tokens + 1 : 1;
        if (tokens > 0 && merit > most) {
            most = merit;
            exit.rule = reduction->rule;
            exit.obstacle = obstacle;
        }
    }
    exit.is_sole = !fallback.reads_token && exit.rule == fallback.rule;
    if (exit.is_sole && exit.obstacle == OBSTACLE_NONE && state_has_conflict(state))
        exit.obstacle = OBSTACLE_CONFLICT;
    return exit;
}

UnitExit *unit_exits_find(const Machine *machine, const BuildOptions *options) {
    const bool drop_actions = options->drop_unit_actions;
    const Grammar *grammar = machine->grammar;
    bool own_locations = !drop_actions && has_own_locations(grammar);
    Obstacle *obstacles = NEW(Obstacle, grammar->rule_count);
    for (RuleId rule = 0; rule < grammar->rule_count; rule++) {
        obstacles[rule] = rule_obstacle(grammar, rule, drop_actions);
        if (obstacles[rule] == OBSTACLE_NONE && own_locations)
            obstacles[rule] = OBSTACLE_LOCATIONS;
        if (options->units == UNITS_OF_MULTITERMINALS &&
            !grammar->symbols[grammar->rules[rule].lhs].is_multiterminal)
            obstacles[rule] = OBSTACLE_NO_UNIT_RULE;
    }
    DefaultPolicy policy = default_policy(grammar);
    UnitExit *exits = NEW(UnitExit, machine->total_count);
    for (StateId id = 0; id < machine->total_count; id++)
        exits[id] = exit_of(machine, id, obstacles, policy);
    free(obstacles);
    return exits;
}

static void append_field(Buffer *key, const char *text) {
    buffer_string(key, text ? text : "");
    buffer_char(key, '\0');
}

int *disposal_groups(const Grammar *grammar) {
    int *groups = NEW(int, grammar->symbol_count);
    Interner known = {0};
    Buffer key = {0};
    for (SymbolId id = 0; id < grammar->symbol_count; id++) {
        const Symbol *symbol = &grammar->symbols[id];
        buffer_truncate(&key, 0);
        append_field(&key, symbol->destructor.text);
        append_field(&key, symbol->printer.text);
        append_field(&key, symbol->destructor.text || symbol->printer.text ? symbol->type : NULL);
        groups[id] = interner_add(&known, key.data, key.length, NULL);
    }
    buffer_free(&key);
    interner_free(&known);
    return groups;
}
