#include "core/lr/machine.h"

void machine_free(Machine *machine) {
    while (machine) {
        Machine *owned = machine->plain ? machine->plain : machine->lalr;
        if (owned == machine)
            owned = NULL;
        arena_free(&machine->arena);
        free(machine);
        machine = owned;
    }
}

int transitions_find(const Transition *transitions, int count, SymbolId symbol) {
    if (count == 0 || symbol < transitions[0].symbol)
        return -1;
    /* Symbols are distinct, so this bounds the index, and in a row without gaps it is the index. */
    count = int_min(count, symbol - transitions[0].symbol + 1);
    if (transitions[count - 1].symbol == symbol)
        return count - 1;
    const Transition *first = transitions;
    while (count > 1) {
        const int half = count / 2;
        first += first[half].symbol <= symbol ? half : 0;
        count -= half;
    }
    return first->symbol == symbol ? (int)(first - transitions) : -1;
}

StateId machine_successor(const Machine *machine, StateId state, SymbolId symbol) {
    const State *from = &machine->states[state];
    const bool is_token = grammar_is_token(machine->grammar, symbol);
    const Transition *row = is_token ? from->shifts : from->gotos;
    const int index =
        transitions_find(row, is_token ? from->shift_count : from->goto_count, symbol);
    return index < 0 ? NO_STATE : row[index].target;
}

const Decision *machine_decision(const Machine *machine, StateId state, SymbolId token) {
    const Decision *decisions = machine->states[state].decisions;
    int low = 0, high = machine->states[state].decision_count;
    while (low < high) {
        const int middle = (low + high) / 2;
        if (decisions[middle].token == token)
            return &decisions[middle];
        if (decisions[middle].token < token)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}

Action machine_action(const Machine *machine, StateId state, SymbolId token) {
    const Decision *decision = machine_decision(machine, state, token);
    return decision ? decision->winner : machine_uncontested_action(machine, state, token);
}

Action machine_uncontested_action(const Machine *machine, StateId state, SymbolId token) {
    const State *from = &machine->states[state];
    for (int i = 0; i < from->reduction_count; i++)
        if (bitset_has(from->reductions[i].lookahead, token))
            return (Action){ACTION_REDUCE, from->reductions[i].rule};
    const StateId target = machine_successor(machine, state, token);
    return target == NO_STATE ? (Action){ACTION_NONE, 0} : (Action){ACTION_SHIFT, target};
}

const Word *machine_context(const Machine *machine, StateId state, ItemId item) {
    const State *home = &machine->states[state];
    if (item_is_kernel(machine->grammar, item)) {
        const int index = ints_find(home->kernel, home->kernel_count, item);
        return index < 0 ? NULL : home->kernel_contexts[index];
    }
    const SymbolId lhs = item_rule(machine->grammar, item)->lhs;
    const int index = transitions_find(home->gotos, home->goto_count, lhs);
    return index < 0 ? NULL : home->goto_contexts[index];
}

/* The closure holds the rules of just those nonterminals that have a goto. */
void machine_closure(const Machine *machine, StateId state, IntVector *items) {
    const Grammar *grammar = machine->grammar;
    const State *home = &machine->states[state];
    items->count = 0;
    for (int i = 0; i < home->kernel_count; i++)
        VECTOR_PUSH(items, home->kernel[i]);
    for (int i = 0; i < home->goto_count; i++) {
        const Symbol *symbol = &grammar->symbols[home->gotos[i].symbol];
        for (int r = 0; r < symbol->rule_count; r++)
            VECTOR_PUSH(items, grammar->rules[symbol->rules[r]].first_item);
    }
    ints_sort(items->items + home->kernel_count, items->count - home->kernel_count);
}

bool state_has_conflict(const State *state) {
    for (int i = 0; i < state->decision_count; i++)
        if (state->decisions[i].is_conflict)
            return true;
    return false;
}
