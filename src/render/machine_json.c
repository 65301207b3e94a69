#include "render/machine_json.h"

#include "core/base/unicode.h"
#include "core/lr/build.h"
#include "render/json.h"

enum { STREAM_CHUNK = 1 << 16 };

/* `keys` has each symbol's name, encoded. */
static void put_actions(Buffer *out, const Grammar *grammar, const State *state,
                        const Buffer *keys) {
    open_json(out, "shift", '{');
    for (int i = 0, next = 0; i < state->shift_count; i++) {
        const Transition shift = state->shifts[i];
        while (next < state->decision_count && state->decisions[next].token < shift.symbol)
            next++;
        if (next == state->decision_count || state->decisions[next].token != shift.symbol ||
            state->decisions[next].winner.kind == ACTION_SHIFT)
            put_json_count(out, &keys[shift.symbol], shift.target);
    }
    close_json(out, '}');
    open_json(out, "goto", '{');
    for (int i = 0; i < state->goto_count; i++)
        put_json_count(out, &keys[state->gotos[i].symbol], state->gotos[i].target);
    close_json(out, '}');
    open_json(out, "reduce", '{');
    for (int i = 0; i < state->reduction_count; i++)
        BITSET_FOR_EACH (token, state->reductions[i].lookahead, grammar->set_words)
            put_json_count(out, &keys[token], state->reductions[i].rule);
    close_json(out, '}');
}

static json_t *state_json(const Grammar *grammar, const State *state) {
    json_t *kernel = json_array(), *errors = json_array(), *conflicts = json_array();
    for (int i = 0; i < state->kernel_count; i++)
        json_array_append_new(kernel, json_pack("[ii]", grammar->items[state->kernel[i]].rule,
                                                item_dot(grammar, state->kernel[i])));
    for (int i = 0; i < state->decision_count; i++) {
        const bool is_error = state->decisions[i].winner.kind == ACTION_FORBID;
        if (is_error || state->decisions[i].is_conflict)
            json_array_append_new(is_error ? errors : conflicts,
                                  symbol_json(grammar, state->decisions[i].token));
    }
    return json_pack("{so si so so}", "kernel", kernel, "origin", state->origin, "error", errors,
                     "conflicts", conflicts);
}

void render_machine_json(Buffer *out, const Machine *machine, FILE *stream) {
    const Grammar *grammar = machine->grammar;
    Buffer *keys = NEW(Buffer, grammar->symbol_count);
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++)
        escape_for_json(&keys[symbol], grammar->symbols[symbol].name);
    open_json_report(out);
    put_json_members(out, json_pack("{ss}", "algorithm", algorithm_name(machine->algorithm)));
    open_json(out, "rules", '[');
    for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->rule_count; rule++)
        put_json(out, json_pack("{so so}", "lhs", symbol_json(grammar, rule->lhs), "rhs",
                                symbols_json(grammar, rule->rhs, rule->length)));
    close_json(out, ']');
    open_json(out, "states", '[');
    /* After a failure, the stream's error flag tells the caller. */
    for (StateId id = 0; id < machine->state_count &&
                         (!stream || out->length < STREAM_CHUNK || flush_json(out, stream));
         id++) {
        open_json(out, NULL, '{');
        put_json_members(out, state_json(grammar, &machine->states[id]));
        put_actions(out, grammar, &machine->states[id], keys);
        close_json(out, '}');
    }
    close_json(out, ']');
    close_json_report(out);
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++)
        buffer_free(&keys[symbol]);
    free(keys);
}
