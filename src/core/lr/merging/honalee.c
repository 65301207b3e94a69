/* Tokens travel independently of each other, so the successors are searched for one token at a
 * time. A probe is a state with the kernel items that hold the token in each of the two copies.
 *
 * Propagation distributes over union, so after any path the merged copy's reductions have the token
 * just if one side's do. The merge adds a conflict only if some probe has a reduction with the
 * token on one side alone, and another on the other side alone. Probes are finitely many, and all
 * that the first leads to are tried, or else the merge is refused. */
#include "core/lr/copies.h"
#include "core/lr/merging/compatible.h"

#include <assert.h>

/* There can be exponentially many probes. Refusing a merge costs a state, but never a conflict. */
enum { SIDES = 2, MOST_PROBES = 20000 };

typedef struct {
    Propagator *propagator;
    Interner *cleared;
    const ConflictingLanes *lanes;
    SymbolId token;
    const Word *just_token;
    Interner probes; /* the state, then for each kernel item a bit for each side, then the token */
    IntVector distances;
    IntVector key;
    VECTOR(const Word *) contexts;
} Search;

/* Where one side's items include the other's, the merged copy is that side all over again. */
static void add_probe(Search *search, StateId state, int *holders, int count, int distance) {
    assert(conflicting_lanes_reach(search->lanes, state));
    bool alone[SIDES] = {false, false};
    search->key.count = 0;
    VECTOR_PUSH(&search->key, state);
    for (int i = 0; i < count; i++) {
        if (!bitset_has(conflicting_tokens(search->lanes, state, i), search->token))
            holders[i] = 0;
        for (int side = 0; side < SIDES; side++)
            alone[side] |= holders[i] == 1 << side;
        VECTOR_PUSH(&search->key, holders[i]);
    }
    VECTOR_PUSH(&search->key, search->token);
    size_t size = (size_t)search->key.count * sizeof *search->key.items;
    if (!alone[0] || !alone[1] || interner_find(search->cleared, search->key.items, size) >= 0)
        return;
    bool added;
    interner_add(&search->probes, search->key.items, size, &added);
    if (added)
        VECTOR_PUSH(&search->distances, distance);
}

static void load_side(Search *search, const int *probe, int side) {
    Propagator *propagator = search->propagator;
    search->contexts.count = 0;
    for (int i = 0; i < propagator->lalr->states[probe[0]].kernel_count; i++)
        VECTOR_PUSH(&search->contexts,
                    probe[1 + i] >> side & 1 ? search->just_token : propagator->nothing);
    propagator_load(propagator, probe[0], search->contexts.items);
}

/* For each of the items, the sides on which it holds the token. The caller frees the result. */
static int *holders_of(Search *search, const int *probe, const IntVector *items) {
    int *holders = NEW(int, items->count);
    for (int side = 0; side < SIDES; side++) {
        load_side(search, probe, side);
        for (int i = 0; i < items->count; i++)
            if (bitset_has(propagator_context(search->propagator, items->items[i]), search->token))
                holders[i] |= 1 << side;
    }
    return holders;
}

static bool find_rivals(Search *search, const int *probe, RuleId rules[SIDES]) {
    const Machine *lalr = search->propagator->lalr;
    const State *state = &lalr->states[probe[0]];
    if (state->reduction_count < 2)
        return false;
    IntVector items = {0};
    for (int i = 0; i < state->reduction_count; i++)
        VECTOR_PUSH(&items, rule_last_item(lalr->grammar, state->reductions[i].rule));
    int *holders = holders_of(search, probe, &items);
    rules[0] = rules[1] = NO_RULE;
    for (int i = 0; i < items.count; i++)
        for (int side = 0; side < SIDES; side++)
            if (holders[i] == 1 << side)
                rules[side] = state->reductions[i].rule;
    free(holders);
    VECTOR_FREE(&items);
    return rules[0] != NO_RULE && rules[1] != NO_RULE;
}

static void probe_successors(Search *search, const int *probe, int distance) {
    const Machine *lalr = search->propagator->lalr;
    const State *state = &lalr->states[probe[0]];
    IntVector successors = {0}, items = {0};
    for (int t = 0; t < state_transition_count(state); t++) {
        StateId id = state_transition(state, t).target;
        if (!conflicting_lanes_reach(search->lanes, id))
            continue;
        VECTOR_PUSH(&successors, id);
        for (int i = 0; i < lalr->states[id].kernel_count; i++)
            VECTOR_PUSH(&items, lalr->states[id].kernel[i] - 1);
    }
    int *holders = holders_of(search, probe, &items);
    for (int i = 0, at = 0; i < successors.count; i++) {
        int count = lalr->states[successors.items[i]].kernel_count;
        add_probe(search, successors.items[i], holders + at, count, distance + 1);
        at += count;
    }
    free(holders);
    VECTOR_FREE(&successors);
    VECTOR_FREE(&items);
}

static Trial try_token(Search *search, StateId core, Contexts a, Contexts b) {
    int count = search->propagator->lalr->states[core].kernel_count;
    int *holders = NEW(int, count);
    for (int i = 0; i < count; i++)
        holders[i] = bitset_has(a[i], search->token) | bitset_has(b[i], search->token) << 1;
    add_probe(search, core, holders, count, 0);
    free(holders);

    Trial trial = {.outcome = TRIAL_NEVER_RIVALS, .token = search->token};
    for (int next = 0; next < search->distances.count; next++) {
        const int *probe = search->probes.keys.items[next].bytes;
        if (find_rivals(search, probe, trial.rules)) {
            assert(trial.rules[0] != trial.rules[1]);
            trial.outcome = TRIAL_CONFLICT;
            trial.state = probe[0];
            trial.distance = search->distances.items[next];
            break;
        }
        if (next == MOST_PROBES) {
            trial.outcome = TRIAL_UNFINISHED;
            break;
        }
        probe_successors(search, probe, search->distances.items[next]);
    }
    for (int i = 0; trial_passed(&trial) && i < search->probes.keys.count; i++)
        interner_add(search->cleared, search->probes.keys.items[i].bytes,
                     search->probes.keys.items[i].size, NULL);
    interner_free(&search->probes);
    VECTOR_FREE(&search->distances);
    VECTOR_FREE(&search->key);
    VECTOR_FREE(&search->contexts);
    return trial;
}

/* The conflicting tokens that each copy holds in an item where the other does not. */
static Word *crossing_tokens(const ConflictingLanes *lanes, StateId core, Contexts a, Contexts b,
                             int count) {
    Word *tokens = NEW(Word, lanes->words);
    for (int w = 0; w < lanes->words; w++) {
        Word only_a = 0, only_b = 0;
        for (int i = 0; i < count; i++) {
            Word conflicting = conflicting_tokens(lanes, core, i)[w];
            only_a |= a[i][w] & ~b[i][w] & conflicting;
            only_b |= b[i][w] & ~a[i][w] & conflicting;
        }
        tokens[w] = only_a & only_b;
    }
    return tokens;
}

Trial honalee_compatible(Prober *prober, const ConflictingLanes *lanes, StateId core, Contexts a,
                         Contexts b) {
    Propagator *propagator = &prober->propagator;
    Trial trial = {.outcome = TRIAL_APART};
    if (!conflicting_lanes_reach(lanes, core))
        return trial;
    Word *tokens = crossing_tokens(lanes, core, a, b, propagator->lalr->states[core].kernel_count);
    Word *single = NEW(Word, propagator->words);
    BITSET_FOR_EACH (token, tokens, propagator->words) {
        bitset_clear(single, propagator->words);
        bitset_add(single, token);
        Search search = {.propagator = propagator,
                         .cleared = &prober->cleared,
                         .lanes = lanes,
                         .token = token,
                         .just_token = propagator_store(propagator, single)};
        trial = try_token(&search, core, a, b);
        if (!trial_passed(&trial))
            break;
    }
    free(single);
    free(tokens);
    return trial;
}
