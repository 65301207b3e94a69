#include "core/lr/lookahead/search.h"

/* In place of Edge.matched for a lane that has ended; Edge.kernel is then an id among `sets`. */
enum { ENDED = -1 };

typedef struct {
    StateId state;
    Edge edges[2]; /* only the first may have ended */
} Pair;

static int set_words(const LaneSearch *search) {
    return search->pusher->machine->grammar->set_words;
}

LaneSearch lane_search_start(EdgePusher *pusher, const Window *window, SymbolId only) {
    const Grammar *grammar = pusher->machine->grammar;
    LaneSearch search = {.pusher = pusher, .window = window};
    search.wanted = ARENA_NEW(&search.arena, Word, grammar->set_words);
    search.found = ARENA_NEW(&search.arena, Word, grammar->set_words);
    search.scratch = ARENA_NEW(&search.arena, Word, grammar->set_words);
    if (only == NO_SYMBOL)
        memset(search.wanted, UINT8_MAX, (size_t)grammar->set_words * sizeof(Word));
    else
        bitset_add(search.wanted, only);
    return search;
}

void lane_search_free(LaneSearch *search) {
    interner_free(&search->pairs);
    interner_free(&search->sets);
    reach_free(&search->reaches[0]);
    reach_free(&search->reaches[1]);
    arena_free(&search->arena);
}

/* Leaves the wanted tokens of both sets in `scratch`, and returns whether there are any. */
static bool wanted_in_both(LaneSearch *search, const Word *one, const Word *other) {
    Word any = 0;
    for (int i = 0; i < set_words(search); i++) {
        search->scratch[i] = search->wanted[i] & one[i] & other[i];
        any |= search->scratch[i];
    }
    return any != 0;
}

static void find_in_both(LaneSearch *search, const Word *one, const Word *other) {
    if (wanted_in_both(search, one, other)) {
        bitset_union(search->found, search->scratch, set_words(search));
        bitset_subtract(search->wanted, search->scratch, set_words(search));
    }
}

/* Once the whole string is matched, an edge supplies its item's one-token context. Else NULL. */
static const Word *final_context(const LaneSearch *search, StateId state, Edge edge) {
    if (edge.matched < search->window->length)
        return NULL;
    return search->pusher->machine->states[state].kernel_contexts[edge.kernel];
}

static void add_pair(LaneSearch *search, Pair pair) {
    search->pusher->steps++;
    interner_add(&search->pairs, &pair, sizeof pair, NULL);
}

static const Word *ended_tokens(const LaneSearch *search, Edge ended) {
    return search->sets.keys.items[ended.kernel].bytes;
}

static Edge end_lane(LaneSearch *search, const Word *tokens) {
    const size_t size = (size_t)set_words(search) * sizeof *tokens;
    return (Edge){interner_add(&search->sets, tokens, size, NULL), ENDED};
}

/* One lane has ended, so the other may go back through any states it likes. */
static void pair_with_ended(LaneSearch *search, StateId state, Edge ended, const Reach *other) {
    const Word *tokens = ended_tokens(search, ended);
    find_in_both(search, tokens, other->next);
    for (int i = 0; i < other->edges.count; i++) {
        const Word *context = final_context(search, state, other->edges.items[i]);
        if (context)
            find_in_both(search, tokens, context);
        else
            add_pair(search, (Pair){state, {ended, other->edges.items[i]}});
    }
}

static void pair_edges(LaneSearch *search, StateId state, Edge one, Edge other) {
    const Word *context = final_context(search, state, one);
    const Word *other_context = final_context(search, state, other);
    if (context && other_context && one.kernel == other.kernel)
        find_in_both(search, context, context);
    else if (!context || !other_context || wanted_in_both(search, context, other_context))
        add_pair(search, (Pair){state, {one, other}});
}

static void pair_reaches(LaneSearch *search, StateId state) {
    const Reach *one = &search->reaches[0], *other = &search->reaches[1];
    if (wanted_in_both(search, one->next, one->next))
        pair_with_ended(search, state, end_lane(search, one->next), other);
    if (wanted_in_both(search, other->next, other->next))
        pair_with_ended(search, state, end_lane(search, other->next), one);
    for (int i = 0; i < one->edges.count; i++)
        for (int j = 0; j < other->edges.count; j++)
            pair_edges(search, state, one->edges.items[i], other->edges.items[j]);
}

static void record_visit(LaneSearch *search, StateId state, StateId successor, const Reach *reach) {
    const int words = set_words(search);
    LaneVisit visit = {state, successor, NULL, false};
    Word *supplies = ARENA_COPY(&search->arena, reach->next, words);
    for (int i = 0; i < reach->edges.count; i++) {
        const Word *context = final_context(search, state, reach->edges.items[i]);
        if (context)
            bitset_union(supplies, context, words);
        else
            visit.runs_short = true;
    }
    visit.supplies = supplies;
    if (visit.runs_short || !bitset_empty(supplies, words))
        VECTOR_PUSH(search->visits, visit);
}

static void follow_single(LaneSearch *search, StateId state, StateId successor, Edge ended) {
    const Reach *reach = &search->reaches[1];
    if (search->visits)
        record_visit(search, state, successor, reach);
    pair_with_ended(search, state, ended, reach);
}

void lane_search_add_pair(LaneSearch *search, StateId state, Action one, Action other) {
    reach_from_action(search->pusher, search->window, state, one, &search->reaches[0]);
    reach_from_action(search->pusher, search->window, state, other, &search->reaches[1]);
    pair_reaches(search, state);
}

void lane_search_add_single(LaneSearch *search, StateId state, Action action) {
    reach_from_action(search->pusher, search->window, state, action, &search->reaches[1]);
    follow_single(search, state, NO_STATE, end_lane(search, search->wanted));
}

static void push_back(LaneSearch *search, const Pair *pair, StateId predecessor) {
    const bool is_single = pair->edges[0].matched == ENDED;
    for (int side = is_single; side < 2; side++)
        reach_from_edge(search->pusher, search->window, pair->state, pair->edges[side], predecessor,
                        &search->reaches[side]);
    if (is_single)
        follow_single(search, predecessor, pair->state, pair->edges[0]);
    else
        pair_reaches(search, predecessor);
}

static bool may_find_more(const LaneSearch *search, const Pair *pair) {
    const Edge first = pair->edges[0];
    const Word *tokens = first.matched == ENDED ? ended_tokens(search, first) : search->wanted;
    return bitset_overlap(search->wanted, tokens, set_words(search));
}

SymbolId lane_search_next(LaneSearch *search, long step_limit) {
    const Predecessors *predecessors = &search->pusher->predecessors;
    while (search->pusher->steps <= step_limit) {
        const SymbolId token = bitset_next(search->found, set_words(search), 0);
        if (token >= 0) {
            bitset_remove(search->found, token);
            return token;
        }
        if (search->pair == search->pairs.keys.count)
            break;
        const Pair *pair = search->pairs.keys.items[search->pair].bytes;
        const int index = predecessors->starts[pair->state] + search->predecessor++;
        if (index < predecessors->starts[pair->state + 1] && may_find_more(search, pair)) {
            push_back(search, pair, predecessors->states[index]);
        } else {
            search->pair++;
            search->predecessor = 0;
        }
    }
    return NO_SYMBOL;
}
