/* The report's lists of symbols, and of what the grammar does not need. */
#include "core/emit/tables.h"
#include "core/grammar/declarations.h"
#include "core/yacc/report_parts.h"

static void write_unused_tokens(const Report *report) {
    const Grammar *grammar = report->grammar;
    bool *is_used = NEW(bool, grammar->symbol_count);
    for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->rule_count; rule++) {
        for (int i = 0; i < rule->length; i++)
            is_used[rule->rhs[i]] = true;
        if (rule->precedence_token != NO_SYMBOL)
            is_used[rule->precedence_token] = true;
    }
    int count = 0;
    for (SymbolId token = SYMBOL_UNDEFINED + 1; token < grammar->token_count; token++) {
        if (is_used[token])
            continue;
        if (count++ == 0)
            report_heading(report, "Terminals unused in grammar");
        buffer_printf(report->out, "    %s\n", report->names[token]);
    }
    free(is_used);
}

void report_useless(Report *report) {
    const Declarations *declarations = report->grammar->declarations;
    if (declarations->useless_nonterminal_count > 0)
        report_heading(report, "Nonterminals useless in grammar");
    for (int i = 0; i < declarations->useless_nonterminal_count; i++)
        buffer_printf(report->out, "    %s\n", declarations->useless_nonterminals[i]);
    write_unused_tokens(report);
    if (declarations->useless_rule_count > 0)
        report_heading(report, "Rules useless in grammar");
    for (int i = 0; i < declarations->useless_rule_count; i++) {
        const UselessRule *rule = &declarations->useless_rules[i];
        bool goes_on = i > 0 && strcmp(rule[-1].lhs, rule->lhs) == 0;
        buffer_repeat(report->out, '\n', i > 0 && !goes_on);
        buffer_printf(report->out, "%5d %*s%c", report->grammar->rule_count + i,
                      (int)strlen(rule->lhs), goes_on ? "" : rule->lhs, goes_on ? '|' : ':');
        for (int j = 0; j < rule->length; j++)
            buffer_printf(report->out, " %s", report_printable(&report->arena, rule->rhs[j]));
        buffer_string(report->out, rule->length ? "\n" : " %empty\n");
    }
}

static void write_numbers(Buffer *out, const char *before, const int *numbers, int count) {
    buffer_string(out, count ? before : "");
    for (int i = 0; i < count; i++)
        buffer_printf(out, " %d", numbers[i]);
}

static void write_symbol(Report *report, SymbolId id, const IntVector *uses) {
    const Symbol *symbol = &report->grammar->symbols[id];
    bool is_token = grammar_is_token(report->grammar, id);
    buffer_printf(report->out, "    %s", report->names[id]);
    if (symbol->type)
        buffer_printf(report->out, " <%s>", report_printable(&report->arena, symbol->type));
    buffer_printf(report->out, " (%d)", is_token ? symbol->code : id);
    write_numbers(report->out, "\n        on left:", symbol->rules, symbol->rule_count);
    write_numbers(report->out, is_token ? "" : "\n        on right:", uses->items, uses->count);
    buffer_char(report->out, '\n');
}

static int by_code(const void *a, const void *b) {
    return ((const TokenCode *)a)->code - ((const TokenCode *)b)->code;
}

void report_symbols(Report *report) {
    const Grammar *grammar = report->grammar;
    IntVector *uses = NEW(IntVector, grammar->symbol_count);
    for (RuleId id = 0; id < grammar->rule_count; id++) {
        for (int i = 0; i < grammar->rules[id].length; i++) {
            IntVector *rules = &uses[grammar->rules[id].rhs[i]];
            if (rules->count == 0 || VECTOR_LAST(rules) != id)
                VECTOR_PUSH(rules, id);
        }
    }
    report_heading(report, "Terminals, with rules where they appear");
    TokenCodes codes = token_codes(grammar);
    qsort(codes.items, (size_t)codes.count, sizeof *codes.items, by_code);
    for (const TokenCode *at = codes.items; at < codes.items + codes.count; at++)
        if (at->token != SYMBOL_UNDEFINED && at->code == grammar->symbols[at->token].code)
            write_symbol(report, at->token, &uses[at->token]);
    VECTOR_FREE(&codes);
    report_heading(report, "Nonterminals, with rules where they appear");
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++) {
        if (!grammar_is_token(grammar, symbol))
            write_symbol(report, symbol, &uses[symbol]);
        VECTOR_FREE(&uses[symbol]);
    }
    free(uses);
}
