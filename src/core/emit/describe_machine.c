#include "core/emit/describe.h"
#include "core/run/trace/header.h"

enum { LONGEST_C89_STRING = 500 };

static void describe_codes(Emitter *emitter) {
    TokenCodes codes = token_codes(emitter->grammar);
    int greatest = 0;
    for (int i = 0; i < codes.count; i++) {
        greatest = int_max(greatest, codes.items[i].code);
        if (codes.items[i].code > GREATEST_TABLED_CODE) {
            Record *far = record_append(emitter->model, "far_tokens");
            record_number(far, "code", codes.items[i].code);
            record_number(far, "symbol", codes.items[i].token);
        }
    }
    record_number(emitter->model, "greatest_code", greatest);
    VECTOR_FREE(&codes);
}

static void describe_tables(Emitter *emitter) {
    const Machine *machine = emitter->machine;
    const Grammar *grammar = emitter->grammar;
    const Tables *tables = emitter->tables;
    Record *model = emitter->model;
    record_number(model, "token_count", grammar->token_count);
    record_number(model, "nonterminal_count", grammar->symbol_count - grammar->token_count);
    record_number(model, "rule_count", grammar->rule_count);
    record_number(model, "state_count", machine->state_count);
    record_number(model, "final_state", machine->final_state);
    record_numbers(model, "state_range", &machine->state_count, 1);
    record_number(model, "no_row", tables->no_row);
    record_number(model, "choices", tables->choices.count);
    record_number(model, "most_tokens", int_max(machine->lookahead, 1));
    for (const Table *table = tables->list.items; table < tables->list.items + tables->list.count;
         table++) {
        Record *record = record_append(model, "tables");
        record_text(record, "name", table->name);
        record_text(record, "about", table->about);
        record_numbers(record, "values", table->values, table->count);
        record_numbers(model, table->name, table->values, table->count);
    }
    if (emitter->options->scheme == TABLES_ROWS)
        emitter_need(emitter, "rows", "--tables=rows", NOWHERE);
    if (emitter->options->scheme == TABLES_FAST)
        emitter_need(emitter, "fast", "--tables=fast", NOWHERE);
    if (tables_find(tables, "node_first"))
        emitter_need(emitter, "lookahead", "more than one token of lookahead", NOWHERE);
}

/* Between two shifts a stack gains only states that nullable symbols lead to, and each of them
 * once, unless the tables reduce for ever. */
static int trial_depth(const Machine *machine) {
    const Machine *plain = machine->plain ? machine->plain : machine;
    int nullable = 0;
    for (StateId state = 1; state < plain->state_count; state++)
        nullable += machine->grammar->symbols[plain->states[state].symbol].nullable;
    return (nullable + 3) * int_max(machine->lookahead, 1);
}

static void describe_reports(Emitter *emitter) {
    const Grammar *grammar = emitter->grammar;
    const Setting *error = grammar_setting(grammar, "parse.error");
    const Setting *lac = setting_equal(grammar, "parse.recovery", "repair");
    lac = lac ? lac : setting_equal(grammar, "parse.lac", "full");
    bool names_tokens = error && strcmp(error->value, "simple") != 0;
    if (names_tokens)
        emitter_need_setting(
            emitter, strcmp(error->value, "custom") == 0 ? "custom_errors" : "verbose_errors",
            error);
    emitter_need_setting(emitter, "lac", lac);
    record_number(emitter->model, "abridged_lists",
                  setting_equal(grammar, "parse.error", "verbose") && !lac &&
                      !grammar->extensions && emitter->options->scheme != TABLES_ROWS);
    record_number(emitter->model, "expectations", names_tokens);
    record_number(emitter->model, "trials", names_tokens || lac);
    record_number(emitter->model, "trial_depth", trial_depth(emitter->machine));
}

static void describe_trace_header(Emitter *emitter) {
    Buffer header = {0};
    trace_write_header(emitter->machine, &header);
    for (size_t done = 0; done < header.length;) {
        size_t length = strcspn(header.data + done, "\n") + 1;
        length = length < LONGEST_C89_STRING ? length : LONGEST_C89_STRING;
        record_text(record_append(emitter->model, "trace_header"), "text",
                    arena_string(emitter->arena, header.data + done, length));
        done += length;
    }
    buffer_free(&header);
}

static void describe_tracing(Emitter *emitter) {
    const Grammar *grammar = emitter->grammar;
    const Setting *trace = setting_enabled(grammar, "parse.trace");
    record_number(emitter->model, "trace", trace != NULL);
    emitter_need_setting(emitter, "trace", trace);
    Fingerprint fingerprint = grammar_fingerprint(grammar);
    record_text(emitter->model, "fingerprint",
                arena_string(emitter->arena, fingerprint.digits, FINGERPRINT_DIGITS));
    describe_trace_header(emitter);
    int *lines = ARENA_NEW(emitter->arena, int, grammar->rule_count);
    for (RuleId rule = 1; rule < grammar->rule_count; rule++)
        lines[rule] = rule_line(grammar, rule);
    record_numbers(emitter->model, "rule_line", lines, grammar->rule_count);
}

void describe_machine(Emitter *emitter) {
    describe_tables(emitter);
    describe_codes(emitter);
    describe_reports(emitter);
    describe_tracing(emitter);
}
