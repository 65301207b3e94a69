#include "core/derive/sampling/surroundings.h"

#include "core/base/queue.h"

static int goto_index(const Machine *machine, StateId state, SymbolId symbol) {
    return transitions_find(machine->states[state].gotos, machine->states[state].goto_count,
                            symbol);
}

const Word *goto_context(const Machine *machine, StateId state, SymbolId symbol) {
    int index = goto_index(machine, state, symbol);
    return index < 0 ? NULL : machine->states[state].goto_contexts[index];
}

const Surrounding *surrounding_of(const Surroundings *surroundings, StateId state,
                                  SymbolId symbol) {
    int index = goto_index(surroundings->machine, state, symbol);
    return index < 0 ? NULL : &surroundings->list[surroundings->first_gotos[state] + index];
}

int transition_penalty(const Machine *machine, StateId state, SymbolId symbol) {
    if (!grammar_is_token(machine->grammar, symbol))
        return 0;
    const Decision *decision = machine_decision(machine, state, symbol);
    return decision && decision->winner.kind != ACTION_SHIFT ? COST_AVOIDED : 0;
}

typedef struct {
    Surroundings *surroundings;
    int *reaches;     /* by rule, its length up to and with its last nonterminal */
    StateId *sources; /* by goto */
    Queue queue;
} Spread;

/* Offers the rule, started in a state, as the surrounding of each nonterminal in it. */
static void spread_through(Spread *spread, StateId start, RuleId id, int cost) {
    Surroundings *surroundings = spread->surroundings;
    const Machine *machine = surroundings->machine;
    const Shortest *shortest = &surroundings->shortest;
    const Rule *rule = &machine->grammar->rules[id];
    StateId state = start;
    for (int dot = 0; dot < spread->reaches[id]; dot++) {
        const SymbolId symbol = rule->rhs[dot];
        const ItemId item = rule->first_item + dot;
        if (grammar_is_token(machine->grammar, symbol)) {
            cost = cost_add(cost, transition_penalty(machine, state, symbol));
            state = machine_successor(machine, state, symbol);
            continue;
        }
        const int index = goto_index(machine, state, symbol);
        const int place = surroundings->first_gotos[state] + index;
        const int total = cost_add(
            cost + 1, cost_add(shortest->costs_before[item], shortest->costs_after[item + 1]));
        if (surroundings->list[place].cost == 0 || total < surroundings->list[place].cost) {
            surroundings->list[place] = (Surrounding){total, item, start};
            queue_push(&spread->queue, total, place);
        }
        state = machine->states[state].gotos[index].target;
    }
}

static int *find_reaches(const Grammar *grammar) {
    int *reaches = NEW(int, grammar->rule_count);
    for (RuleId id = 0; id < grammar->rule_count; id++)
        for (int i = 0; i < grammar->rules[id].length; i++)
            if (!grammar_is_token(grammar, grammar->rules[id].rhs[i]))
                reaches[id] = i + 1;
    return reaches;
}

static void spread_from_start(Surroundings *surroundings, int goto_count) {
    const Machine *machine = surroundings->machine;
    Spread spread = {surroundings, find_reaches(machine->grammar), NEW(StateId, goto_count), {0}};
    for (StateId state = 0; state < machine->total_count; state++)
        for (int i = 0; i < machine->states[state].goto_count; i++)
            spread.sources[surroundings->first_gotos[state] + i] = state;
    spread_through(&spread, 0, 0, 0);
    while (spread.queue.count > 0) {
        const int place = queue_pop(&spread.queue);
        const StateId state = spread.sources[place];
        if (state == NO_STATE)
            continue;
        spread.sources[place] = NO_STATE;
        Transition edge = machine->states[state].gotos[place - surroundings->first_gotos[state]];
        const Symbol *symbol = &machine->grammar->symbols[edge.symbol];
        for (int i = 0; i < symbol->rule_count; i++)
            if (spread.reaches[symbol->rules[i]] > 0)
                spread_through(&spread, state, symbol->rules[i], surroundings->list[place].cost);
    }
    VECTOR_FREE(&spread.queue);
    free(spread.sources);
    free(spread.reaches);
}

Surroundings *surroundings_find(const Machine *machine) {
    Surroundings *surroundings = NEW(Surroundings, 1);
    surroundings->machine = machine;
    surroundings->shortest = shortest_find(machine->grammar);
    surroundings->predecessors = predecessors_find(machine);
    surroundings->first_gotos = NEW(int, machine->total_count);
    int goto_count = 0;
    for (StateId state = 0; state < machine->total_count; state++) {
        surroundings->first_gotos[state] = goto_count;
        goto_count += machine->states[state].goto_count;
    }
    surroundings->list = NEW(Surrounding, goto_count);
    spread_from_start(surroundings, goto_count);
    return surroundings;
}

void surroundings_free(Surroundings *surroundings) {
    shortest_free(&surroundings->shortest);
    predecessors_free(&surroundings->predecessors);
    free(surroundings->first_gotos);
    free(surroundings->list);
    free(surroundings);
}
