/* An A* search up through the gotos. Their surroundings give a lower bound, which is exact once the
 * token has been placed and the given part of the stack is used up. */
#include "core/derive/sampling/spine.h"

#include "core/base/queue.h"

typedef struct {
    StateId state;
    SymbolId symbol;
    int fixed; /* the index of `state` in the given stack; 0 also below it */
    int needs_token;
} Place;

typedef struct {
    Place place;
    int cost;
    int below;   /* the step before, or -1 */
    Level level; /* that led from there to here */
} Step;

typedef struct {
    StateId state;
    int cost;
} Walker;

typedef struct {
    Surroundings *surroundings;
    const Machine *machine;
    StackTop top;
    SymbolId token;
    VECTOR(Step) steps;
    Queue queue;
    Interner visited;
    VECTOR(Walker) walkers;
} SpineSearch;

static void offer(SpineSearch *search, Step step) {
    const Place *place = &step.place;
    int bound = 0;
    if (place->symbol != search->machine->grammar->rules[0].lhs) {
        const Word *context = goto_context(search->machine, place->state, place->symbol);
        if (place->needs_token && !bitset_has(context, search->token))
            return;
        bound = surrounding_of(search->surroundings, place->state, place->symbol)->cost;
    } else if (place->needs_token) {
        return;
    }
    queue_push(&search->queue, cost_add(step.cost, bound), search->steps.count);
    VECTOR_PUSH(&search->steps, step);
}

/* Moves the walkers from `first` on back over one symbol, and returns where the new ones start. */
static int walk_back(SpineSearch *search, int first, int fixed) {
    const Predecessors *predecessors = &search->surroundings->predecessors;
    const int end = search->walkers.count;
    for (int i = first; i < end; i++) {
        const Walker walker = search->walkers.items[i];
        const SymbolId symbol = search->machine->states[walker.state].symbol;
        if (fixed > 0) {
            VECTOR_PUSH(&search->walkers, (Walker){search->top.states[fixed - 1], walker.cost});
            continue;
        }
        for (int j = predecessors->starts[walker.state]; j < predecessors->starts[walker.state + 1];
             j++) {
            StateId before = predecessors->states[j];
            int penalty = transition_penalty(search->machine, before, symbol);
            VECTOR_PUSH(&search->walkers, (Walker){before, cost_add(walker.cost, penalty)});
        }
    }
    return end;
}

/* `step` has the place where its level's dot is. Offers each place where that rule can start. */
static void offer_starts(SpineSearch *search, Step step) {
    const Grammar *grammar = search->machine->grammar;
    const ItemId item = step.level.item;
    int cost = cost_add(step.cost + 1, search->surroundings->shortest.costs_before[item]);
    search->walkers.count = 0;
    VECTOR_PUSH(&search->walkers, (Walker){step.place.state, cost});
    int first = 0;
    for (int dot = item_dot(grammar, item); dot > 0; dot--) {
        first = walk_back(search, first, step.place.fixed);
        step.place.fixed = int_max(step.place.fixed - 1, 0);
    }
    step.place.symbol = item_rule(grammar, item)->lhs;
    for (int i = first; i < search->walkers.count; i++) {
        step.place.state = search->walkers.items[i].state;
        step.cost = search->walkers.items[i].cost;
        offer(search, step);
    }
}

/* Goes up through an item whose dot is before the step's nonterminal. */
static void climb_through(SpineSearch *search, int below, ItemId item) {
    const Grammar *grammar = search->machine->grammar;
    Shortest *shortest = &search->surroundings->shortest;
    const Step from = search->steps.items[below];
    Step step = {from.place, cost_add(from.cost, shortest->costs_after[item + 1]), below,
                 (Level){item, NO_LEAD}};
    if (!from.place.needs_token || grammar->items[item + 1].nullable)
        offer_starts(search, step);
    step.place.needs_token = false;
    for (ItemId next = item + 1;
         from.place.needs_token && bitset_has(grammar->items[next].first, search->token); next++) {
        const SymbolId symbol = grammar->items[next].next;
        if (bitset_has(grammar->symbols[symbol].first, search->token)) {
            step.level.lead = item_dot(grammar, next);
            step.cost = cost_add(cost_add(from.cost, shortest->costs_after[next + 1]),
                                 shortest_lead_cost(shortest, symbol, search->token));
            offer_starts(search, step);
        }
        if (!grammar->symbols[symbol].nullable)
            break;
    }
}

/* The items with the symbol after their dot are, one place on, the kernel of its successor. */
static const State *successor_state(const Machine *machine, StateId state, SymbolId symbol) {
    return &machine->states[machine_successor(machine, state, symbol)];
}

static void write_spine(const SpineSearch *search, int last, Spine *spine) {
    const Grammar *grammar = search->machine->grammar;
    spine->count = 0;
    for (int i = last; i >= 0; i = search->steps.items[i].below)
        if (search->steps.items[i].level.item != NO_ITEM)
            VECTOR_PUSH(spine, search->steps.items[i].level);
    for (int i = 0, j = spine->count - 1; i < j; i++, j--) {
        Level level = spine->items[i];
        spine->items[i] = spine->items[j];
        spine->items[j] = level;
    }
    Place place = search->steps.items[last].place;
    while (place.symbol != grammar->rules[0].lhs) {
        const Surrounding *around = surrounding_of(search->surroundings, place.state, place.symbol);
        VECTOR_PUSH(spine, (Level){around->item, NO_LEAD});
        place.state = around->start;
        place.symbol = item_rule(grammar, around->item)->lhs;
    }
}

static bool finish(SpineSearch *search, Spine *spine) {
    bool found = false;
    while (!found && search->queue.count > 0) {
        const int index = queue_pop(&search->queue);
        const Place place = search->steps.items[index].place;
        bool is_new = false;
        interner_add(&search->visited, &place, sizeof place, &is_new);
        found = !place.needs_token && place.fixed == 0;
        if (found) {
            write_spine(search, index, spine);
        } else if (is_new) {
            const State *after = successor_state(search->machine, place.state, place.symbol);
            for (int i = 0; i < after->kernel_count; i++)
                climb_through(search, index, after->kernel[i] - 1);
        }
    }
    VECTOR_FREE(&search->steps);
    VECTOR_FREE(&search->queue);
    VECTOR_FREE(&search->walkers);
    interner_free(&search->visited);
    return found;
}

bool spine_for_action(Surroundings *surroundings, StackTop top, Action action, SymbolId token,
                      Spine *spine) {
    const Machine *machine = surroundings->machine;
    SpineSearch search = {
        .surroundings = surroundings, .machine = machine, .top = top, .token = token};
    Place place = {top.states[top.count - 1], NO_SYMBOL, top.count - 1,
                   action.kind == ACTION_REDUCE};
    if (action.kind == ACTION_REDUCE) {
        ItemId item = rule_last_item(machine->grammar, action.target);
        offer_starts(&search, (Step){place, 0, -1, {item, NO_LEAD}});
    } else {
        const State *after = successor_state(machine, place.state, token);
        for (int i = 0; i < after->kernel_count; i++) {
            ItemId item = after->kernel[i] - 1;
            Level level = {item, item_dot(machine->grammar, item)};
            offer_starts(&search,
                         (Step){place, surroundings->shortest.costs_after[item], -1, level});
        }
    }
    return finish(&search, spine);
}

void spine_for_goto(Surroundings *surroundings, StateId state, SymbolId symbol, SymbolId token,
                    Spine *spine) {
    SpineSearch search = {
        .surroundings = surroundings, .machine = surroundings->machine, .token = token};
    offer(&search, (Step){{state, symbol, 0, token != NO_SYMBOL}, 0, -1, {NO_ITEM, NO_LEAD}});
    finish(&search, spine);
}

void spine_stack(const Machine *machine, const Spine *spine, IntVector *states) {
    states->count = 0;
    VECTOR_PUSH(states, 0);
    for (int level = spine->count - 1; level >= 0; level--) {
        const ItemId item = spine->items[level].item;
        for (ItemId passed = item_rule(machine->grammar, item)->first_item; passed < item; passed++)
            VECTOR_PUSH(states, machine_successor(machine, VECTOR_LAST(states),
                                                  machine->grammar->items[passed].next));
    }
}
