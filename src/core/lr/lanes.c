#include "core/lr/lanes.h"

#include "core/lr/resolve.h"

enum { ALWAYS = -1 };

typedef struct {
    Lanes *lanes;
    int words;
    Interner keys; /* ids index `list` */
    VECTOR(Lane *) list, pending;
    IntVector key;
    /* One of each for every contender of the lane being followed into a state. */
    Word *generated;
    IntVector *sources;
    Supply *supplies;
    Word *part, *remaining, *followed;
} Finder;

/* Deciding among some of the contenders. */

static bool outcomes_agree(const Decision *a, const Decision *b) {
    return action_equal(a->winner, b->winner) && a->at_run_time == b->at_run_time;
}

/* With the contenders that are always supplied, and `extra`. */
static Decision outcome_with(const Lanes *lanes, const Decision *decision, const Supply *supplies,
                             int extra) {
    int count = 0;
    for (int i = 0; i < decision->contender_count; i++)
        if (supplies[i].always || i == extra)
            lanes->contenders[count++] = decision->contenders[i];
    return resolve_token(lanes->lalr->grammar, decision->token, lanes->contenders, count);
}

/* Contenders that leave the outcome alone one by one also do so together. A lane with nothing
 * certain goes on even for one contender, since copies further on depend on whether it is there. */
static bool lane_matters(const Lanes *lanes, const Decision *decision, const Supply *supplies) {
    const Decision certain = outcome_with(lanes, decision, supplies, -1);
    for (int i = 0; i < decision->contender_count; i++) {
        if (!supplies[i].source_count)
            continue;
        const Decision possible = outcome_with(lanes, decision, supplies, i);
        if (!outcomes_agree(&certain, &possible))
            return true;
    }
    return false;
}

static bool is_supplied(Supply supply, const Word *contexts, int words, SymbolId token) {
    for (int i = 0; i < supply.source_count; i++)
        if (bitset_has(contexts + (size_t)supply.sources[i] * (size_t)words, token))
            return true;
    return supply.always;
}

/* For a copy that has the contexts of both `a` and `b`. */
static Decision outcome_for(const Lanes *lanes, const Lane *lane, SymbolId token, const Word *a,
                            const Word *b) {
    const Grammar *grammar = lanes->lalr->grammar;
    int count = 0;
    for (int i = 0; i < lane->decision->contender_count; i++)
        if (is_supplied(lane->supplies[i], a, grammar->set_words, token) ||
            is_supplied(lane->supplies[i], b, grammar->set_words, token))
            lanes->contenders[count++] = lane->decision->contenders[i];
    return resolve_token(grammar, token, lanes->contenders, count);
}

static bool clash_on(const Lanes *lanes, const Lane *lane, SymbolId token, const Word *held,
                     const Word *arriving, Clash *clash) {
    const Decision a = outcome_for(lanes, lane, token, held, held);
    const Decision b = outcome_for(lanes, lane, token, arriving, arriving);
    if (!a.contender_count || !b.contender_count)
        return false;
    const Decision both = outcome_for(lanes, lane, token, held, arriving);
    if (outcomes_agree(&a, &b) && outcomes_agree(&a, &both) &&
        both.is_conflict == (a.is_conflict || b.is_conflict))
        return false;
    *clash = (Clash){lane->conflict, token, a.winner, b.winner};
    if (a.winner.kind == ACTION_SHIFT)
        clash->held.target = machine_successor(lanes->lalr, lane->conflict, token);
    if (b.winner.kind == ACTION_SHIFT)
        clash->arriving.target = machine_successor(lanes->lalr, lane->conflict, token);
    return true;
}

/* One word of the set of tokens that the two copies supply differently. */
static Word differences(const Lane *lane, const Word *a, const Word *b, int words, int word) {
    Word different = 0;
    for (int i = 0; i < lane->decision->contender_count; i++) {
        Word in_a = 0, in_b = 0;
        for (int s = 0; s < lane->supplies[i].source_count; s++) {
            in_a |= a[lane->supplies[i].sources[s] * words + word];
            in_b |= b[lane->supplies[i].sources[s] * words + word];
        }
        different |= in_a ^ in_b;
    }
    return different & lane->tokens[word];
}

bool lanes_clash(const Lanes *lanes, const Lane *lane, const Word *held, const Word *arriving,
                 Clash *clash) {
    const int words = lanes->lalr->grammar->set_words;
    for (int word = 0; word < words; word++) {
        if (!lane->tokens[word])
            continue;
        const Word different = differences(lane, held, arriving, words, word);
        BITSET_FOR_EACH (bit, &different, 1)
            if (clash_on(lanes, lane, word * WORD_BITS + bit, held, arriving, clash))
                return true;
    }
    return false;
}

/* Following lanes backward. */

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
    if (bitset_empty(lane->untraced, finder->words))
        VECTOR_PUSH(&finder->pending, lane);
    bitset_union(lane->untraced, finder->part, finder->words);
}

static Word *generated_for(const Finder *finder, int contender) {
    return finder->generated + (size_t)contender * (size_t)finder->words;
}

static void add_flow(Finder *finder, StateId state, ItemId item, int contender) {
    Lanes *lanes = finder->lanes;
    const Flow flow = flow_of_item(&lanes->flows, state, item);
    IntVector *sources = &finder->sources[contender];
    Word *generated = generated_for(finder, contender);
    bitset_union(generated, flow.generated, finder->words);
    for (int i = 0; i < flow.source_count; i++) {
        if (bitset_subset(finder->followed, generated, finder->words))
            return;
        const int source = flow.sources[i];
        const Word *context = lanes->lalr->states[state].kernel_contexts[source];
        if (ints_find(sources->items, sources->count, source) >= 0 ||
            !bitset_overlap(context, finder->followed, finder->words))
            continue;
        /* Without this, every operator's lanes would run through every other operator's states. */
        bitset_union(generated, entrances_certain(&lanes->entrances, &lanes->flows, state, source),
                     finder->words);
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
        bitset_subtract(finder->remaining, finder->part, words);
        if (lane_matters(finder->lanes, decision, finder->supplies))
            record(finder, state, conflict, decision);
    }
}

/* Whether the tokens have the same contenders, and precedence treats them alike. */
static bool settled_alike(const Grammar *grammar, const Decision *a, const Decision *b) {
    if (a->contender_count != b->contender_count)
        return false;
    for (int i = 0; i < a->contender_count; i++)
        if (!action_alike(a->contenders[i].action, b->contenders[i].action))
            return false;
    for (int i = 1; i < a->contender_count && a->contenders[0].action.kind == ACTION_SHIFT; i++) {
        Contender pair[] = {a->contenders[0], a->contenders[i]};
        const Decision for_a = resolve_token(grammar, a->token, pair, COUNT_OF(pair));
        const Decision for_b = resolve_token(grammar, b->token, pair, COUNT_OF(pair));
        if (!outcomes_agree(&for_a, &for_b) || for_a.is_conflict != for_b.is_conflict)
            return false;
    }
    return true;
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
            if (!taken[other] && settled_alike(grammar, decision, &state->decisions[other])) {
                taken[other] = true;
                bitset_add(finder->followed, state->decisions[other].token);
            }
        for (int i = 0; i < decision->contender_count; i++) {
            const Action action = decision->contenders[i].action;
            reset_contender(finder, i, action.kind == ACTION_SHIFT);
            if (action.kind == ACTION_REDUCE)
                add_flow(finder, id, rule_last_item(grammar, action.target), i);
        }
        record_parts(finder, id, id, decision);
    }
    free(taken);
}

static void follow_back(Finder *finder, Lane *lane) {
    const EntranceList entrances = entrances_of(&finder->lanes->entrances, lane->state);
    const ItemId *kernel = finder->lanes->lalr->states[lane->state].kernel;
    bitset_copy(finder->followed, lane->untraced, finder->words);
    bitset_clear(lane->untraced, finder->words);
    for (int e = 0; e < entrances.count; e++) {
        const StateId before = entrances.items[e].from;
        for (int i = 0; i < lane->decision->contender_count; i++) {
            const Supply *supply = &lane->supplies[i];
            reset_contender(finder, i, supply->always);
            for (int s = 0; s < supply->source_count; s++)
                add_flow(finder, before, kernel[supply->sources[s]] - 1, i);
        }
        record_parts(finder, before, lane->conflict, lane->decision);
    }
}

Lanes lanes_find(const Machine *lalr) {
    int most = 0;
    for (StateId id = 0; id < lalr->total_count; id++)
        most = int_max(most, lalr->states[id].reduction_count + 1);
    Lanes lanes = {.lalr = lalr, .flows = flows_start(lalr), .entrances = entrances_start(lalr)};
    lanes.through = ARENA_NEW(&lanes.arena, Lane *, lalr->total_count);
    lanes.contenders = ARENA_NEW(&lanes.arena, Contender, most);

    const int words = lalr->grammar->set_words;
    Finder finder = {.lanes = &lanes,
                     .words = words,
                     .generated = ARENA_NEW(&lanes.arena, Word, most * words),
                     .sources = ARENA_NEW(&lanes.arena, IntVector, most),
                     .supplies = ARENA_NEW(&lanes.arena, Supply, most),
                     .part = ARENA_NEW(&lanes.arena, Word, words),
                     .remaining = ARENA_NEW(&lanes.arena, Word, words),
                     .followed = ARENA_NEW(&lanes.arena, Word, words)};
    for (StateId id = 0; id < lalr->total_count; id++)
        if (lalr->states[id].decision_count)
            start_lanes(&finder, id);
    for (int i = 0; i < finder.pending.count; i++)
        follow_back(&finder, finder.pending.items[i]);

    for (int i = 0; i < most; i++)
        VECTOR_FREE(&finder.sources[i]);
    interner_free(&finder.keys);
    VECTOR_FREE(&finder.list);
    VECTOR_FREE(&finder.pending);
    VECTOR_FREE(&finder.key);
    return lanes;
}

void lanes_free(Lanes *lanes) {
    flows_free(&lanes->flows);
    entrances_free(&lanes->entrances);
    arena_free(&lanes->arena);
}
