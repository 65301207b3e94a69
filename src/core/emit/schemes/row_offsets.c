/* The storage of Chen and Pager's paper on Hyacc, under its names and with its markers. */
#include "core/emit/schemes/cells.h"
#include "core/emit/schemes/schemes.h"
#include "core/lr/defaults.h"

enum { END_MARK = -10000000, PLACEHOLDER = -10000001, ACCEPT = 0 };

typedef struct {
    IntVector keys, actions;
} Entries;

static void add_entry(Entries *entries, int key, int action) {
    VECTOR_PUSH(&entries->keys, key);
    VECTOR_PUSH(&entries->actions, action);
}

static int symbol_key(const Grammar *grammar, SymbolId symbol) {
    return grammar_is_token(grammar, symbol) ? grammar->symbols[symbol].code
                                             : grammar->token_count - symbol;
}

/* Returns the default action, which only a state that reads no token has. */
static int add_row(Entries *entries, CellReader *reader, StateId id, DefaultPolicy policy) {
    const Machine *machine = reader->machine;
    const State *state = &machine->states[id];
    StateDefault fallback = state_default(machine, id, policy);
    int action = ACCEPT;
    if (!fallback.reads_token || id == machine->final_state) {
        action = id == machine->final_state ? ACCEPT : -fallback.rule;
        add_entry(entries, PLACEHOLDER, action);
    } else {
        cells_read_actions(reader, id, NO_RULE);
        for (const Cell *cell = reader->row.items; cell < reader->row.items + reader->row.count;
             cell++)
            add_entry(entries, symbol_key(machine->grammar, cell->column), cell->value);
    }
    for (int i = 0; i < state->goto_count; i++)
        add_entry(entries, symbol_key(machine->grammar, state->gotos[i].symbol),
                  state->gotos[i].target);
    return action;
}

static void add_rules(Tables *tables, const Grammar *grammar) {
    int *lefts = tables_add(tables, "r1", "By rule: its left side, negated.", grammar->rule_count);
    int *lengths =
        tables_add(tables, "r2", "By rule: twice its length, plus 1 if it has an action.",
                   grammar->rule_count);
    for (RuleId id = 1; id < grammar->rule_count; id++) {
        const Rule *rule = &grammar->rules[id];
        lefts[id] = symbol_key(grammar, rule->lhs);
        lengths[id] = 2 * rule->length + (rule->action.text != NULL);
    }
}

void tables_add_rows(Tables *tables, const Machine *machine) {
    const Grammar *grammar = machine->grammar;
    DefaultPolicy policy = default_policy(grammar);
    CellReader reader = cells_start(machine, tables);
    Entries entries = {0};
    int *defaults = tables_add(tables, "fs", "By state: the action for tokens that its row lacks.",
                               machine->state_count);
    int *offsets =
        tables_add(tables, "rowoffset", "By state: where its row starts in ptbltok and ptblact.",
                   machine->state_count + 1);
    for (StateId id = 0; id < machine->state_count; id++) {
        defaults[id] = add_row(&entries, &reader, id, policy);
        offsets[id + 1] = entries.keys.count;
    }
    add_entry(&entries, END_MARK, END_MARK);
    tables_add_vector(tables, "ptbltok",
                      "The keys of all rows: a token code, or a nonterminal negated.",
                      &entries.keys);
    tables_add_vector(tables, "ptblact", "By key: a state, a rule negated, or 0 for an error.",
                      &entries.actions);
    add_rules(tables, grammar);
    int *codes = tables_add(tables, "token_code", "By token: its code.", grammar->token_count);
    for (SymbolId token = 0; token < grammar->token_count; token++)
        codes[token] = grammar->symbols[token].code;
    tables->no_row = PLACEHOLDER;
    cells_finish(&reader);
}
