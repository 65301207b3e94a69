#include "core/run/trace/header.h"

#include "core/base/unicode.h"
#include "core/grammar/extensions.h"
#include "core/lr/build.h"

#include <inttypes.h>
#include <stdio.h>

static void write_name(const char *name, Buffer *out) {
    escape_for_terminal(out, name, strlen(name));
    buffer_char(out, '\n');
}

static void write_number(int number, Buffer *out) {
    buffer_char(out, ' ');
    buffer_int(out, number);
}

static int subtoken_count(const Grammar *grammar) {
    return grammar->extensions ? grammar->extensions->subtoken_count : 0;
}

static void write_grammar(const Grammar *grammar, Buffer *out) {
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++) {
        buffer_string(out, "symbol");
        write_number(symbol, out);
        buffer_char(out, ' ');
        write_name(grammar->symbols[symbol].name, out);
    }
    for (SubtokenId subtoken = 0; subtoken < subtoken_count(grammar); subtoken++) {
        buffer_printf(out, "subtoken %d ", subtoken);
        write_name(grammar->extensions->subtokens[subtoken].name, out);
    }
    for (RuleId id = 0; id < grammar->rule_count; id++) {
        const Rule *rule = &grammar->rules[id];
        buffer_string(out, "rule");
        write_number(id, out);
        write_number(rule->lhs, out);
        for (int i = 0; i < rule->length; i++)
            write_number(rule->rhs[i], out);
        buffer_char(out, '\n');
    }
}

static void write_precedence(Precedence precedence, Buffer *out) {
    write_number(precedence.level, out);
    write_number((int)precedence.associativity, out);
}

/* FNV-1a rather than hash_bytes, which is free to change between versions and platforms. */
static uint64_t stable_hash(uint64_t hash, const Buffer *bytes) {
    for (size_t i = 0; i < bytes->length; i++)
        hash = (hash ^ (unsigned char)bytes->data[i]) * UINT64_C(0x100000001b3);
    return hash;
}

/* `written` is what write_grammar gave. */
static Fingerprint fingerprint_of(const Grammar *grammar, const Buffer *written) {
    Buffer levels = {0};
    for (SymbolId token = 0; token < grammar->token_count; token++)
        write_precedence(grammar->symbols[token].precedence, &levels);
    for (RuleId rule = 0; rule < grammar->rule_count; rule++)
        write_precedence(grammar->rules[rule].precedence, &levels);
    for (SubtokenId subtoken = 0; subtoken < subtoken_count(grammar); subtoken++)
        write_precedence(grammar->extensions->subtokens[subtoken].precedence, &levels);
    const uint64_t hash = stable_hash(stable_hash(UINT64_C(0xcbf29ce484222325), written), &levels);
    buffer_free(&levels);
    Fingerprint fingerprint;
    snprintf(fingerprint.digits, sizeof fingerprint.digits, "%016" PRIx64, hash);
    return fingerprint;
}

Fingerprint grammar_fingerprint(const Grammar *grammar) {
    Buffer written = {0};
    write_grammar(grammar, &written);
    const Fingerprint fingerprint = fingerprint_of(grammar, &written);
    buffer_free(&written);
    return fingerprint;
}

void trace_write_header(const Machine *machine, Buffer *out) {
    const Grammar *grammar = machine->grammar;
    const char *slash = strrchr(grammar->source->path, '/');
    Buffer written = {0};
    write_grammar(grammar, &written);
    const Fingerprint fingerprint = fingerprint_of(grammar, &written);
    buffer_printf(out, TRACE_MAGIC " %d\ngrammar %s ", TRACE_VERSION, fingerprint.digits);
    write_name(slash ? slash + 1 : grammar->source->path, out);
    buffer_printf(out, "machine %s %d %d%s\n", algorithm_name(machine->algorithm),
                  int_max(machine->lookahead, 1), machine->state_count,
                  machine->plain ? " units" : "");
    buffer_append(out, written.data, written.length);
    buffer_free(&written);
}
