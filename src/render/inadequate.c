#include "render/inadequate.h"

#include "core/splits/parting.h"
#include "render/names.h"

static Interest interest_of(const State *origin, bool was_split) {
    if (!origin->decision_count)
        return INTEREST_LOOKAHEAD;
    if (was_split)
        return INTEREST_SPLIT;
    return state_has_conflict(origin) ? INTEREST_CONFLICT : INTEREST_PRECEDENCE;
}

/* Tells a state that is split for its own sake from one that merely lies on another's lanes. */
static bool overturns_a_decision(const Machine *machine, StateId state) {
    const State *merged = &machine->lalr->states[machine->states[state].origin];
    for (int i = 0; i < merged->decision_count; i++) {
        Action action = machine_action(machine, state, merged->decisions[i].token);
        if (action.kind != ACTION_NONE && !action_alike(action, merged->decisions[i].winner))
            return true;
    }
    return false;
}

void inadequate_states_list(const Machine *machine, InadequateStates *out) {
    bool *was_split = NEW(bool, machine->lalr->total_count);
    for (StateId state = 0; state < machine->state_count; state++)
        was_split[machine->states[state].origin] |= overturns_a_decision(machine, state);
    for (Interest interest = 0; interest < INTEREST_COUNT; interest++) {
        for (StateId state = 0; state < machine->state_count; state++) {
            StateId origin = machine->states[state].origin;
            const State *merged = &machine->lalr->states[origin];
            if (!machine_is_copy(machine, state) && state_is_inadequate(merged) &&
                interest_of(merged, was_split[origin]) == interest)
                VECTOR_PUSH(out, (InadequateState){state, interest});
        }
    }
    free(was_split);
}

/* "  copy 88'", or "  copies 88' to 88'''" */
static void write_copies(Text *text, const Machine *machine, StateId origin) {
    IntVector copies = {0};
    copies_of(machine, origin, &copies);
    if (copies.count > 1) {
        text_add(text, STYLE_DIM, copies.count == 2 ? "  copy " : "  copies ");
        text_state_name(text, machine, copies.items[1]);
    }
    if (copies.count > 2) {
        text_add(text, STYLE_DIM, copies.count == 3 ? " and " : " to ");
        text_state_name(text, machine, VECTOR_LAST(&copies));
    }
    VECTOR_FREE(&copies);
}

void text_inadequate_state(Text *text, const Machine *machine, InadequateState entry) {
    static const struct {
        const char *label;
        Style style;
    } looks[INTEREST_COUNT] = {[INTEREST_SPLIT] = {"split", STYLE_MARK},
                               [INTEREST_CONFLICT] = {"conflict", STYLE_BAD},
                               [INTEREST_PRECEDENCE] = {"precedence", STYLE_DIM},
                               [INTEREST_LOOKAHEAD] = {"", STYLE_DIM}};
    const State *merged = &machine->lalr->states[machine->states[entry.state].origin];
    text_add(text, STYLE_STATE, "%5d  ", entry.state);
    text_add(text, looks[entry.interest].style, "%-12s", looks[entry.interest].label);
    text_item(text, machine->grammar, rule_last_item(machine->grammar, merged->reductions[0].rule));
    if (entry.interest == INTEREST_SPLIT && !machine->plain)
        write_copies(text, machine, machine->states[entry.state].origin);
}
