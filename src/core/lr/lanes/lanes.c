/* What holds: take any path from a Lane's state to its conflict along which it was found, and one
 * of its tokens. A contender gets that token at the end of the path just if its supply says so of
 * the contexts at the start. This is so at the conflict, by the reductions' inflows, and a step
 * back keeps it, since it replaces each source by its inflow in the predecessor.
 *
 * A lane is dropped once its outcome is the same whatever the sources hold, so nothing behind it
 * needs a copy. The walk ends because a token is followed only once for each state, decision and
 * supplies. */
#include "core/lr/lanes/lanes.h"

#include "core/lr/lanes/certain.h"
#include "core/lr/lanes/outcome.h"

#include <assert.h>

enum { ALWAYS = -1 };

typedef struct {
    Lanes *lanes;
    int words;
    Interner keys; /* ids index `list` */
    VECTOR(Lane *) list;
    LaneWalk walk; /* its tags index `list` too */
    Certain certain;
    IntVector key;
    /* One of each for every contender of the lane being followed into a state. */
    Word *generated;
    IntVector *sources;
    Supply *supplies;
    Word *part, *remaining, *followed;
} Finder;

static Lane *new_lane(Finder *finder, StateId state, StateId conflict, const Decision *decision) {
    Lanes *lanes = finder->lanes;
    Supply *supplies = ARENA_COPY(&lanes->arena, finder->supplies, decision->contender_count);
    for (int i = 0; i < decision->contender_count; i++)
        supplies[i].sources =
            ARENA_COPY(&lanes->arena, supplies[i].sources, supplies[i].source_count);
    Lane *lane = ARENA_NEW(&lanes->arena, Lane, 1);
    *lane = (Lane){.state = state,
                   .conflict = conflict,
                   .decision = decision,
                   .supplies = supplies,
                   .tokens = ARENA_NEW(&lanes->arena, Word, finder->words),
                   .untraced = ARENA_NEW(&lanes->arena, Word, finder->words),
                   .next = lanes->through[state]};
    lanes->through[state] = lane;
    return lane;
}

/* Records that finder->supplies hold for finder->part. */
static void record(Finder *finder, StateId state, StateId conflict, const Decision *decision) {
    IntVector *key = &finder->key;
    key->count = 0;
    VECTOR_PUSH(key, state);
    VECTOR_PUSH(key, conflict);
    VECTOR_PUSH(key, decision->token);
    for (int i = 0; i < decision->contender_count; i++) {
        const Supply *supply = &finder->supplies[i];
        VECTOR_PUSH(key, supply->always ? ALWAYS : supply->source_count);
        for (int s = 0; s < supply->source_count; s++)
            VECTOR_PUSH(key, supply->sources[s]);
    }
    bool added = false;
    const int id =
        interner_add(&finder->keys, key->items, (size_t)key->count * sizeof(int), &added);
    if (added)
        VECTOR_PUSH(&finder->list, new_lane(finder, state, conflict, decision));
    Lane *lane = finder->list.items[id];
    bitset_subtract(finder->part, lane->tokens, finder->words);
    if (!bitset_union(lane->tokens, finder->part, finder->words))
        return;
    /* All of a kernel's items have the same predecessors, so the first can stand for the sources.
     */
    if (bitset_empty(lane->untraced, finder->words))
        lane_walk_behind(&finder->walk, state, finder->lanes->lalr->states[state].kernel[0], id);
    bitset_union(lane->untraced, finder->part, finder->words);
}

static Word *generated_for(const Finder *finder, int contender) {
    return finder->generated + (size_t)contender * (size_t)finder->words;
}

static void add_inflow(Finder *finder, StateId state, ItemId item, int contender) {
    Lanes *lanes = finder->lanes;
    const Inflow inflow = inflow_of_item(&lanes->inflows, state, item);
    IntVector *sources = &finder->sources[contender];
    Word *generated = generated_for(finder, contender);
    bitset_union(generated, inflow.generated, finder->words);
    for (int i = 0; i < inflow.source_count; i++) {
        if (bitset_subset(finder->followed, generated, finder->words))
            return;
        const int source = inflow.sources[i];
        const Word *context = lanes->lalr->states[state].kernel_contexts[source];
        if (ints_find(sources->items, sources->count, source) >= 0 ||
            !bitset_overlap(context, finder->followed, finder->words))
            continue;
        /* Without this, every operator's lanes would run through every other operator's states. */
        bitset_union(generated, certain_tokens(&finder->certain, state, source), finder->words);
        VECTOR_PUSH(sources, source);
        ints_sort(sources->items, sources->count);
    }
}

static void reset_contender(Finder *finder, int contender, bool always) {
    finder->sources[contender].count = 0;
    memset(generated_for(finder, contender), always ? 0xFF : 0,
           (size_t)finder->words * sizeof(Word));
}

/* Divides finder->followed by which contenders the state generates each token for. */
static void record_parts(Finder *finder, StateId state, StateId conflict,
                         const Decision *decision) {
    const int words = finder->words;
    bool has_sources = false;
    for (int i = 0; i < decision->contender_count; i++)
        has_sources |= finder->sources[i].count > 0;
    if (!has_sources) /* as most often: the lane starts here */
        return;
    bitset_copy(finder->remaining, finder->followed, words);
    BITSET_FOR_EACH (token, finder->remaining, words) {
        bitset_copy(finder->part, finder->remaining, words);
        for (int i = 0; i < decision->contender_count; i++) {
            const bool always = bitset_has(generated_for(finder, i), token);
            (always ? bitset_intersect : bitset_subtract)(finder->part, generated_for(finder, i),
                                                          words);
            finder->supplies[i] =
                (Supply){always, always ? 0 : finder->sources[i].count, finder->sources[i].items};
        }
        assert(bitset_has(finder->part, token));
        bitset_subtract(finder->remaining, finder->part, words);
        if (lane_matters(finder->lanes, decision, finder->supplies))
            record(finder, state, conflict, decision);
    }
}

static void start_lanes(Finder *finder, StateId id) {
    const Grammar *grammar = finder->lanes->lalr->grammar;
    const State *state = &finder->lanes->lalr->states[id];
    bool *taken = NEW(bool, state->decision_count);
    for (int d = 0; d < state->decision_count; d++) {
        const Decision *decision = &state->decisions[d];
        if (taken[d])
            continue;
        bitset_clear(finder->followed, finder->words);
        for (int other = d; other < state->decision_count; other++)
            if (!taken[other] && decisions_alike(grammar, decision, &state->decisions[other])) {
                taken[other] = true;
                bitset_add(finder->followed, state->decisions[other].token);
            }
        for (int i = 0; i < decision->contender_count; i++) {
            const Action action = decision->contenders[i].action;
            reset_contender(finder, i, action.kind == ACTION_SHIFT);
            if (action.kind == ACTION_REDUCE)
                add_inflow(finder, id, rule_last_item(grammar, action.target), i);
        }
        record_parts(finder, id, id, decision);
    }
    free(taken);
}

static bool follow_back(void *listener, const LaneStep *step) {
    Finder *finder = listener;
    Lane *lane = finder->list.items[step->tag];
    const ItemId *kernel = finder->lanes->lalr->states[lane->state].kernel;
    if (step->is_first) {
        bitset_copy(finder->followed, lane->untraced, finder->words);
        bitset_clear(lane->untraced, finder->words);
    }
    for (int i = 0; i < lane->decision->contender_count; i++) {
        const Supply *supply = &lane->supplies[i];
        reset_contender(finder, i, supply->always);
        for (int s = 0; s < supply->source_count; s++)
            add_inflow(finder, step->state, kernel[supply->sources[s]] - 1, i);
    }
    record_parts(finder, step->state, lane->conflict, lane->decision);
    return true;
}

Lanes lanes_find(const Machine *lalr) {
    int most = 0;
    for (StateId id = 0; id < lalr->total_count; id++)
        most = int_max(most, lalr->states[id].reduction_count + 1);
    Lanes lanes = {.lalr = lalr,
                   .inflows = inflows_start(lalr),
                   .in_edges = in_edges_start(lalr, IN_ANY_ORDER)};
    lanes.through = ARENA_NEW(&lanes.arena, Lane *, lalr->total_count);
    lanes.contenders = ARENA_NEW(&lanes.arena, Contender, most * OUTCOMES_AT_ONCE);
    lanes.most_contenders = most;

    const int words = lalr->grammar->set_words;
    Finder finder = {.lanes = &lanes,
                     .words = words,
                     .walk = {lalr, &lanes.in_edges, SHORTEST_FIRST, {0}},
                     .certain = certain_start(&lanes.inflows, &lanes.in_edges),
                     .generated = ARENA_NEW(&lanes.arena, Word, most * words),
                     .sources = ARENA_NEW(&lanes.arena, IntVector, most),
                     .supplies = ARENA_NEW(&lanes.arena, Supply, most),
                     .part = ARENA_NEW(&lanes.arena, Word, words),
                     .remaining = ARENA_NEW(&lanes.arena, Word, words),
                     .followed = ARENA_NEW(&lanes.arena, Word, words)};
    for (StateId id = 0; id < lalr->total_count; id++)
        if (lalr->states[id].decision_count)
            start_lanes(&finder, id);
    lane_walk_run(&finder.walk, (LaneObserver){follow_back, NULL, &finder});
    for (int i = 0; i < finder.list.count; i++)
        assert(bitset_empty(finder.list.items[i]->untraced, words));
    assert(!lanes.through[0]); /* the first item has no context, so every lane ends in time */

    for (int i = 0; i < most; i++)
        VECTOR_FREE(&finder.sources[i]);
    interner_free(&finder.keys);
    VECTOR_FREE(&finder.list);
    lane_walk_free(&finder.walk);
    certain_free(&finder.certain);
    VECTOR_FREE(&finder.key);
    return lanes;
}

void lanes_free(Lanes *lanes) {
    inflows_free(&lanes->inflows);
    in_edges_free(&lanes->in_edges);
    arena_free(&lanes->arena);
}
