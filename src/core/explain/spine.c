/* An A* search up through the gotos. Their surroundings give a lower bound, which is exact once the
 * token has been placed and the given part of the stack is used up. */
#include "core/explain/spine.h"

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
} Climb;

static void offer(Climb *climb, Step step) {
    const Place *place = &step.place;
    int bound = 0;
    if (place->symbol != climb->machine->grammar->rules[0].lhs) {
        const Word *context = goto_context(climb->machine, place->state, place->symbol);
        if (place->needs_token && !bitset_has(context, climb->token))
            return;
        bound = surrounding_of(climb->surroundings, place->state, place->symbol)->cost;
    } else if (place->needs_token) {
        return;
    }
    queue_push(&climb->queue, cost_add(step.cost, bound), climb->steps.count);
    VECTOR_PUSH(&climb->steps, step);
}

/* Moves the walkers from `first` on back over one symbol, and returns where the new ones start. */
static int walk_back(Climb *climb, int first, int fixed) {
    const Predecessors *predecessors = &climb->surroundings->predecessors;
    const int end = climb->walkers.count;
    for (int i = first; i < end; i++) {
        const Walker walker = climb->walkers.items[i];
        const SymbolId symbol = climb->machine->states[walker.state].symbol;
        if (fixed > 0) {
            VECTOR_PUSH(&climb->walkers, (Walker){climb->top.states[fixed - 1], walker.cost});
            continue;
        }
        for (int j = predecessors->starts[walker.state]; j < predecessors->starts[walker.state + 1];
             j++) {
            StateId before = predecessors->states[j];
            int penalty = transition_penalty(climb->machine, before, symbol);
            VECTOR_PUSH(&climb->walkers, (Walker){before, cost_add(walker.cost, penalty)});
        }
    }
    return end;
}

/* `step` has the place where its level's dot is. Offers each place where that rule can start. */
static void offer_starts(Climb *climb, Step step) {
    const Grammar *grammar = climb->machine->grammar;
    const ItemId item = step.level.item;
    int cost = cost_add(step.cost + 1, climb->surroundings->shortest.costs_before[item]);
    climb->walkers.count = 0;
    VECTOR_PUSH(&climb->walkers, (Walker){step.place.state, cost});
    int first = 0;
    for (int dot = item_dot(grammar, item); dot > 0; dot--) {
        first = walk_back(climb, first, step.place.fixed);
        step.place.fixed = int_max(step.place.fixed - 1, 0);
    }
    step.place.symbol = item_rule(grammar, item)->lhs;
    for (int i = first; i < climb->walkers.count; i++) {
        step.place.state = climb->walkers.items[i].state;
        step.cost = climb->walkers.items[i].cost;
        offer(climb, step);
    }
}

/* Goes up through an item whose dot is before the step's nonterminal. */
static void climb_through(Climb *climb, int below, ItemId item) {
    const Grammar *grammar = climb->machine->grammar;
    Shortest *shortest = &climb->surroundings->shortest;
    const Step from = climb->steps.items[below];
    Step step = {from.place, cost_add(from.cost, shortest->costs_after[item + 1]), below,
                 (Level){item, NO_LEAD}};
    if (!from.place.needs_token || grammar->items[item + 1].nullable)
        offer_starts(climb, step);
    step.place.needs_token = false;
    for (ItemId next = item + 1;
         from.place.needs_token && bitset_has(grammar->items[next].first, climb->token); next++) {
        const SymbolId symbol = grammar->items[next].next;
        if (bitset_has(grammar->symbols[symbol].first, climb->token)) {
            step.level.lead = item_dot(grammar, next);
            step.cost = cost_add(cost_add(from.cost, shortest->costs_after[next + 1]),
                                 shortest_lead_cost(shortest, symbol, climb->token));
            offer_starts(climb, step);
        }
        if (!grammar->symbols[symbol].nullable)
            break;
    }
}

/* The items with the symbol after their dot are, one place on, the kernel of its successor. */
static const State *successor_state(const Machine *machine, StateId state, SymbolId symbol) {
    return &machine->states[machine_successor(machine, state, symbol)];
}

static void write_spine(const Climb *climb, int last, Spine *spine) {
    const Grammar *grammar = climb->machine->grammar;
    spine->count = 0;
    for (int i = last; i >= 0; i = climb->steps.items[i].below)
        if (climb->steps.items[i].level.item != NO_ITEM)
            VECTOR_PUSH(spine, climb->steps.items[i].level);
    for (int i = 0, j = spine->count - 1; i < j; i++, j--) {
        Level level = spine->items[i];
        spine->items[i] = spine->items[j];
        spine->items[j] = level;
    }
    Place place = climb->steps.items[last].place;
    while (place.symbol != grammar->rules[0].lhs) {
        const Surrounding *around = surrounding_of(climb->surroundings, place.state, place.symbol);
        VECTOR_PUSH(spine, (Level){around->item, NO_LEAD});
        place.state = around->start;
        place.symbol = item_rule(grammar, around->item)->lhs;
    }
}

static bool finish(Climb *climb, Spine *spine) {
    bool found = false;
    while (!found && climb->queue.count > 0) {
        const int index = queue_pop(&climb->queue);
        const Place place = climb->steps.items[index].place;
        bool is_new = false;
        interner_add(&climb->visited, &place, sizeof place, &is_new);
        found = !place.needs_token && place.fixed == 0;
        if (found) {
            write_spine(climb, index, spine);
        } else if (is_new) {
            const State *after = successor_state(climb->machine, place.state, place.symbol);
            for (int i = 0; i < after->kernel_count; i++)
                climb_through(climb, index, after->kernel[i] - 1);
        }
    }
    VECTOR_FREE(&climb->steps);
    VECTOR_FREE(&climb->queue);
    VECTOR_FREE(&climb->walkers);
    interner_free(&climb->visited);
    return found;
}

bool spine_for_action(Surroundings *surroundings, StackTop top, Action action, SymbolId token,
                      Spine *spine) {
    const Machine *machine = surroundings->machine;
    Climb climb = {.surroundings = surroundings, .machine = machine, .top = top, .token = token};
    Place place = {top.states[top.count - 1], NO_SYMBOL, top.count - 1,
                   action.kind == ACTION_REDUCE};
    if (action.kind == ACTION_REDUCE) {
        ItemId item = rule_last_item(machine->grammar, action.target);
        offer_starts(&climb, (Step){place, 0, -1, {item, NO_LEAD}});
    } else {
        const State *after = successor_state(machine, place.state, token);
        for (int i = 0; i < after->kernel_count; i++) {
            ItemId item = after->kernel[i] - 1;
            Level level = {item, item_dot(machine->grammar, item)};
            offer_starts(&climb,
                         (Step){place, surroundings->shortest.costs_after[item], -1, level});
        }
    }
    return finish(&climb, spine);
}

void spine_for_goto(Surroundings *surroundings, StateId state, SymbolId symbol, SymbolId token,
                    Spine *spine) {
    Climb climb = {.surroundings = surroundings, .machine = surroundings->machine, .token = token};
    offer(&climb, (Step){{state, symbol, 0, token != NO_SYMBOL}, 0, -1, {NO_ITEM, NO_LEAD}});
    finish(&climb, spine);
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
