#include "core/explain/proofs/completion.h"

#include "core/derive/sampling/spine.h"

#include <assert.h>

/* Appends the cheapest way to end a run, and leaves in `spine` the rules that it completes. */
static void end_run(Surroundings *surroundings, const IntVector *stack, Postfix *moves,
                    Spine *spine) {
    const Machine *machine = surroundings->machine;
    const Grammar *grammar = machine->grammar;
    assert(moves->count > 0 && move_shifts(VECTOR_LAST(moves)));
    IntVector states = {0};
    ints_assign(&states, stack);
    for (int i = 0; i < moves->count - 1; i++)
        move_apply(machine, moves->items[i], &states);
    spine_for_action(surroundings, (StackTop){states.items, states.count},
                     (Action){ACTION_SHIFT, 0}, move_token(VECTOR_LAST(moves)), spine);
    for (int level = 0; level < spine->count; level++) {
        const Item *item = &grammar->items[spine->items[level].item + 1];
        for (; item->next != NO_SYMBOL; item++)
            VECTOR_PUSH(moves, move_shifting(item->next));
        VECTOR_PUSH(moves, item->rule);
    }
    VECTOR_FREE(&states);
}

/* The stack at the conflict under a spine that the run ended with. */
static void extend_stack(const Machine *machine, const Spine *spine, const Postfix *run,
                         IntVector *stack) {
    int height = stack->count;
    for (const PostfixMove *move = run->items; move < &VECTOR_LAST(run); move++)
        height += move_shifts(*move) ? 1 : 1 - machine->grammar->rules[*move].length;
    IntVector whole = {0};
    spine_stack(machine, spine, &whole);
    whole.count -= height;
    assert(whole.count >= 0 && whole.items[whole.count] == stack->items[0]);
    ints_append(&whole, stack, 0, stack->count);
    VECTOR_FREE(stack);
    *stack = whole;
}

static SymbolId read_next(const Postfix *moves, int *index) {
    while (*index < moves->count && !move_shifts(moves->items[*index]))
        ++*index;
    return *index < moves->count ? move_token(moves->items[(*index)++]) : NO_SYMBOL;
}

static void compare_endings(Completion *completion) {
    for (int first = 0, second = 0;; completion->shared++) {
        const SymbolId symbol = read_next(&completion->moves[0], &first);
        if (symbol != read_next(&completion->moves[1], &second))
            return;
        if (symbol == NO_SYMBOL)
            break;
    }
    completion->read_alike = true;
}

Completion completion_find(Surroundings *surroundings, const Pumping *pumping) {
    assert(pumping->stack.count > 0);
    Completion completion = {0};
    IntVector states = {0};
    Spine spine = {0};
    for (int i = pumping->stack.count - 1; i >= 0; i--)
        VECTOR_PUSH(&states, pumping->stack.items[i]);
    for (int side = 0; side < 2; side++) {
        ints_assign(&completion.moves[side], &pumping->moves[side]);
        end_run(surroundings, &states, &completion.moves[side], &spine);
        if (side == 0)
            extend_stack(surroundings->machine, &spine, &pumping->moves[0], &states);
    }
    for (int i = 1; i < states.count; i++)
        VECTOR_PUSH(&completion.stack, surroundings->machine->states[states.items[i]].symbol);
    compare_endings(&completion);
    VECTOR_FREE(&states);
    VECTOR_FREE(&spine);
    return completion;
}

void completion_free(Completion *completion) {
    VECTOR_FREE(&completion->stack);
    VECTOR_FREE(&completion->moves[0]);
    VECTOR_FREE(&completion->moves[1]);
}
