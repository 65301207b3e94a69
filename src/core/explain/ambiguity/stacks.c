#include "core/explain/ambiguity/stacks.h"

/* Returns the id of the stack, which the caller must add if it is `list.count`. */
static SetStackId find(Stacks *stacks, SetStackId rest, SymbolId symbol, bool is_base) {
    const int key[] = {rest, is_base ? ~symbol : symbol};
    return interner_add(&stacks->keys, key, sizeof key, NULL);
}

Stacks stacks_open(StateSets *sets, SetId conflict) {
    Stacks stacks = {.sets = sets};
    find(&stacks, -1, 0, true);
    VECTOR_PUSH(&stacks.list, (Stack){NO_SYMBOL, -1, FIRST_BASE, 0, 0, conflict, conflict, 0});
    return stacks;
}

void stacks_free(Stacks *stacks) {
    VECTOR_FREE(&stacks->list);
    interner_free(&stacks->keys);
}

/* Walks down for as long as the symbols above rule out some of the states below. */
static SetId find_bottoms(Stacks *stacks, const Stack *stack) {
    for (SetId alive = stack->tops;; stack = &stacks->list.items[stack->rest]) {
        const Stack *rest = &stacks->list.items[stack->rest];
        stacks->walked++;
        if (rest->tops < stacks->sets->machine->total_count)
            return rest->bottoms;
        alive =
            set_common(stacks->sets, set_before(stacks->sets, alive, stack->symbol), rest->tops);
        if (alive == rest->tops)
            return rest->bottoms;
        if (rest->height == 0)
            return alive;
    }
}

static int count_missing(Stacks *stacks, const Stack *stack) {
    if (stack->height == 1 && !grammar_is_token(stacks->sets->machine->grammar, stack->symbol))
        return 0;
    const SetRemainders remainders = set_remainders(stacks->sets, stack->tops);
    int least = COST_MOST;
    for (int i = 0; i < remainders.count; i++) {
        const Stack *below = stack;
        for (int dot = remainders.list[i].dot; dot > 0 && below->height > 0; dot--)
            below = &stacks->list.items[below->rest];
        /* The phrase that the item completes is itself one of the symbols missing below it. */
        least = int_min(least, remainders.list[i].missing + int_max(below->missing - 1, 0));
    }
    return least;
}

SetStackId stack_push(Stacks *stacks, SetStackId stack, SymbolId symbol) {
    const SetStackId id = find(stacks, stack, symbol, false);
    if (id == stacks->list.count) {
        Stack pushed = stacks->list.items[stack];
        pushed.symbol = symbol;
        pushed.rest = stack;
        pushed.height++;
        pushed.tops = set_after(stacks->sets, pushed.tops, symbol);
        pushed.bottoms = find_bottoms(stacks, &pushed);
        pushed.missing = count_missing(stacks, &pushed);
        VECTOR_PUSH(&stacks->list, pushed);
    }
    return id;
}

static SetStackId deepen(Stacks *stacks, SetStackId base, SymbolId symbol) {
    const SetStackId id = find(stacks, base, symbol, true);
    if (id == stacks->list.count) {
        const Stack above = stacks->list.items[base];
        SetId states = set_before(stacks->sets, above.tops, symbol);
        VECTOR_PUSH(&stacks->list,
                    (Stack){symbol, base, id, 0, above.depth + 1, states, states, 0});
    }
    return id;
}

SetStackId stack_reduce(Stacks *stacks, SetStackId stack, RuleId rule) {
    const Rule *reduced = &stacks->sets->machine->grammar->rules[rule];
    stacks->walked += reduced->length;
    for (int i = reduced->length - 1; i >= 0; i--)
        stack = stacks->list.items[stack].height > 0 ? stacks->list.items[stack].rest
                                                     : deepen(stacks, stack, reduced->rhs[i]);
    return stack_push(stacks, stack, reduced->lhs);
}

bool stacks_agree(Stacks *stacks, SetStackId a, SetStackId b) {
    const Stack *list = stacks->list.items;
    const Stack *deep = &list[list[a].depth >= list[b].depth ? a : b];
    const Stack *shallow = &list[list[a].depth >= list[b].depth ? b : a];
    SetId states = deep->bottoms;
    SetStackId base = deep->base;
    stacks->walked += deep->depth - shallow->depth;
    for (; list[base].depth > shallow->depth; base = list[base].rest)
        states = set_after(stacks->sets, states, list[base].symbol);
    return base == shallow->base && set_common(stacks->sets, states, shallow->bottoms) != NO_SET;
}
