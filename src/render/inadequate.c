#include "render/inadequate.h"

#include "render/names.h"

static Interest interest_of(const State *origin, bool has_copies) {
    if (!origin->decision_count)
        return INTEREST_LOOKAHEAD;
    if (has_copies)
        return INTEREST_SPLIT;
    return state_has_conflict(origin) ? INTEREST_CONFLICT : INTEREST_PRECEDENCE;
}

void inadequate_states_list(const Machine *machine, InadequateStates *out) {
    bool *has_copies = NEW(bool, machine->lalr->total_count);
    for (StateId state = 0; state < machine->state_count; state++)
        has_copies[machine->states[state].origin] |= machine_is_copy(machine, state);
    for (Interest interest = 0; interest < INTEREST_COUNT; interest++) {
        for (StateId state = 0; state < machine->state_count; state++) {
            StateId origin = machine->states[state].origin;
            const State *merged = &machine->lalr->states[origin];
            if (!machine_is_copy(machine, state) && state_is_inadequate(merged) &&
                interest_of(merged, has_copies[origin]) == interest)
                VECTOR_PUSH(out, (InadequateState){state, interest});
        }
    }
    free(has_copies);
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
}
