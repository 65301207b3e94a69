#include "core/derive/sampling/ancestry.h"

#include "core/base/queue.h"

/* What is kept counts as this many steps, so that a budget of steps bounds memory too. */
enum { STEPS_TO_KEEP = 4 };

Ancestry ancestry_open(Surroundings *surroundings, const bool *is_usable) {
    return (Ancestry){.machine = surroundings->machine,
                      .sets = state_sets_open(surroundings, false),
                      .is_usable = is_usable,
                      .item_visits = NEW(int, surroundings->machine->grammar->item_count)};
}

void ancestry_free(Ancestry *ancestry) {
    state_sets_free(ancestry->sets);
    interner_free(&ancestry->keys);
    VECTOR_FREE(&ancestry->ancestors);
    free(ancestry->item_visits);
    arena_free(&ancestry->arena);
}

Ancestor *ancestor_at(Ancestry *ancestry, SetId starts, SymbolId symbol) {
    const int key[] = {starts, symbol};
    const int id = interner_add(&ancestry->keys, key, sizeof key, NULL);
    if (id < ancestry->ancestors.count)
        return ancestry->ancestors.items[id];
    const Grammar *grammar = ancestry->machine->grammar;
    Ancestor *ancestor = ARENA_NEW(&ancestry->arena, Ancestor, 1);
    Word *context = ARENA_NEW(&ancestry->arena, Word, grammar->set_words);
    *ancestor = (Ancestor){starts, symbol, context, .parent_count = -1};
    int count = 0;
    const StateId *states = set_states(ancestry->sets, starts, &count);
    for (int i = 0; i < count && symbol != grammar->rules[0].lhs; i++) {
        const int cost = surrounding_of(ancestry->sets->surroundings, states[i], symbol)->cost;
        bitset_union(context, goto_context(ancestry->machine, states[i], symbol),
                     grammar->set_words);
        if (i == 0 || cost < ancestor->cost) {
            ancestor->cheapest = states[i];
            ancestor->cost = cost;
        }
    }
    ancestry->steps += count + STEPS_TO_KEEP * (grammar->set_words + STEPS_TO_KEEP);
    VECTOR_PUSH(&ancestry->ancestors, ancestor);
    return ancestor;
}

Ancestor *ancestor_of_item(Ancestry *ancestry, SetId states, ItemId item) {
    const Rule *rule = item_rule(ancestry->machine->grammar, item);
    for (int dot = item - rule->first_item; dot > 0; dot--, ancestry->steps++)
        states = set_before(ancestry->sets, states, rule->rhs[dot - 1]);
    return ancestor_at(ancestry, states, rule->lhs);
}

typedef struct {
    ItemId item;
    StateId state;
} Use;

static int compare_uses(const void *first, const void *second) {
    return ((const Use *)first)->item - ((const Use *)second)->item;
}

/* The items with the symbol after their dot are, one place on, the kernel of its successor. */
int ancestor_parents(Ancestry *ancestry, Ancestor *ancestor) {
    if (ancestor->parent_count >= 0)
        return ancestor->parent_count;
    const Machine *machine = ancestry->machine;
    VECTOR(Use) uses = {0};
    VECTOR_RESERVE(&uses, 1);
    int count = 0;
    const StateId *starts = set_states(ancestry->sets, ancestor->starts, &count);
    for (int i = 0; i < count && ancestor->symbol != machine->grammar->rules[0].lhs; i++) {
        const State *after =
            &machine->states[machine_successor(machine, starts[i], ancestor->symbol)];
        for (int k = 0; k < after->kernel_count; k++)
            if (ancestry->is_usable[machine->grammar->items[after->kernel[k]].rule])
                VECTOR_PUSH(&uses, (Use){after->kernel[k] - 1, starts[i]});
    }
    qsort(uses.items, (size_t)uses.count, sizeof(Use), compare_uses);
    VECTOR(Parent) parents = {0};
    IntVector states = {0};
    for (int i = 0; i < uses.count; i++) {
        const ItemId item = uses.items[i].item;
        VECTOR_PUSH(&states, uses.items[i].state);
        if (i + 1 < uses.count && uses.items[i + 1].item == item)
            continue;
        const SetId at = set_of(ancestry->sets, states.items, states.count);
        VECTOR_PUSH(&parents, (Parent){item, at, ancestor_of_item(ancestry, at, item)});
        states.count = 0;
    }
    ancestry->steps += 2 * uses.count + STEPS_TO_KEEP * parents.count;
    ancestor->parents = ARENA_COPY(&ancestry->arena, parents.items, parents.count);
    ancestor->parent_count = parents.count;
    VECTOR_FREE(&parents);
    VECTOR_FREE(&states);
    VECTOR_FREE(&uses);
    return ancestor->parent_count;
}

typedef struct {
    Ancestry *ancestry;
    VECTOR(Rung) rungs;
    IntVector costs; /* by rung: of the text that it and those below it add */
    Queue queue;     /* of rungs, by the cost of their whole sentence */
} Climber;

static void add_rungs(Climber *climber, Ancestor *ancestor, int below) {
    Ancestry *ancestry = climber->ancestry;
    const Shortest *shortest = &ancestry->sets->surroundings->shortest;
    ancestor->visit = ancestry->visit;
    for (int i = 0, count = ancestor_parents(ancestry, ancestor); i < count; i++) {
        const Parent *parent = &ancestor->parents[i];
        const int cost = cost_add(below < 0 ? 1 : climber->costs.items[below] + 1,
                                  cost_add(shortest->costs_before[parent->item],
                                           shortest->costs_after[parent->item + 1]));
        queue_push(&climber->queue, cost_add(cost, parent->above->cost), climber->rungs.count);
        VECTOR_PUSH(&climber->rungs, (Rung){parent, below});
        VECTOR_PUSH(&climber->costs, cost);
    }
}

const Climb *ancestor_climb(Ancestry *ancestry, Ancestor *ancestor, ClimbKind kind) {
    if (ancestor->climbs[kind])
        return ancestor->climbs[kind];
    const Grammar *grammar = ancestry->machine->grammar;
    Climber climber = {.ancestry = ancestry};
    IntVector choices = {0};
    ancestry->visit++;
    add_rungs(&climber, ancestor, -1);
    while (climber.queue.count > 0) {
        const int rung = queue_pop(&climber.queue);
        const Parent *parent = climber.rungs.items[rung].parent;
        const Item *tail = parent_tail(grammar, parent);
        const bool is_first = item_dot(grammar, parent->item) == 0;
        if (ancestry->item_visits[parent->item] != ancestry->visit &&
            (tail->next != NO_SYMBOL || (kind == CLIMB_FROM_START && !is_first)))
            VECTOR_PUSH(&choices, rung);
        ancestry->item_visits[parent->item] = ancestry->visit;
        if ((kind == CLIMB_FROM_END ? tail->nullable : is_first) &&
            parent->above->visit != ancestry->visit)
            add_rungs(&climber, parent->above, rung);
    }
    const Climb climb = {ARENA_COPY(&ancestry->arena, climber.rungs.items, climber.rungs.count),
                         climber.rungs.count,
                         ARENA_COPY(&ancestry->arena, choices.items, choices.count), choices.count};
    ancestry->steps += STEPS_TO_KEEP * climb.rung_count;
    VECTOR_FREE(&choices);
    VECTOR_FREE(&climber.rungs);
    VECTOR_FREE(&climber.costs);
    VECTOR_FREE(&climber.queue);
    return ancestor->climbs[kind] = ARENA_COPY(&ancestry->arena, &climb, 1);
}
