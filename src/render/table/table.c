#include "render/table/table.h"

#include "core/lr/build.h"
#include "core/lr/contenders.h"
#include "core/lr/deferred.h"

ActionTable action_table_make(const Machine *machine) {
    const Grammar *grammar = machine->grammar;
    ActionTable table = {.machine = machine};
    bool *is_used = NEW(bool, grammar->symbol_count);
    for (ItemId item = 0; item < grammar->item_count; item++)
        if (grammar->items[item].next != NO_SYMBOL)
            is_used[grammar->items[item].next] = true;
    for (StateId state = 0; state < machine->state_count; state++) {
        for (int i = 0; i < machine->states[state].decision_count; i++) {
            const Decision *decision = &machine->states[state].decisions[i];
            is_used[decision->token] = true;
            table.conflict_count += decision->is_conflict;
            table.has_forbidden |= decision->winner.kind == ACTION_FORBID;
            table.has_deferred |= decision_is_deferred(decision);
        }
    }
    for (SymbolId symbol = SYMBOL_END + 1; symbol < grammar->symbol_count; symbol++) {
        if (symbol == grammar->rules[0].lhs)
            VECTOR_PUSH(&table.columns, SYMBOL_END);
        else if (is_used[symbol])
            VECTOR_PUSH(&table.columns, symbol);
    }
    free(is_used);
    return table;
}

void action_table_free(ActionTable *table) {
    VECTOR_FREE(&table->columns);
    *table = (ActionTable){0};
}

Cell table_cell(const Machine *machine, StateId state, SymbolId symbol) {
    if (!grammar_is_token(machine->grammar, symbol)) {
        const StateId target = machine_successor(machine, state, symbol);
        return target == NO_STATE ? (Cell){0} : (Cell){CELL_GOTO, {ACTION_SHIFT, target}, NULL};
    }
    if (state == machine->final_state && symbol == SYMBOL_END)
        return (Cell){.kind = CELL_ACCEPT};
    const Decision *decision = machine_decision(machine, state, symbol);
    const Action action =
        decision ? decision->winner : machine_uncontested_action(machine, state, symbol);
    return (Cell){action.kind == ACTION_NONE ? CELL_EMPTY : CELL_ACTION, action, decision};
}

static void spell_action(Buffer *out, Action action) {
    if (action.kind == ACTION_FORBID) {
        buffer_string(out, "err");
        return;
    }
    buffer_char(out, action.kind == ACTION_SHIFT ? 's' : 'r');
    buffer_int(out, action.target);
}

void cell_spell(Buffer *out, Cell cell) {
    if (cell.kind == CELL_GOTO)
        buffer_int(out, cell.action.target);
    else if (cell.kind == CELL_ACCEPT)
        buffer_string(out, "acc");
    else if (cell.kind == CELL_ACTION)
        spell_action(out, cell.action);
    if (!cell_has_conflict(cell) && !decision_is_deferred(cell.decision))
        return;
    for (int i = 0; i < cell.decision->contender_count; i++) {
        const Contender *contender = &cell.decision->contenders[i];
        if (contender_survives(contender) && !action_equal(contender->action, cell.action)) {
            buffer_char(out, '/');
            spell_action(out, contender->action);
        }
    }
    buffer_char(out, cell_has_conflict(cell) ? '!' : '?');
}

Link cell_link(Cell cell) {
    return (Link){cell.action.kind == ACTION_SHIFT    ? LINK_STATE
                  : cell.action.kind == ACTION_REDUCE ? LINK_RULE
                                                      : LINK_NONE,
                  cell.action.target};
}

void text_table_title(Text *text, const ActionTable *table) {
    text_add(text, STYLE_PLAIN, "%s: ", algorithm_name(table->machine->algorithm));
    if (table->conflict_count)
        text_add(text, STYLE_BAD, "%d cell%s with a conflict (!)", table->conflict_count,
                 plural(table->conflict_count));
    else
        text_add(text, STYLE_PLAIN, "no conflicts");
}

void render_table_key(Text *text, const ActionTable *table) {
    text_add(text, STYLE_PLAIN,
             "sN shifts the token and goes to state N, rN reduces by rule N, and acc accepts. A "
             "bare number is the state to go to after a reduction. An empty ACTION cell is a "
             "syntax error%s.",
             table->has_forbidden ? ", and so is err, which %nonassoc asks for" : "");
    if (table->conflict_count)
        text_add(text, STYLE_PLAIN, " ! marks a conflict, where the parser %s.",
                 table->machine->grammar->is_glr ? "follows every action"
                                                 : "takes the first action");
    if (table->has_deferred)
        text_add(text, STYLE_PLAIN,
                 " ? marks a choice that later tokens, or the precedence of subtokens, make while "
                 "the parser runs.");
    text_newline(text);
}
