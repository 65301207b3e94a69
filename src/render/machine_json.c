#include "render/machine_json.h"

#include "core/base/unicode.h"
#include "core/lr/build.h"

enum { JSON_FORMAT = 1, STREAM_CHUNK = 1 << 16 };

typedef struct {
    Buffer *out;
    const Machine *machine;
    Buffer *names; /* of each symbol, escaped once */
} Writer;

/* The comma before any member but the first of a list or object. */
static void separate(Buffer *out) {
    char last = out->data[out->length - 1];
    if (last != '[' && last != '{')
        buffer_append(out, ", ", 2);
}

static void write_name(const Writer *writer, SymbolId symbol) {
    buffer_append(writer->out, writer->names[symbol].data, writer->names[symbol].length);
}

static void write_member(const Writer *writer, SymbolId symbol) {
    separate(writer->out);
    write_name(writer, symbol);
}

static void write_pair(const Writer *writer, SymbolId symbol, int value) {
    write_member(writer, symbol);
    buffer_append(writer->out, ": ", 2);
    buffer_int(writer->out, value);
}

static void write_rule(const Writer *writer, const Rule *rule) {
    buffer_string(writer->out, "{\"lhs\": ");
    write_name(writer, rule->lhs);
    buffer_string(writer->out, ", \"rhs\": [");
    for (int i = 0; i < rule->length; i++)
        write_member(writer, rule->rhs[i]);
    buffer_string(writer->out, "]}");
}

static void write_kernel(const Writer *writer, const State *state) {
    const Grammar *grammar = writer->machine->grammar;
    for (int i = 0; i < state->kernel_count; i++) {
        ItemId item = state->kernel[i];
        separate(writer->out);
        buffer_printf(writer->out, "[%d, %d]", grammar->items[item].rule, item_dot(grammar, item));
    }
}

static void write_winning_shifts(const Writer *writer, const State *state) {
    int next = 0;
    for (int i = 0; i < state->shift_count; i++) {
        Transition shift = state->shifts[i];
        while (next < state->decision_count && state->decisions[next].token < shift.symbol)
            next++;
        bool lost = next < state->decision_count && state->decisions[next].token == shift.symbol &&
                    state->decisions[next].winner.kind != ACTION_SHIFT;
        if (!lost)
            write_pair(writer, shift.symbol, shift.target);
    }
}

static void write_reductions(const Writer *writer, const State *state) {
    for (int i = 0; i < state->reduction_count; i++) {
        const Reduction *reduction = &state->reductions[i];
        BITSET_FOR_EACH (token, reduction->lookahead, writer->machine->grammar->set_words)
            write_pair(writer, token, reduction->rule);
    }
}

static void write_decisions(const Writer *writer, const State *state) {
    const Decision *decisions = state->decisions;
    buffer_string(writer->out, "\"error\": [");
    for (int i = 0; i < state->decision_count; i++)
        if (decisions[i].winner.kind == ACTION_FORBID)
            write_member(writer, decisions[i].token);
    buffer_string(writer->out, "], \"conflicts\": [");
    for (int i = 0; i < state->decision_count; i++)
        if (decisions[i].is_conflict && decisions[i].winner.kind != ACTION_FORBID)
            write_member(writer, decisions[i].token);
    buffer_char(writer->out, ']');
}

static void write_state(const Writer *writer, const State *state) {
    Buffer *out = writer->out;
    buffer_string(out, "{\"kernel\": [");
    write_kernel(writer, state);
    buffer_printf(out, "], \"origin\": %d, \"shift\": {", state->origin);
    write_winning_shifts(writer, state);
    buffer_string(out, "}, \"goto\": {");
    for (int i = 0; i < state->goto_count; i++)
        write_pair(writer, state->gotos[i].symbol, state->gotos[i].target);
    buffer_string(out, "}, \"reduce\": {");
    write_reductions(writer, state);
    buffer_string(out, "}, ");
    write_decisions(writer, state);
    buffer_char(out, '}');
}

void render_machine_json(Buffer *out, const Machine *machine, FILE *stream) {
    const Grammar *grammar = machine->grammar;
    Writer writer = {out, machine, NEW(Buffer, grammar->symbol_count)};
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++)
        escape_for_json(&writer.names[symbol], grammar->symbols[symbol].name);

    buffer_printf(out, "{\"format\": %d, \"algorithm\": \"%s\",\n \"rules\": [", JSON_FORMAT,
                  algorithm_name(machine->algorithm));
    for (RuleId rule = 0; rule < grammar->rule_count; rule++) {
        buffer_string(out, rule ? ",\n  " : "\n  ");
        write_rule(&writer, &grammar->rules[rule]);
    }
    buffer_string(out, "],\n \"states\": [");
    for (StateId state = 0; state < machine->state_count; state++) {
        if (stream && out->length >= STREAM_CHUNK) {
            if (fwrite(out->data, 1, out->length, stream) < out->length)
                break; /* the stream's error flag tells the caller */
            buffer_truncate(out, 0);
        }
        buffer_string(out, state ? ",\n  " : "\n  ");
        write_state(&writer, &machine->states[state]);
    }
    buffer_string(out, "]}\n");

    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++)
        buffer_free(&writer.names[symbol]);
    free(writer.names);
}
