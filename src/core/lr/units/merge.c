/* States with equal rows cannot be told apart by a parser, so one can replace the other. That can
 * make further rows equal, hence the rounds. A replacement is always an earlier state, so they end.
 */
#include "core/lr/units/states.h"

#include <assert.h>

static void append_number(Buffer *key, intptr_t number) {
    buffer_append(key, (const char *)&number, sizeof number);
}

/* Whatever a parser can tell about a state. Equal rows of transitions are one array by now. */
static void describe_row(const Machine *draft, const Chains *chains, ChainId id, Buffer *key) {
    const State *state = &draft->states[id];
    size_t set_size = (size_t)draft->grammar->set_words * sizeof(Word);
    buffer_truncate(key, 0);
    append_number(key,
                  id == 0 || id == draft->final_state ? -1 - id : chains->disposal[state->symbol]);
    append_number(key, (intptr_t)state->shifts);
    append_number(key, (intptr_t)state->gotos);
    append_number(key, chain_default_rule(chains, id));
    append_number(key, state->decision_count);
    for (int i = 0; i < state->decision_count; i++) {
        const Decision *decision = &state->decisions[i];
        append_number(key, decision->token);
        append_number(key, decision_is_open(decision) ? -1 - id : (int)decision->winner.kind);
    }
    for (int i = 0; i < state->reduction_count; i++) {
        append_number(key, state->reductions[i].rule);
        buffer_append(key, (const char *)state->reductions[i].lookahead, set_size);
    }
}

static bool merge_once(Machine *draft, const Chains *chains, const bool *is_used,
                       ChainId *replacements) {
    Interner rows = {0};
    ChainId *firsts = NEW(ChainId, draft->total_count);
    Buffer key = {0};
    bool merged = false;
    unit_states_redirect(draft, replacements);
    for (ChainId id = 0; id < draft->total_count; id++) {
        if (!is_used[id])
            continue;
        if (replacements[id] != id) {
            replacements[id] = replacements[replacements[id]];
            continue;
        }
        bool added;
        describe_row(draft, chains, id, &key);
        int row = interner_add(&rows, key.data, key.length, &added);
        if (added)
            firsts[row] = id;
        replacements[id] = firsts[row];
        assert(replacements[id] <= id);
        merged |= !added;
    }
    buffer_free(&key);
    free(firsts);
    interner_free(&rows);
    return merged;
}

void unit_states_merge(Machine *draft, const Chains *chains, const bool *is_used,
                       ChainId *replacements) {
    while (merge_once(draft, chains, is_used, replacements))
        continue;
}
