#include "core/splits/way.h"

#include "core/derive/parsing/table_parse.h"

enum { MOST_ATTEMPTS = 80, SHORTENING_TRIES = 200 };

typedef struct {
    const Machine *machine, *rival;
    StackTop top;
    SymbolId token;
    Action action;
    Way candidate;
    int least_merit; /* while an input is being shortened */
    IntVector tokens, stack;
    TableParse parse;
} WaySearch;

static bool stack_ends_in(const IntVector *stack, StackTop top) {
    return stack->count >= top.count && memcmp(stack->items + stack->count - top.count, top.states,
                                               (size_t)top.count * sizeof *top.states) == 0;
}

/* The first of the moves that is the wanted one, or -1. */
static int find_move(WaySearch *search, const Postfix *moves) {
    search->stack.count = 0;
    VECTOR_PUSH(&search->stack, 0);
    for (int i = 0, shifted = 0; i < moves->count - 1; i++) {
        if (token_at(&search->tokens, shifted) == search->token &&
            action_alike(move_action(moves->items[i]), search->action) &&
            stack_ends_in(&search->stack, search->top))
            return i;
        shifted += move_shifts(moves->items[i]);
        move_apply(search->machine, moves->items[i], &search->stack);
    }
    return -1;
}

/* Follows the phrase before the token up the tree, until a rule takes in both. */
static ItemId find_reason(const Grammar *grammar, const Way *way) {
    int height = 0, before = 0;
    bool has_token = false;
    for (int i = 0; i < way->moves.count; i++) {
        const PostfixMove move = way->moves.items[i];
        if (move_shifts(move)) {
            if (i >= way->move && !has_token) {
                has_token = true;
                before = i == way->move ? height : before;
            }
            height++;
            continue;
        }
        const int base = height - grammar->rules[move].length;
        if (has_token && (base < before || move == 0))
            return grammar->rules[move].first_item + before - base;
        height = base + 1;
        if (i == way->move || (i > way->move && !has_token && base < before))
            before = height;
    }
    return 0;
}

static Outcome judge_rival(WaySearch *search, const Postfix *moves) {
    TableParse *parse = &search->parse;
    const ParseResult result = table_parse(parse, search->rival, &search->tokens);
    const OutcomeKind kind = result == PARSE_UNKNOWN    ? OUTCOME_UNKNOWN
                             : result == PARSE_REJECTED ? OUTCOME_REJECTED
                             : postfix_common(&parse->moves, moves) == moves->count
                                 ? OUTCOME_SAME_TREE
                                 : OUTCOME_OTHER_TREE;
    return (Outcome){kind, parse->shifted, token_at(&search->tokens, parse->shifted)};
}

/* Makes the candidate of a derivation, or of the parser's own moves if they will do. */
static void examine(WaySearch *search, const Postfix *derivation) {
    Way *way = &search->candidate;
    postfix_tokens(derivation, &search->tokens);
    const Postfix *parsed = &search->parse.moves;
    way->move = table_parse(&search->parse, search->machine, &search->tokens) == PARSE_ACCEPTED
                    ? find_move(search, parsed)
                    : -1;
    way->is_accepted = way->move >= 0;
    ints_assign(&way->moves, way->is_accepted ? parsed : derivation);
    if (!way->is_accepted)
        way->move = find_move(search, derivation);
    way->is_reached = postfix_common(parsed, &way->moves) >= way->move;
    way->by_rival = way->is_accepted && search->rival ? judge_rival(search, &way->moves)
                                                      : (Outcome){.kind = OUTCOME_UNKNOWN};
    if (way->move < 0)
        way->moves.count = 0;
}

enum { MERIT_NONE, MERIT_DERIVED, MERIT_REACHED, MERIT_ACCEPTED, MERIT_MISREAD, MERIT_LOST };

static int merit(const Way *way) {
    if (!way_has_input(way))
        return MERIT_NONE;
    if (!way->is_accepted)
        return way->is_reached ? MERIT_REACHED : MERIT_DERIVED;
    return way->by_rival.kind == OUTCOME_REJECTED     ? MERIT_LOST
           : way->by_rival.kind == OUTCOME_OTHER_TREE ? MERIT_MISREAD
                                                      : MERIT_ACCEPTED;
}

static bool is_as_good(void *context, const Postfix *derivation) {
    WaySearch *search = context;
    examine(search, derivation);
    return merit(&search->candidate) >= search->least_merit;
}

static int length_of(const Way *way) {
    return postfix_count_tokens(&way->moves, way->moves.count);
}

static void keep_better(Way *best, Way *candidate) {
    if (merit(candidate) == merit(best) ? length_of(candidate) >= length_of(best)
                                        : merit(candidate) < merit(best))
        return;
    const Way worse = *best;
    *best = *candidate;
    *candidate = worse;
}

static bool sample(Sampler *sampler, const WaySearch *search, int attempt) {
    if (attempt % 4 == 0)
        return sample_on_stack(sampler, search->top, search->token, search->action, attempt > 0);
    return sample_action(sampler, search->top.states[search->top.count - 1], search->token,
                         search->action, attempt - attempt / 4 - 1);
}

Way way_find(Sampler *sampler, StackTop top, SymbolId token, Action action, const Machine *rival) {
    WaySearch search = {
        .machine = sampler->machine, .rival = rival, .top = top, .token = token, .action = action};
    Way best = {.by_rival.kind = OUTCOME_UNKNOWN};
    const int enough = rival ? MERIT_LOST : MERIT_ACCEPTED;
    for (int attempt = 0; attempt < MOST_ATTEMPTS && merit(&best) < enough; attempt++) {
        if (!sample(sampler, &search, attempt))
            continue;
        examine(&search, &sampler->writer.moves);
        keep_better(&best, &search.candidate);
    }
    if (way_has_input(&best)) {
        Postfix shorter = {0};
        ints_assign(&shorter, &best.moves);
        search.least_merit = merit(&best);
        derivation_shorten(&sampler->writer, &shorter, SHORTENING_TRIES, is_as_good, &search);
        examine(&search, &shorter);
        keep_better(&best, &search.candidate);
        VECTOR_FREE(&shorter);
    }
    best.state = top.states[top.count - 1];
    best.action = action;
    best.reason = find_reason(sampler->machine->grammar, &best);
    way_free(&search.candidate);
    VECTOR_FREE(&search.tokens);
    VECTOR_FREE(&search.stack);
    table_parse_free(&search.parse);
    return best;
}

Way way_fork(Sampler *sampler, const Way *from, SymbolId token, Action action) {
    Way way = {.state = from->state, .action = action, .by_rival.kind = OUTCOME_UNKNOWN};
    if (!way_has_input(from))
        return way;
    IntVector stack = {0};
    postfix_stack(sampler->machine, &from->moves, from->move, &stack);
    WaySearch search = {.machine = sampler->machine,
                        .top = {stack.items, stack.count},
                        .token = token,
                        .action = action};
    const Postfix *sampled = &sampler->writer.moves;
    if (sample_on_stack(sampler, search.top, token, action, false)) {
        postfix_tokens(sampled, &search.tokens);
        const int move = find_move(&search, sampled);
        if (move >= 0 && search.stack.count == stack.count) {
            ints_append(&way.moves, &from->moves, 0, from->move);
            ints_append(&way.moves, sampled, move, sampled->count);
            way.move = from->move;
            way.is_reached = from->is_reached;
            way.reason = find_reason(sampler->machine->grammar, &way);
        }
    }
    VECTOR_FREE(&stack);
    VECTOR_FREE(&search.tokens);
    VECTOR_FREE(&search.stack);
    return way;
}

void way_free(Way *way) {
    VECTOR_FREE(&way->moves);
}
