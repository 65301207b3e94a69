/* Two parsers start at the conflict, take one action each, and then read the same symbols. If both
 * end with one and the same nonterminal on their stacks, what they have read is ambiguous.
 *
 * The parsers move from set of states to set of states, over all left contexts at once, so they
 * never have to guess which rule or which state they are in. Every move is a step of a derivation,
 * so the order of the search affects only what is found in time. */
#include "core/explain/ambiguity/ambiguity.h"

#include "core/base/queue.h"
#include "core/explain/ambiguity/stacks.h"

#include <limits.h>

/* What puts a position back in the queue. */
enum {
    WEIGHT_READ = 4,    /* each symbol after the conflict */
    WEIGHT_POPPED = 4,  /* each symbol before it */
    WEIGHT_LAG = 4,     /* each of those that only one parser has popped */
    WEIGHT_MISSING = 8, /* see Stack.missing */
    WEIGHT_HEIGHT = 2,
    WEIGHT_EMPTY = 1,   /* a reduction by an empty rule */
    WEIGHT_DETOUR = 48, /* see is_detour; also the error token */
    /* Each doubling of the positions met with the same states on top. Without it the search drowns
     * in the ways to combine a language's operators. */
    WEIGHT_FAMILIAR = 16
};

/* A step is one position, or so many symbols looked at or passed over: steps bound the time. */
enum { SYMBOLS_PER_STEP = 8, PASSED_PER_STEP = 64 };

typedef enum {
    TURN_EITHER,
    TURN_FIRST, /* the second parser waits to shift */
    TURN_SECOND,
    TURN_DETOUR /* both shift a symbol that was put off */
} Turn;

typedef struct {
    SetStackId stacks[2];
    TokensId next; /* the tokens that fit the reductions since the last shift */
    Turn turn;
} Position;

enum { BOTH_SIDES = 2, NO_SIDE };

typedef struct {
    int from; /* the position before, or -1 */
    int cost;
    int side; /* that moved */
    int what; /* the rule that one side reduced, or the symbol that both read */
} Arrival;

typedef struct {
    const AmbiguityQuery *query;
    StateSets *sets;
    const Grammar *grammar;
    Stacks stacks;
    Interner positions;
    VECTOR(Arrival) arrivals; /* by position */
    Queue queue;
    Interner top_pairs;
    IntVector times_met; /* by pair of tops */
    int steps;
    int goal; /* or -1 */
} Search;

static Position position_at(const Search *search, int id) {
    return *(const Position *)search->positions.keys.items[id].bytes;
}

static const Stack *stack_of(const Search *search, const Position *position, int side) {
    return &search->stacks.list.items[position->stacks[side]];
}

static const SetMoves *moves_of(Search *search, const Position *position, int side) {
    return set_moves(search->sets, stack_of(search, position, side)->tops);
}

/* The conflict's token must have been read, or be able to follow the phrase. */
static bool has_room_for_token(const Search *search, int id, const Stack *stack) {
    for (; id >= 0; id = search->arrivals.items[id].from)
        if (search->arrivals.items[id].side == BOTH_SIDES)
            return true;
    int count = 0;
    const StateId *bottoms = set_states(search->sets, stack->bottoms, &count);
    for (int i = 0; i < count; i++)
        if (bitset_has(goto_context(search->sets->machine, bottoms[i], stack->symbol),
                       search->query->token))
            return true;
    return false;
}

/* The final state has no reduction, so parsers that accept never get to hold one nonterminal. */
static bool accepts(const Search *search, const Stack *stack) {
    int count = 0;
    const StateId *tops = set_states(search->sets, stack->tops, &count);
    return count == 1 && tops[0] == search->sets->machine->final_state;
}

static bool is_goal(const Search *search, int id, const Stack *a, const Stack *b) {
    if (accepts(search, a) && accepts(search, b))
        return true;
    return a == b && a->height == 1 && !grammar_is_token(search->grammar, a->symbol) &&
           has_room_for_token(search, id, a);
}

static int add_position(Search *search, Position position, Arrival arrival) {
    bool is_new = false;
    const int id = interner_add(&search->positions, &position, sizeof position, &is_new);
    if (!is_new)
        return -1;
    VECTOR_PUSH(&search->arrivals, arrival);
    return id;
}

static int weigh_stacks(Search *search, const Stack *a, const Stack *b) {
    const SetId tops[] = {a->tops, b->tops};
    const int pair = interner_add(&search->top_pairs, tops, sizeof tops, NULL);
    if (pair == search->times_met.count)
        VECTOR_PUSH(&search->times_met, 0);
    int weight =
        WEIGHT_POPPED * int_max(a->depth, b->depth) + WEIGHT_LAG * abs(a->depth - b->depth) +
        WEIGHT_MISSING * (a->missing + b->missing) + WEIGHT_HEIGHT * (a->height + b->height);
    for (int times = ++search->times_met.items[pair]; times > 1; times /= 2)
        weight += WEIGHT_FAMILIAR;
    return weight;
}

static void offer(Search *search, Position position, Arrival arrival) {
    search->steps += 1 + search->stacks.walked / SYMBOLS_PER_STEP;
    search->stacks.walked = 0;
    if (!stacks_agree(&search->stacks, position.stacks[0], position.stacks[1]))
        return;
    const int id = add_position(search, position, arrival);
    if (id < 0)
        return;
    const Stack *a = stack_of(search, &position, 0), *b = stack_of(search, &position, 1);
    if (search->goal < 0 && is_goal(search, id, a, b))
        search->goal = id;
    /* Of equals, the newest comes first. */
    queue_push(&search->queue, arrival.cost + weigh_stacks(search, a, b), INT_MAX - id);
}

static void offer_reductions(Search *search, int id, Position position, int side) {
    const SetMoves *moves = moves_of(search, &position, side);
    for (int i = 0; i < moves->reduction_count; i++) {
        const RuleId rule = moves->reductions[i].rule;
        Position after = position;
        after.next = tokens_common(search->sets, position.next, moves->reductions[i].tokens);
        if (after.next == NO_TOKENS)
            continue;
        after.stacks[side] = stack_reduce(&search->stacks, position.stacks[side], rule);
        int cost = search->grammar->rules[rule].length == 0 ? WEIGHT_EMPTY : 0;
        offer(search, after, (Arrival){id, search->arrivals.items[id].cost + cost, side, rule});
    }
}

/* Whether the symbol only starts the same rules in both parsers. They then do alike until they have
 * a nonterminal that both could have read whole, unless a second conflict parts them. */
static bool is_detour(Search *search, const Position *position, SymbolId symbol) {
    SetId first = set_after(search->sets, stack_of(search, position, 0)->tops, symbol);
    SetId second = set_after(search->sets, stack_of(search, position, 1)->tops, symbol);
    return first == second && set_remainders(search->sets, first).furthest_dot == 1;
}

static void offer_shifts(Search *search, int id, Position position) {
    const Shortest *shortest = &search->sets->surroundings->shortest;
    const Word *first = moves_of(search, &position, 0)->symbols;
    const Word *second = moves_of(search, &position, 1)->symbols;
    const Word *next = tokens_bits(search->sets, position.next);
    const int cost = search->arrivals.items[id].cost;
    int put_off = 0, passed = 0;
    BITSET_FOR_EACH (symbol, first, bitset_words(search->grammar->symbol_count)) {
        passed++;
        if (!bitset_has(second, symbol) ||
            !(grammar_is_token(search->grammar, symbol)
                  ? bitset_has(next, symbol)
                  : bitset_overlap(shortest_starters(shortest, symbol), next,
                                   search->grammar->set_words)))
            continue;
        if (is_detour(search, &position, symbol) != (position.turn == TURN_DETOUR)) {
            put_off++;
            continue;
        }
        Position after = {{stack_push(&search->stacks, position.stacks[0], symbol),
                           stack_push(&search->stacks, position.stacks[1], symbol)},
                          search->sets->all_tokens,
                          TURN_EITHER};
        int weight = symbol == SYMBOL_ERROR ? WEIGHT_DETOUR : WEIGHT_READ;
        offer(search, after, (Arrival){id, cost + weight, BOTH_SIDES, symbol});
    }
    search->steps += put_off / SYMBOLS_PER_STEP + passed / PASSED_PER_STEP;
    if (put_off > 0 && position.turn != TURN_DETOUR) {
        position.turn = TURN_DETOUR;
        offer(search, position, (Arrival){id, cost + WEIGHT_DETOUR, NO_SIDE, 0});
    }
}

/* The parser that has reduced less goes first, so that neither passes the stack of the other. */
static int side_behind(const Search *search, const Position *position) {
    const Stack *a = stack_of(search, position, 0), *b = stack_of(search, position, 1);
    if (a->depth != b->depth)
        return a->depth > b->depth;
    if (a->height != b->height)
        return a->height < b->height;
    const Shortest *shortest = &search->sets->surroundings->shortest;
    return shortest->ranks[a->symbol] > shortest->ranks[b->symbol];
}

/* Each parser in turn either reduces, or stops reducing and waits for the next symbol. */
static void expand(Search *search, int id) {
    Position position = position_at(search, id);
    int turns_left = position.turn == TURN_EITHER ? 2 : position.turn != TURN_DETOUR;
    int side = position.turn == TURN_EITHER ? side_behind(search, &position)
                                            : position.turn == TURN_SECOND;
    for (; turns_left > 0; turns_left--, side = !side) {
        offer_reductions(search, id, position, side);
        position.next =
            tokens_common(search->sets, position.next, moves_of(search, &position, side)->shifted);
        if (position.next == NO_TOKENS)
            return;
        position.turn = side == 0 ? TURN_SECOND : TURN_FIRST;
    }
    offer_shifts(search, id, position);
}

static void start(Search *search) {
    const Action *actions = search->query->actions;
    Position position = {{FIRST_BASE, FIRST_BASE},
                         tokens_of_one(search->sets, search->query->token),
                         actions[0].kind == ACTION_SHIFT ? TURN_SECOND : TURN_EITHER};
    int from = -1;
    if (actions[0].kind == ACTION_REDUCE) {
        position.stacks[0] = stack_reduce(&search->stacks, FIRST_BASE, actions[0].target);
        from = add_position(search, position, (Arrival){from, 0, 0, actions[0].target});
    }
    position.stacks[1] = stack_reduce(&search->stacks, FIRST_BASE, actions[1].target);
    offer(search, position, (Arrival){from, 0, 1, actions[1].target});
}

/* A parser that has only read one nonterminal has no rule in which to mark its shift. Both parsers
 * then read a derivation of that nonterminal instead. */
static void spell_out_only_symbol(const Search *search, Postfix moves[2]) {
    Tree lead = {0};
    Postfix spelt = {0};
    shortest_add_lead(&search->sets->surroundings->shortest, &lead, move_token(moves[0].items[0]),
                      search->query->token);
    postfix_from_tree(&lead, &moves[0]);
    for (int i = 0; i < moves[1].count; i++) {
        const bool reads = move_shifts(moves[1].items[i]);
        for (int j = 0; j < (reads ? moves[0].count : 1); j++)
            VECTOR_PUSH(&spelt, reads ? moves[0].items[j] : moves[1].items[i]);
    }
    VECTOR_FREE(&moves[1]);
    moves[1] = spelt;
    tree_free(&lead);
}

static Proof write_proof(const Search *search) {
    IntVector path = {0}, popped = {0};
    Postfix moves[2] = {0};
    for (int id = search->goal; id >= 0; id = search->arrivals.items[id].from)
        VECTOR_PUSH(&path, id);
    while (path.count > 0) {
        const Arrival arrival = search->arrivals.items[VECTOR_POP(&path)];
        for (int side = 0; side < 2; side++)
            if (arrival.side == BOTH_SIDES)
                VECTOR_PUSH(&moves[side], move_shifting(arrival.what));
            else if (arrival.side == side)
                VECTOR_PUSH(&moves[side], arrival.what);
    }
    const Stack *stacks = search->stacks.list.items;
    const Position goal = position_at(search, search->goal);
    const Stack *a = &stacks[goal.stacks[0]], *b = &stacks[goal.stacks[1]];
    if (accepts(search, a))
        for (int side = 0; side < 2; side++)
            VECTOR_PUSH(&moves[side], 0);
    else if (moves[0].count == 1 && move_shifts(moves[0].items[0]))
        spell_out_only_symbol(search, moves);
    for (SetStackId base = a->depth > b->depth ? a->base : b->base; base != FIRST_BASE;
         base = stacks[base].rest)
        VECTOR_PUSH(&popped, stacks[base].symbol);
    Proof proof = proof_from_moves(search->grammar, &popped, moves);
    VECTOR_FREE(&moves[0]);
    VECTOR_FREE(&moves[1]);
    VECTOR_FREE(&popped);
    VECTOR_FREE(&path);
    return proof;
}

SearchOutcome ambiguity_search(StateSets *sets, const AmbiguityQuery *query, long long *steps,
                               Proof *proof) {
    Search search = {.query = query,
                     .sets = sets,
                     .grammar = sets->machine->grammar,
                     .stacks = stacks_open(sets, query->states),
                     .goal = -1};
    start(&search);
    while (search.goal < 0 && search.queue.count > 0 && search.steps < query->step_limit &&
           !budget_cancelled(query->budget))
        expand(&search, INT_MAX - queue_pop(&search.queue));
    SearchOutcome outcome = search.goal >= 0         ? SEARCH_PROVED
                            : search.queue.count > 0 ? SEARCH_STOPPED
                                                     : SEARCH_EXHAUSTED;
    if (outcome == SEARCH_PROVED)
        *proof = write_proof(&search);
    *steps += search.steps;
    stacks_free(&search.stacks);
    interner_free(&search.positions);
    interner_free(&search.top_pairs);
    VECTOR_FREE(&search.times_met);
    VECTOR_FREE(&search.arrivals);
    VECTOR_FREE(&search.queue);
    return outcome;
}
