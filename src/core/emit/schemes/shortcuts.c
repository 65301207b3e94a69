#include "core/emit/schemes/schemes.h"

void tables_add_shortcuts(Tables *tables, const Machine *machine) {
    const Grammar *grammar = machine->grammar;
    const int *lefts = tables_find(tables, "rule_lhs")->values;
    const int *bases = tables_find(tables, "goto_base")->values;
    const int *defaults = tables_find(tables, "default_goto")->values;
    const int *rules = tables_find(tables, "default_rule")->values;

    int *rule_bases = tables_add(tables, "rule_goto_base",
                                 "By rule: the goto_base of its left side.", grammar->rule_count);
    int *rule_defaults =
        tables_add(tables, "rule_default_goto", "By rule: the default_goto of its left side.",
                   grammar->rule_count);
    for (RuleId rule = 0; rule < grammar->rule_count; rule++) {
        rule_bases[rule] = bases[lefts[rule]];
        rule_defaults[rule] = defaults[lefts[rule]];
    }

    int *lengths = tables_add(tables, "state_length", "By state: the length of its default rule.",
                              machine->state_count);
    int *state_bases =
        tables_add(tables, "state_goto_base", "By state: the rule_goto_base of its default rule.",
                   machine->state_count);
    int *state_defaults =
        tables_add(tables, "state_default_goto",
                   "By state: the rule_default_goto of its default rule.", machine->state_count);
    for (StateId state = 0; state < machine->state_count; state++) {
        const Rule *rule = &grammar->rules[rules[state]];
        lengths[state] = rule->length;
        /* An empty rule pops nothing, so its goto is known in advance. */
        state_bases[state] = rule->length ? rule_bases[rules[state]] : tables->empty_base;
        state_defaults[state] = rule->length ? rule_defaults[rules[state]]
                                             : machine_successor(machine, state, rule->lhs);
    }
}
