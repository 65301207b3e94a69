#include "core/lr/build.h"
#include "core/yacc/counterexamples.h"
#include "core/yacc/report_parts.h"

static void write_table(const Report *report) {
    const Machine *machine = report->machine;
    report_heading(report, "Parsing table: s shifts, r reduces, g goes to, e is an error");
    for (StateId id = 0; id < machine->state_count; id++) {
        const State *state = &machine->states[id];
        buffer_printf(report->out, "%5d%s", id, id == machine->final_state ? "  accept" : "");
        for (SymbolId token = 0; token < report->grammar->token_count; token++) {
            Action action = machine_action(machine, id, token);
            if (action.kind == ACTION_FORBID)
                buffer_printf(report->out, "  %s e", report->names[token]);
            else if (action.kind != ACTION_NONE)
                buffer_printf(report->out, "  %s %c%d", report->names[token],
                              action.kind == ACTION_SHIFT ? 's' : 'r', action.target);
        }
        for (int i = 0; i < state->goto_count; i++)
            buffer_printf(report->out, "  %s g%d", report->names[state->gotos[i].symbol],
                          state->gotos[i].target);
        buffer_char(report->out, '\n');
    }
}

static void write_origins(const Report *report) {
    const Machine *machine = report->machine;
    report_heading(report, "Where each state comes from");
    for (StateId id = 0; id < machine->state_count; id++) {
        const State *state = &machine->states[id];
        buffer_printf(report->out, "%5d  %sLALR(1) state %d", id,
                      state->is_copy ? "a copy of " : "", state->origin);
        if (machine->combinations) {
            const Combination *combination = &machine->combinations[id];
            buffer_string(report->out, "; before unit elimination:");
            for (int i = 0; i < combination->member_count; i++)
                buffer_printf(report->out, " %d", combination->members[i]);
        }
        buffer_char(report->out, '\n');
    }
}

static void write_unit_rules(const Report *report) {
    const Machine *machine = report->machine;
    const Grammar *grammar = report->grammar;
    int *reducers = NEW(int, grammar->rule_count);
    for (const State *state = machine->states; state < machine->states + machine->state_count;
         state++)
        for (int i = 0; i < state->reduction_count; i++)
            reducers[state->reductions[i].rule] +=
                !bitset_empty(state->reductions[i].lookahead, grammar->set_words);
    report_heading(report, "Unit rules, with the number of states that reduce them");
    for (RuleId rule = 1; rule < grammar->rule_count; rule++) {
        if (grammar->rules[rule].length == 1) {
            report_numbered_rule(report, rule, -1, NO_RULE);
            buffer_printf(report->out, "  (%d)%s\n", reducers[rule],
                          grammar->rules[rule].action.text ? " has an action" : "");
        }
    }
    free(reducers);
}

static void write_first_sets(const Report *report) {
    const Grammar *grammar = report->grammar;
    report_heading(report, "Nonterminals, with the tokens that they can start with");
    for (SymbolId symbol = grammar->token_count; symbol < grammar->symbol_count; symbol++) {
        buffer_printf(report->out, "    %s ", report->names[symbol]);
        report_token_set(report, grammar->symbols[symbol].first);
        buffer_string(report->out, grammar->symbols[symbol].nullable ? " or nothing\n" : "\n");
    }
}

static void write_sizes(const Report *report) {
    IntVector items = {0};
    report_heading(report, "Sizes of states");
    buffer_string(report->out, "state  kernel  closure  shifts  gotos  reductions\n");
    for (StateId id = 0; id < report->machine->state_count; id++) {
        const State *state = &report->machine->states[id];
        machine_closure(report->machine, id, &items);
        buffer_printf(report->out, "%5d %7d %8d %7d %6d %11d\n", id, state->kernel_count,
                      items.count, state->shift_count, state->goto_count, state->reduction_count);
    }
    VECTOR_FREE(&items);
}

static void write_counterexamples(const Report *report) {
    Buffer examples = {0};
    counterexamples_write(report->machine, &examples);
    if (examples.length > 0)
        report_heading(report, "Counterexamples");
    buffer_string(report->out, buffer_text(&examples));
    buffer_free(&examples);
}

static void write_summary(const Report *report) {
    const Machine *machine = report->machine;
    const Grammar *grammar = report->grammar;
    report_heading(report, "Summary");
    buffer_printf(report->out, "    %d terminals, %d nonterminals, %d rules\n",
                  grammar->token_count, grammar->symbol_count - grammar->token_count,
                  grammar->rule_count);
    buffer_printf(report->out, "    %d states by %s%s; LALR(1) has %d\n", machine->state_count,
                  algorithm_name(machine->algorithm), machine->plain ? " and unit elimination" : "",
                  machine->lalr->state_count);
    if (machine->lookahead > 1)
        buffer_printf(report->out, "    up to %d tokens of lookahead\n", machine->lookahead);
    /* Builds search the report for the word, and take it as a failure. */
    if (machine->shift_reduce + machine->reduce_reduce > 0)
        buffer_printf(report->out, "    %d shift/reduce and %d reduce/reduce conflicts\n",
                      machine->shift_reduce, machine->reduce_reduce);
}

void report_appendices(const Report *report) {
    static const struct {
        Section section;
        void (*write)(const Report *);
    } appendices[] = {
        {SECTION_FIRST_SETS, write_first_sets}, {SECTION_UNIT_RULES, write_unit_rules},
        {SECTION_ORIGINS, write_origins},       {SECTION_SIZES, write_sizes},
        {SECTION_TABLE, write_table},           {SECTION_COUNTEREXAMPLES, write_counterexamples}};
    for (int i = 0; i < COUNT_OF(appendices); i++)
        if (report->sections & (unsigned)appendices[i].section)
            appendices[i].write(report);
    write_summary(report);
}
