/* Parses a Phrase with every action allowed, its nonterminals taken whole. Whether that succeeds
 * depends on the symbols alone, so one state in which the phrase can start serves for all, and
 * answers are kept. Giving up is always safe. */
#include "core/explain/losses/prover.h"

enum {
    MOST_STACKS = 500,
    SPARE_HEIGHT = 4,
    READ = -1,
    END_OF_MOVES = -2,
    APPEND = -3,
    NO_ANSWER = -1
};

typedef struct {
    StackId stack;
    int from; /* the position before, or -1 */
    int move; /* a rule, READ or APPEND */
} Position;

typedef VECTOR(Position) Positions;

static const State *state_at(const Prover *prover, StackId stack) {
    return &prover->machine->states[engine_top(&prover->engine, stack).state];
}

static void offer(Prover *prover, Positions *positions, Position position) {
    while (prover->stack_visits.count <= position.stack)
        VECTOR_PUSH(&prover->stack_visits, 0);
    prover->steps += position.stack == NO_STACK ? 0 : 2;
    if (position.stack == NO_STACK || prover->stack_visits.items[position.stack] == prover->visit)
        return;
    prover->stack_visits.items[position.stack] = prover->visit;
    VECTOR_PUSH(positions, position);
}

static void offer_reduction(Prover *prover, const Phrase *phrase, Positions *positions, int from,
                            RuleId id) {
    const StackId stack = positions->items[from].stack;
    if (engine_top(&prover->engine, stack).depth - prover->grammar->rules[id].length <=
        phrase->before_count + phrase->after_count + SPARE_HEIGHT)
        offer(prover, positions, (Position){engine_reduce(&prover->engine, stack, id), from, id});
}

static void reduce_all(Prover *prover, const Phrase *phrase, Positions *positions, int first,
                       int read) {
    const Grammar *grammar = prover->grammar;
    const Symbol *next = read < phrase->after_count && !phrase->after[read].is_tail
                             ? &grammar->symbols[phrase->after[read].symbol]
                             : NULL;
    for (int from = first; from < positions->count && positions->count < MOST_STACKS; from++) {
        const State *state = state_at(prover, positions->items[from].stack);
        for (int i = 0; i < state->reduction_count; i++)
            if (!next || next->nullable ||
                bitset_overlap(state->reductions[i].context, next->first, grammar->set_words))
                offer_reduction(prover, phrase, positions, from, state->reductions[i].rule);
    }
}

static bool recurs_on_left(const Rule *rule) {
    return rule->length > 0 && rule->rhs[0] == rule->lhs;
}

/* Whether two such lists in a row are one: each way to start it is also a way to go on with it, as
 * in `l: 'a' | l 'a'`. */
static bool is_closed_list(Prover *prover, SymbolId id) {
    const Symbol *list = &prover->grammar->symbols[id];
    bool is_closed = list->rule_count > 1 && !list->nullable;
    for (int i = 0; i < list->rule_count && is_closed; i++) {
        const Rule *start = &prover->grammar->rules[list->rules[i]];
        is_closed = recurs_on_left(start);
        for (int j = 0; j < list->rule_count && !is_closed; j++, prover->steps++) {
            const Rule *step = &prover->grammar->rules[list->rules[j]];
            is_closed =
                recurs_on_left(step) && step->length == start->length + 1 &&
                memcmp(step->rhs + 1, start->rhs, (size_t)start->length * sizeof(SymbolId)) == 0;
        }
    }
    return is_closed;
}

static bool is_goal(const Prover *prover, const Phrase *phrase, StackId stack) {
    const StackEntry top = engine_top(&prover->engine, stack);
    return phrase->ancestor->symbol == prover->grammar->rules[0].lhs
               ? top.state == prover->machine->final_state
               : top.depth == 1 && state_at(prover, stack)->symbol == phrase->ancestor->symbol;
}

/* Returns where the moves start in `answer_moves`. */
static int keep_moves(Prover *prover, const Positions *positions, int goal) {
    IntVector *moves = &prover->answer_moves;
    const int start = moves->count;
    for (int at = goal; at > 0; at = positions->items[at].from)
        VECTOR_PUSH(moves, 0);
    for (int at = goal, i = moves->count; at > 0; at = positions->items[at].from)
        moves->items[--i] = positions->items[at].move;
    VECTOR_PUSH(moves, END_OF_MOVES);
    return start;
}

static int search(Prover *prover, const Phrase *phrase) {
    Engine *engine = &prover->engine;
    StackId stack = engine_push(engine, NO_STACK, phrase->ancestor->cheapest, NO_SUBTOKEN);
    for (int i = 0; i < phrase->before_count; i++)
        stack = engine_push_symbol(engine, stack, phrase->before[i]);
    prover->steps += 2 + 2 * phrase->before_count;
    Positions positions = {0};
    VECTOR_PUSH(&positions, (Position){stack, -1, READ});
    prover->visit++;
    int first = phrase->is_at_conflict && prover->winner.kind == ACTION_REDUCE;
    if (first)
        offer_reduction(prover, phrase, &positions, 0, prover->winner.target);
    if (first || !phrase->is_at_conflict)
        reduce_all(prover, phrase, &positions, first, 0);
    for (int read = 0; read < phrase->after_count; read++) {
        const int end = positions.count;
        prover->visit++;
        for (int from = first; from < end; from++) {
            const SymbolId symbol = phrase->after[read].symbol;
            stack = positions.items[from].stack;
            const bool is_tail = phrase->after[read].is_tail;
            if (!is_tail)
                offer(prover, &positions,
                      (Position){engine_push_symbol(engine, stack, symbol), from, READ});
            if (engine_top(engine, stack).depth > 0 && state_at(prover, stack)->symbol == symbol &&
                (is_tail || is_closed_list(prover, symbol)))
                offer(prover, &positions, (Position){stack, from, APPEND});
        }
        first = end;
        reduce_all(prover, phrase, &positions, first, read + 1);
    }
    int answer = NO_ANSWER;
    for (int at = int_max(first, phrase->is_at_conflict); at < positions.count && answer < 0; at++)
        if (is_goal(prover, phrase, positions.items[at].stack))
            answer = keep_moves(prover, &positions, at);
    VECTOR_FREE(&positions);
    return answer;
}

/* The token ahead of a reduction, or NO_SYMBOL if it is not known. */
static SymbolId token_ahead(const Prover *prover, const Phrase *phrase, int read) {
    if (read == 0 && phrase->is_at_conflict)
        return prover->suspect.token;
    return read < phrase->after_count &&
                   grammar_is_token(prover->grammar, phrase->after[read].symbol)
               ? phrase->after[read].symbol
               : NO_SYMBOL;
}

/* The elements of the awaited list go onto the one on the stack, whose states are `top`. */
static void need_appending(Prover *prover, Awaited list, SetId top) {
    StateSets *sets = prover->ancestry->sets;
    const Symbol *symbol = &prover->grammar->symbols[list.symbol];
    for (int r = 0; r < symbol->rule_count; r++) {
        const Rule *rule = &prover->grammar->rules[symbol->rules[r]];
        SetId old = recurs_on_left(rule) ? set_after(sets, list.at, list.symbol) : list.at,
              turned = top;
        for (int i = recurs_on_left(rule); i < rule->length; i++, prover->steps++) {
            if (grammar_is_token(prover->grammar, rule->rhs[i]))
                prover_need(prover, NEED_ACTION, turned, rule->rhs[i], NO_RULE);
            else
                prover_need(prover, NEED_PHRASES, old, turned, rule->rhs[i]);
            old = set_after(sets, old, rule->rhs[i]);
            turned = set_after(sets, turned, rule->rhs[i]);
        }
        if (recurs_on_left(rule))
            prover_need(prover, NEED_ACTION, turned, NO_SYMBOL, symbol->rules[r]);
    }
}

/* Makes the moves again, from all the states in which the phrase can start. */
static void add_needs(Prover *prover, const Phrase *phrase, const int *moves) {
    StateSets *sets = prover->ancestry->sets;
    IntVector *stack = &prover->key;
    stack->count = 0;
    VECTOR_PUSH(stack, phrase->ancestor->starts);
    for (int i = 0; i < phrase->before_count; i++)
        VECTOR_PUSH(stack, set_after(sets, VECTOR_LAST(stack), phrase->before[i]));
    for (int read = 0; *moves != END_OF_MOVES; moves++, prover->steps++) {
        const SetId top = VECTOR_LAST(stack);
        if (*moves == APPEND) {
            const Awaited added = phrase->after[read++];
            if (added.is_tail)
                prover_need(prover, NEED_TAILS, added.at, stack->items[stack->count - 2],
                            added.symbol);
            else
                need_appending(prover, added, top);
            continue;
        }
        const Rule *rule = *moves == READ ? NULL : &prover->grammar->rules[*moves];
        const SymbolId symbol = rule ? rule->lhs : phrase->after[read].symbol;
        if (rule)
            prover_need_beside(prover, original_after(prover, phrase, read), NEED_ACTION, top,
                               token_ahead(prover, phrase, read), *moves);
        else if (grammar_is_token(prover->grammar, symbol))
            prover_need(prover, NEED_ACTION, top, symbol, NO_RULE);
        else
            prover_need(prover, NEED_PHRASES, phrase->after[read].at, top, symbol);
        read += !rule;
        stack->count -= rule ? rule->length : 0;
        VECTOR_PUSH(stack, set_after(sets, VECTOR_LAST(stack), symbol));
    }
}

bool phrase_rederive(Prover *prover, const Phrase *phrase) {
    IntVector *key = &prover->key;
    key->count = 0;
    VECTOR_PUSH(key, phrase->ancestor->symbol);
    VECTOR_PUSH(key, !phrase->is_at_conflict                ? END_OF_MOVES
                     : prover->winner.kind == ACTION_REDUCE ? prover->winner.target
                                                            : READ);
    VECTOR_PUSH(key, phrase->before_count);
    for (int i = 0; i < phrase->before_count; i++)
        VECTOR_PUSH(key, phrase->before[i]);
    for (int i = 0; i < phrase->after_count; i++)
        VECTOR_PUSH(key, 2 * phrase->after[i].symbol + phrase->after[i].is_tail);
    prover->steps += key->count;
    const int question =
        interner_add(&prover->questions, key->items, (size_t)key->count * sizeof(int), NULL);
    if (question == prover->answers.count)
        VECTOR_PUSH(&prover->answers, search(prover, phrase));
    const int answer = prover->answers.items[question];
    if (answer != NO_ANSWER)
        add_needs(prover, phrase, &prover->answer_moves.items[answer]);
    return answer != NO_ANSWER;
}
