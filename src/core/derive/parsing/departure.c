/* If some derivation starts with the parser's first n moves, then one starts with any fewer. So the
 * point of no return can be found by bisection, and only decisions need to be tried. It is seldom
 * far from the error, so the tries start there and go back in strides that double. */
#include "core/derive/parsing/departure.h"

#include "core/derive/parsing/table_parse.h"
#include "core/lr/contenders.h"
#include "core/lr/deferred.h"

#include <assert.h>

/* The first move that precedence has removed; or -1. */
static int first_overruled(const Machine *machine, const Postfix *derivation,
                           const IntVector *tokens, IntVector *stack) {
    postfix_stack(machine, derivation, 0, stack);
    for (int i = 0, position = 0; i < derivation->count - 1;
         position += move_shifts(derivation->items[i++])) {
        if (decision_overrules(
                machine_decision(machine, VECTOR_LAST(stack), token_at(tokens, position)),
                move_action(derivation->items[i])))
            return i;
        move_apply(machine, derivation->items[i], stack);
    }
    return -1;
}

Departure departure_of(const Machine *machine, const Postfix *parsed, const Postfix *derivation) {
    IntVector stack = {0}, tokens = {0};
    postfix_tokens(derivation, &tokens);
    const int overruled =
        machine->grammar->is_glr ? first_overruled(machine, derivation, &tokens, &stack) : -1;
    Departure found = {.move = overruled >= 0 ? overruled : postfix_common(parsed, derivation)};
    found.position = postfix_count_tokens(derivation, found.move);
    postfix_stack(machine, derivation, found.move, &stack);
    /* Where the tables reduce for ever, `parsed` stops short of the departure. */
    for (;; found.move++) {
        assert(found.move < derivation->count - 1);
        found.state = VECTOR_LAST(&stack);
        found.token = token_at(&tokens, found.position);
        found.needed = move_action(derivation->items[found.move]);
        const Decision *decision = machine_decision(machine, found.state, found.token);
        if (found.move < parsed->count && overruled < 0)
            found.taken = move_action(parsed->items[found.move]);
        else if (decision_is_deferred(decision))
            found.taken = (Action){ACTION_FORBID, 0};
        else
            found.taken = machine_action(machine, found.state, found.token);
        if (!action_alike(found.taken, found.needed))
            break;
        found.position += found.needed.kind == ACTION_SHIFT;
        move_apply(machine, derivation->items[found.move], &stack);
    }
    assert(machine_decision(machine, found.state, found.token));
    VECTOR_FREE(&stack);
    VECTOR_FREE(&tokens);
    return found;
}

/* The moves after the first `known` before which the parser had a choice, and 0 if `known` is -1.
 */
static IntVector find_choices(const Machine *machine, const IntVector *tokens,
                              const Postfix *parsed, int known) {
    IntVector choices = {0}, stack = {0};
    VECTOR_PUSH(&stack, 0);
    for (int move = 0, position = 0; move <= parsed->count; move++) {
        if (move > known && (move == 0 || machine_decision(machine, VECTOR_LAST(&stack),
                                                           token_at(tokens, position))))
            VECTOR_PUSH(&choices, move);
        if (move < parsed->count) {
            position += move_shifts(parsed->items[move]);
            move_apply(machine, parsed->items[move], &stack);
        }
    }
    VECTOR_FREE(&stack);
    return choices;
}

Recognition derivation_followed_longest(Recogniser *recogniser, const IntVector *tokens,
                                        const TableParse *parse, Postfix *derivation) {
    const Postfix *parsed = &parse->moves;
    if (parse->rival.count > 0)
        ints_assign(derivation, &parse->rival);
    bool is_derived = derivation->count > 0;
    if (recogniser->machine->grammar->is_glr)
        return is_derived ? DERIVED : recognise(recogniser, tokens, derivation);
    IntVector choices = find_choices(recogniser->machine, tokens, parsed,
                                     is_derived ? postfix_common(parsed, derivation) : -1);
    Postfix attempt = {0};
    Recognition result = NOT_DERIVED;
    /* The choices below `low` leave a derivation, and those from `high` on leave none. */
    for (int low = 0, high = choices.count, stride = 1;
         low < high && result != RECOGNITION_STOPPED;) {
        const int tried = low > 0 ? (low + high) / 2 : int_max(high - stride, 0);
        stride = int_min(2 * stride, choices.count);
        attempt.count = 0;
        ints_append(&attempt, parsed, 0, choices.items[tried]);
        result = recognise(recogniser, tokens, &attempt);
        if (result == DERIVED)
            low = tried + 1;
        else
            high = tried;
        is_derived |= result == DERIVED;
        if (result == DERIVED || (result == NOT_DERIVED && !is_derived && tried == 0))
            ints_assign(derivation, &attempt);
    }
    VECTOR_FREE(&attempt);
    VECTOR_FREE(&choices);
    return is_derived && result != RECOGNITION_STOPPED ? DERIVED : result;
}
