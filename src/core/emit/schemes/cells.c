#include "core/emit/schemes/cells.h"

#include "core/lr/deferred.h"

CellReader cells_start(const Machine *machine, Tables *tables) {
    const Grammar *grammar = machine->grammar;
    return (CellReader){.machine = machine,
                        .tables = tables,
                        .values = NEW(int, grammar->token_count),
                        .present = NEW(Word, grammar->set_words)};
}

void cells_finish(CellReader *reader) {
    free(reader->values);
    free(reader->present);
    VECTOR_FREE(&reader->row);
}

static void put(CellReader *reader, SymbolId token, int value) {
    reader->values[token] = value;
    bitset_add(reader->present, token);
}

/* Recovery has no tokens to look at after `error`, and there are none after $end. */
static bool is_choice(const Decision *decision) {
    return decision_is_deferred(decision) && decision->token > SYMBOL_ERROR;
}

static void put_decision(CellReader *reader, StateId state, const Decision *decision,
                         RuleId default_rule) {
    int value = action_encode(decision->winner);
    if (is_choice(decision)) {
        value = reader->machine->state_count + reader->tables->choices.count;
        VECTOR_PUSH(&reader->tables->choices, (TableChoice){state, decision});
    }
    if (value == (default_rule == NO_RULE ? 0 : -default_rule))
        bitset_remove(reader->present, decision->token);
    else
        put(reader, decision->token, value);
}

void cells_read_actions(CellReader *reader, StateId id, RuleId default_rule) {
    const State *state = &reader->machine->states[id];
    const Grammar *grammar = reader->machine->grammar;
    int words = grammar->set_words;
    bitset_clear(reader->present, words);
    for (int i = 0; i < state->shift_count; i++)
        put(reader, state->shifts[i].symbol, state->shifts[i].target);
    for (int i = 0; i < state->reduction_count; i++) {
        const Reduction *reduction = &state->reductions[i];
        if (reduction->rule != default_rule)
            BITSET_FOR_EACH (token, reduction->lookahead, words)
                put(reader, token, -reduction->rule);
    }
    for (int i = 0; i < state->decision_count; i++)
        put_decision(reader, id, &state->decisions[i], default_rule);

    CellVector *row = &reader->row;
    row->count = 0;
    VECTOR_RESERVE(row, grammar->token_count);
    BITSET_FOR_EACH (token, reader->present, words)
        row->items[row->count++] = (Cell){token, reader->values[token]};
}

bool cells_are_shifts(const Machine *machine, StateId id, RuleId default_rule) {
    const State *state = &machine->states[id];
    return state->decision_count == 0 &&
           (state->reduction_count == 0 ||
            (state->reduction_count == 1 && state->reductions[0].rule == default_rule));
}
