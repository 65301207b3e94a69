#include "core/lr/census.h"

static RuleId original_rule(Action action, const Origins *origins) {
    if (action.kind == ACTION_SHIFT)
        return NO_RULE;
    return origins ? origins->rules[action.target] : action.target;
}

Rivalry rivalry_of(const Decision *decision, int first, int second, const Origins *origins) {
    return (Rivalry){origins && origins->symbols ? origins->symbols[decision->token]
                                                 : decision->token,
                     original_rule(decision->contenders[first].action, origins),
                     original_rule(decision->contenders[second].action, origins)};
}

static int add_rivalry(Census *census, Rivalry rivalry) {
    bool is_new = false;
    const int id = interner_add(&census->rivalries, &rivalry, sizeof rivalry, &is_new);
    if (is_new)
        VECTOR_PUSH(&census->counts, (RivalryCount){0});
    return id;
}

/* What precedence chose between the decision's shift and one of its reductions. */
static ActionKind preference(const Decision *decision, int index) {
    const Contender *shift = &decision->contenders[0], *reduction = &decision->contenders[index];
    if (shift->action.kind != ACTION_SHIFT || decision->at_run_time)
        return ACTION_NONE;
    if (shift->rival == reduction->action.target)
        return shift->fate == FATE_FORBIDDEN ? ACTION_FORBID : ACTION_REDUCE;
    const bool lost =
        reduction->fate == FATE_LOST_TO_PRECEDENCE || reduction->fate == FATE_LOST_TO_ASSOCIATIVITY;
    return lost ? ACTION_SHIFT : ACTION_NONE;
}

static bool is_first_time(Interner *seen, StateId core, SymbolId token, int rivalry) {
    const int key[] = {core, token, rivalry};
    bool is_new = false;
    interner_add(seen, key, sizeof key, &is_new);
    return is_new;
}

void census_add(Census *census, StateId core, const Decision *decision, const Origins *origins) {
    Interner *seen = &census->seen;
    census->conflicts += decision->is_conflict && is_first_time(seen, core, decision->token, -1);
    for (int second = 1; second < decision->contender_count; second++) {
        const ActionKind preferred = preference(decision, second);
        if (preferred != ACTION_NONE || decision->at_run_time) {
            const int id = add_rivalry(census, rivalry_of(decision, 0, second, origins));
            census->counts.items[id].preferred = preferred;
            census->counts.items[id].at_run_time |= decision->at_run_time;
        }
        for (int first = 0; first < second && contender_is_unsettled(decision, second); first++) {
            if (!contender_is_unsettled(decision, first))
                continue;
            const int id = add_rivalry(census, rivalry_of(decision, first, second, origins));
            census->counts.items[id].conflicts += is_first_time(seen, core, decision->token, id);
        }
    }
}

Census census_take(const Machine *machine, const Origins *origins) {
    Census census = {0};

    for (StateId id = 0; id < machine->state_count; id++) {
        const State *state = &machine->states[id];
        for (int i = 0; i < state->decision_count; i++)
            census_add(&census, state->origin, &state->decisions[i], origins);
    }

    return census;
}

bool census_has_conflict(const Census *census, const Decision *decision, const Origins *origins) {
    for (int second = 1; second < decision->contender_count; second++)
        for (int first = 0; first < second && contender_is_unsettled(decision, second); first++)
            if (contender_is_unsettled(decision, first) &&
                census_count(census, rivalry_of(decision, first, second, origins)).conflicts == 0)
                return false;
    return true;
}

void census_free(Census *census) {
    interner_free(&census->rivalries);
    interner_free(&census->seen);
    VECTOR_FREE(&census->counts);
}

RivalryCount census_count(const Census *census, Rivalry rivalry) {
    const int id = interner_find(&census->rivalries, &rivalry, sizeof rivalry);
    return id < 0 ? (RivalryCount){0} : census->counts.items[id];
}

bool census_adds_conflicts(const Census *before, const Census *after) {
    for (int i = 0; i < after->counts.count; i++)
        if (after->counts.items[i].conflicts >
            census_count(before, census_rivalry(after, i)).conflicts)
            return true;
    return false;
}
