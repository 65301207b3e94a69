#include "brute_parser.h"

#include "fixtures.h"

enum { MOST_MOVES = 2000, MOST_EMPTY_PHRASES = 4, MOST_MOMENTS = 20000 };

typedef enum { CANNOT, CAN, TOO_HARD } Answer;

bool word_next(SmallWord *word) {
    const size_t length = strlen(word->letters);
    for (size_t i = 0; i < length; i++) {
        if (word->letters[i]++ != 'c')
            return true;
        word->letters[i] = 'a';
    }
    if (length < LONGEST_WORD)
        word->letters[length] = 'a';
    return length < LONGEST_WORD;
}

void word_tokens(const Grammar *grammar, const SmallWord *word, IntVector *tokens) {
    tokens->count = 0;
    for (const char *letter = word->letters; *letter; letter++)
        VECTOR_PUSH(tokens, grammar_find_symbol(grammar, (char[]){*letter, 0}));
    VECTOR_PUSH(tokens, SYMBOL_END);
}

const char *spell_tokens(const Grammar *grammar, const IntVector *tokens) {
    Buffer text = {0};
    for (int i = 0; i < tokens->count - 1; i++)
        buffer_printf(&text, i ? " %s" : "%s", grammar->symbols[tokens->items[i]].name);
    return fixture_string(&text);
}

bool sentences_have(const PackedSet *sentences, const IntVector *tokens) {
    Packed packed = 0;
    for (int i = 0; i < tokens->count - 1; i++)
        packed |= (Packed)(tokens->items[i] + 1) << 4 * i;
    return packed_set_has(sentences, packed);
}

/* A parser at one moment: its states, and above them the position in the input. */
typedef IntVector Moment;

static StateId top_of(const Moment *moment) {
    return moment->items[moment->count - 2];
}

static bool take(const Machine *machine, const IntVector *tokens, Action action, Moment *moment) {
    const int position = VECTOR_POP(moment);
    const Rule *rule =
        action.kind == ACTION_REDUCE ? &machine->grammar->rules[action.target] : NULL;
    moment->count -= rule ? rule->length : 0;
    const StateId next =
        machine_successor(machine, VECTOR_LAST(moment), rule ? rule->lhs : tokens->items[position]);
    VECTOR_PUSH(moment, next);
    VECTOR_PUSH(moment, position + !rule);
    return next != NO_STATE;
}

static Moment first_moment(void) {
    Moment moment = {0};
    VECTOR_PUSH(&moment, 0);
    VECTOR_PUSH(&moment, 0);
    return moment;
}

static Action own_action(const Machine *machine, const IntVector *tokens, const Moment *moment) {
    return machine_action(machine, top_of(moment), tokens->items[VECTOR_LAST(moment)]);
}

static bool is_move(Action action) {
    return action.kind == ACTION_SHIFT || action.kind == ACTION_REDUCE;
}

bool brute_accepts(const Machine *machine, const IntVector *tokens, Postfix *moves) {
    Moment moment = first_moment();
    if (moves)
        moves->count = 0;
    for (int i = 0; i < MOST_MOVES && VECTOR_LAST(&moment) < tokens->count; i++) {
        const Action action = own_action(machine, tokens, &moment);
        if (!is_move(action))
            break;
        if (moves)
            VECTOR_PUSH(moves, action.kind == ACTION_SHIFT
                                   ? move_shifting(tokens->items[VECTOR_LAST(&moment)])
                                   : action.target);
        take(machine, tokens, action, &moment);
    }
    const bool accepts = VECTOR_LAST(&moment) == tokens->count;
    if (moves && accepts)
        VECTOR_PUSH(moves, 0);
    VECTOR_FREE(&moment);
    return accepts;
}

bool brute_is_derivation(const Grammar *grammar, const Postfix *moves, const IntVector *tokens) {
    IntVector stack = {0};
    int position = 0;
    bool is_sound = true;
    for (int i = 0; i < moves->count && is_sound; i++) {
        const PostfixMove move = moves->items[i];
        if (move_shifts(move)) {
            is_sound = position < tokens->count && tokens->items[position++] == move_token(move);
            VECTOR_PUSH(&stack, move_token(move));
            continue;
        }
        for (int j = grammar->rules[move].length - 1; j >= 0 && is_sound; j--)
            is_sound = stack.count > 0 && VECTOR_POP(&stack) == grammar->rules[move].rhs[j];
        VECTOR_PUSH(&stack, grammar->rules[move].lhs);
    }
    is_sound = is_sound && position == tokens->count && stack.count == 1 &&
               stack.items[0] == grammar->rules[0].lhs;
    VECTOR_FREE(&stack);
    return is_sound;
}

/* Stacks are kept lower than some bound, since empty rules can pile up without end. */
static Answer can_finish(const Machine *machine, const IntVector *tokens, const Moment *from,
                         ActionTest *test, const void *context) {
    const int highest = from->count + tokens->count - VECTOR_LAST(from) + MOST_EMPTY_PHRASES;
    Interner seen = {0};
    Moment moment = {0};
    interner_add(&seen, from->items, (size_t)from->count * sizeof(int), NULL);
    bool can = VECTOR_LAST(from) == tokens->count;
    for (int next = 0; next < int_min(seen.keys.count, MOST_MOMENTS) && !can; next++) {
        const Moment known = {(int *)seen.keys.items[next].bytes,
                              (int)(seen.keys.items[next].size / sizeof(int)), 0};
        const State *state = &machine->states[top_of(&known)];
        for (int i = -1; i < state->reduction_count && !can; i++) {
            ints_assign(&moment, &known);
            const Action action = i < 0 ? (Action){ACTION_SHIFT, 0}
                                        : (Action){ACTION_REDUCE, state->reductions[i].rule};
            if ((test &&
                 !test(context, top_of(&known), tokens->items[VECTOR_LAST(&known)], action)) ||
                !take(machine, tokens, action, &moment) || moment.count > highest)
                continue;
            can = VECTOR_LAST(&moment) == tokens->count;
            interner_add(&seen, moment.items, (size_t)moment.count * sizeof(int), NULL);
        }
    }
    const Answer answer = can ? CAN : seen.keys.count > MOST_MOMENTS ? TOO_HARD : CANNOT;
    VECTOR_FREE(&moment);
    interner_free(&seen);
    return answer;
}

static Answer can_finish_by(const Machine *machine, const IntVector *tokens, const Moment *from,
                            Action action) {
    Moment moment = {0};
    ints_assign(&moment, from);
    const Answer answer = is_move(action) && take(machine, tokens, action, &moment)
                              ? can_finish(machine, tokens, &moment, NULL, NULL)
                              : CANNOT;
    VECTOR_FREE(&moment);
    return answer;
}

bool brute_derives_by(const Machine *machine, const IntVector *tokens, ActionTest *test,
                      const void *context) {
    Moment moment = first_moment();
    const Answer answer = can_finish(machine, tokens, &moment, test, context);
    VECTOR_FREE(&moment);
    return answer == CAN;
}

NoReturn brute_no_return(const Machine *machine, const IntVector *tokens) {
    enum { MOST_HOPEFUL_MOVES = 60 }; /* past these the parser is reducing for ever */
    Moment moment = first_moment();
    NoReturn found = {0};
    for (;; found.move++) {
        const Action action = own_action(machine, tokens, &moment);
        found.state = top_of(&moment);
        found.token = tokens->items[VECTOR_LAST(&moment)];
        const Decision *decision = machine_decision(machine, found.state, found.token);
        const Answer answer = decision ? can_finish_by(machine, tokens, &moment, action) : CAN;
        if (answer == TOO_HARD || found.move == MOST_HOPEFUL_MOVES) {
            found.state = NO_STATE;
            break;
        }
        if (answer == CAN) {
            take(machine, tokens, action, &moment);
            continue;
        }
        for (int i = 0; i < decision->contender_count; i++)
            found.by_default |=
                decision->contenders[i].fate == FATE_LOST_BY_DEFAULT &&
                can_finish_by(machine, tokens, &moment, decision->contenders[i].action) == CAN;
        break;
    }
    VECTOR_FREE(&moment);
    return found;
}
