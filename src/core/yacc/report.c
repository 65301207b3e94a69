#include "core/base/unicode.h"
#include "core/explain/hazards.h"
#include "core/yacc/report_parts.h"

unsigned report_level_sections(int level) {
    static const unsigned sections[GREATEST_REPORT_LEVEL + 1] = {
        [0] = SECTION_ALL,
        [2] = SECTION_TABLE,
        [3] = SECTION_ORIGINS,
        [4] = SECTION_CONTEXTS,
        [5] = SECTION_UNIT_RULES,
        [6] = SECTION_UNIT_RULES | SECTION_ORIGINS,
        [7] = SECTION_ORIGINS,
        [8] = SECTION_TABLE | SECTION_ORIGINS,
        [9] = SECTION_CLOSURES | SECTION_FIRST_SETS,
        [10] = SECTION_FIRST_SETS,
        [11] = SECTION_SOLVED,
        [12] = SECTION_NO_STATES,
        [13] = SECTION_SIZES,
        [14] = SECTION_ORIGINS,
        [15] = SECTION_PREDECESSORS | SECTION_CONTEXTS};
    return sections[level];
}

bool report_add_section(unsigned *sections, const char *word) {
    static const struct {
        const char *word;
        unsigned sections;
    } words[] = {
        {"states", 0},
        {"itemsets", SECTION_CLOSURES},
        {"lookaheads", SECTION_CONTEXTS},
        {"look-aheads", SECTION_CONTEXTS},
        {"solved", SECTION_SOLVED},
        {"counterexamples", SECTION_COUNTEREXAMPLES},
        {"cex", SECTION_COUNTEREXAMPLES},
        {"all", SECTION_CLOSURES | SECTION_CONTEXTS | SECTION_SOLVED | SECTION_COUNTEREXAMPLES}};
    for (int i = 0; *word && i < COUNT_OF(words); i++) {
        if (strncmp(words[i].word, word, strlen(word)) == 0) {
            *sections |= words[i].sections;
            return true;
        }
    }
    return false;
}

const char *report_printable(Arena *arena, const char *text) {
    Buffer escaped = {0};
    escape_for_terminal(&escaped, text, strlen(text));
    const char *kept = arena_string(arena, buffer_text(&escaped), escaped.length);
    buffer_free(&escaped);
    return kept;
}

Report report_start(const Machine *machine, unsigned sections, Buffer *out) {
    const Grammar *grammar = machine->grammar;
    Report report = {.machine = machine, .grammar = grammar, .sections = sections, .out = out};
    report.names = ARENA_NEW(&report.arena, const char *, grammar->symbol_count);
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++)
        report.names[symbol] = report_printable(&report.arena, grammar->symbols[symbol].name);
    return report;
}

void report_finish(Report *report) {
    arena_free(&report->arena);
}

void report_heading(const Report *report, const char *title) {
    buffer_printf(report->out, "%s%s\n\n", report->out->length ? "\n\n" : "", title);
}

static void write_right_side(const Report *report, const Rule *rule, int dot) {
    for (int i = 0; i < rule->length; i++) {
        buffer_string(report->out, i == dot ? " . " : " ");
        buffer_string(report->out, report->names[rule->rhs[i]]);
    }
    buffer_string(report->out, rule->length == 0 ? " %empty" : "");
    buffer_string(report->out, dot == rule->length ? " ." : "");
}

void report_rule(const Report *report, RuleId id, int dot) {
    const Rule *rule = &report->grammar->rules[id];
    buffer_printf(report->out, "%s:", report->names[rule->lhs]);
    write_right_side(report, rule, dot);
}

void report_numbered_rule(const Report *report, RuleId id, int dot, RuleId previous) {
    const Rule *rule = &report->grammar->rules[id];
    buffer_printf(report->out, "%5d ", id);
    if (previous == NO_RULE || report->grammar->rules[previous].lhs != rule->lhs) {
        report_rule(report, id, dot);
        return;
    }
    buffer_printf(report->out, "%*s|", (int)strlen(report->names[rule->lhs]), "");
    write_right_side(report, rule, dot);
}

void report_token_set(const Report *report, const Word *tokens) {
    const char *separator = "";
    buffer_char(report->out, '[');
    BITSET_FOR_EACH (token, tokens, report->grammar->set_words) {
        buffer_string(report->out, separator);
        buffer_string(report->out, report->names[token]);
        separator = ", ";
    }
    buffer_char(report->out, ']');
}

/* A blank line sets each nonterminal's rules apart. */
static void list_rule(const Report *report, RuleId rule, RuleId previous) {
    const Rule *rules = report->grammar->rules;
    buffer_repeat(report->out, '\n', previous != NO_RULE && rules[previous].lhs != rules[rule].lhs);
    report_numbered_rule(report, rule, -1, previous);
    buffer_char(report->out, '\n');
}

static void write_unreduced(const Report *report) {
    const Machine *machine = report->machine;
    bool *is_reduced = find_reduced_rules(machine->plain ? machine->plain : machine);
    RuleId previous = NO_RULE;
    for (RuleId rule = 0; rule < report->grammar->rule_count; rule++) {
        if (is_reduced[rule])
            continue;
        if (previous == NO_RULE)
            report_heading(report, "Rules useless in parser due to conflicts");
        list_rule(report, rule, previous);
        previous = rule;
    }
    free(is_reduced);
}

typedef struct {
    int shift_reduce, reduce_reduce;
} Conflicts;

static Conflicts count_conflicts(const State *state) {
    Conflicts total = {0};
    for (int i = 0; i < state->decision_count; i++) {
        const Decision *decision = &state->decisions[i];
        int against_shift = decision->is_conflict && decision->winner.kind == ACTION_SHIFT;
        total.shift_reduce += against_shift;
        total.reduce_reduce -= against_shift;
        for (int j = 0; decision->is_conflict && j < decision->contender_count; j++)
            total.reduce_reduce += decision->contenders[j].fate == FATE_LOST_BY_DEFAULT;
    }
    return total;
}

static void write_conflicts(const Report *report) {
    const char *gap = report->out->length ? "\n\n" : "";
    for (StateId id = 0; id < report->machine->state_count; id++) {
        const State *state = &report->machine->states[id];
        Conflicts total = count_conflicts(state);
        if (total.shift_reduce + total.reduce_reduce == 0)
            continue;
        buffer_printf(report->out, "%sState %d conflicts:", gap, id);
        if (total.shift_reduce)
            buffer_printf(report->out, " %d shift/reduce%s", total.shift_reduce,
                          total.reduce_reduce ? "," : "");
        if (total.reduce_reduce)
            buffer_printf(report->out, " %d reduce/reduce", total.reduce_reduce);
        buffer_char(report->out, '\n');
        gap = "";
    }
}

static void write_rules(const Report *report) {
    report_heading(report, "Grammar");
    for (RuleId rule = 0; rule < report->grammar->rule_count; rule++)
        list_rule(report, rule, rule > 0 ? rule - 1 : NO_RULE);
}

void report_write(const Machine *machine, unsigned sections, Buffer *out) {
    Report report = report_start(machine, sections, out);
    report_useless(&report);
    write_unreduced(&report);
    write_conflicts(&report);
    write_rules(&report);
    report_symbols(&report);
    if (!(sections & SECTION_NO_STATES))
        report_states(&report);
    report_appendices(&report);
    report_finish(&report);
}
