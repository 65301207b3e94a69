/* Walks both machines in step. Where they reduce by different rules, the token may be one that no
 * input brings to that pair of states; the contexts of the machine of pairs tell. */
#include "core/lr/agree.h"

#include "core/lr/copies.h"

typedef struct {
    StateId own, reference;
} Pair;

typedef struct {
    int pair;
    Disagreement disagreement;
} Suspect;

typedef struct {
    const Machine *machine, *reference;
    Interner pairs;
    int *latest_pair; /* by state of `machine`, to spare most look-ups */
    VECTOR(Suspect) suspects;
} Walk;

static Pair pair_at(const Walk *walk, int id) {
    return *(const Pair *)walk->pairs.keys.items[id].bytes;
}

/* The pair that a transition leads to, or -1 if it is a shift that lost. */
static int successor(Walk *walk, Pair pair, int transition) {
    const State *own = &walk->machine->states[pair.own];
    Transition way = state_transition(own, transition);
    const Decision *decision = machine_decision(walk->machine, pair.own, way.symbol);
    if (decision && decision->winner.kind != ACTION_SHIFT && !decision->at_run_time)
        return -1;
    Pair next = {way.target,
                 state_transition(&walk->reference->states[pair.reference], transition).target};
    int *latest = &walk->latest_pair[next.own];
    if (*latest == 0 || pair_at(walk, *latest).reference != next.reference)
        *latest = interner_add(&walk->pairs, &next, sizeof next, NULL);
    return *latest;
}

static bool is_decided_at_run_time(const Machine *machine, StateId state, SymbolId token) {
    const Decision *decision = machine_decision(machine, state, token);
    return decision && decision->at_run_time;
}

/* Tries the tokens that `contested` has decisions on. Returns false at a sure disagreement. */
static bool compare_on(Walk *walk, int id, const State *contested, Disagreement *first) {
    Pair pair = pair_at(walk, id);
    for (int i = 0; i < contested->decision_count; i++) {
        SymbolId token = contested->decisions[i].token;
        Disagreement found = {pair.own, token, machine_action(walk->machine, pair.own, token),
                              machine_action(walk->reference, pair.reference, token)};
        if (found.taken.kind == ACTION_NONE || found.wanted.kind == ACTION_NONE)
            continue;
        if (action_alike(found.taken, found.wanted) &&
            is_decided_at_run_time(walk->machine, pair.own, token) ==
                is_decided_at_run_time(walk->reference, pair.reference, token))
            continue;
        if (machine_successor(walk->machine, pair.own, token) != NO_STATE) {
            *first = found;
            return false;
        }
        VECTOR_PUSH(&walk->suspects, (Suspect){id, found});
    }
    return true;
}

/* Pairs are further copies; the first copies, but for state 0, take only the shifts that lost. */
static CopyId copy_of_pair(const Walk *walk, int pair) {
    return pair == 0 ? 0 : walk->reference->lalr->total_count + pair - 1;
}

static bool clear_suspects(Walk *walk, Disagreement *first) {
    const Machine *lalr = walk->reference->lalr;
    Copies copies = copies_start(lalr);
    for (int id = 1; id < walk->pairs.keys.count; id++)
        copies_add(&copies, walk->reference->states[pair_at(walk, id).reference].origin);
    for (int id = 0; id < walk->pairs.keys.count; id++) {
        Pair pair = pair_at(walk, id);
        for (int t = 0; t < state_transition_count(&walk->machine->states[pair.own]); t++) {
            int next = successor(walk, pair, t);
            if (next >= 0)
                copies_redirect(&copies, copy_of_pair(walk, id), t, copy_of_pair(walk, next));
        }
    }
    StateId *numbers = NEW(StateId, copies.list.count);
    Machine *product = copies_finish(&copies, walk->machine->algorithm, numbers);
    bool cleared = true;
    for (int i = 0; cleared && i < walk->suspects.count; i++) {
        *first = walk->suspects.items[i].disagreement;
        StateId state = numbers[copy_of_pair(walk, walk->suspects.items[i].pair)];
        cleared = machine_action(product, state, first->token).kind == ACTION_NONE;
    }
    machine_free(product);
    free(numbers);
    copies_free(&copies);
    return cleared;
}

bool machine_agrees(const Machine *machine, const Machine *reference, Budget *budget,
                    Disagreement *first) {
    Walk walk = {machine, reference, .latest_pair = NEW(int, machine->total_count)};
    interner_add(&walk.pairs, &(Pair){0, 0}, sizeof(Pair), NULL);
    bool agrees = true;
    for (int id = 0; agrees && id < walk.pairs.keys.count; id++) {
        Pair pair = pair_at(&walk, id);
        const State *own = &machine->states[pair.own];
        const State *merged = &reference->lalr->states[reference->states[pair.reference].origin];
        agrees = !budget_cancelled(budget) && compare_on(&walk, id, own, first) &&
                 compare_on(&walk, id, merged, first);
        for (int t = 0; t < state_transition_count(own); t++)
            successor(&walk, pair, t);
    }
    if (agrees && walk.suspects.count)
        agrees = clear_suspects(&walk, first);
    interner_free(&walk.pairs);
    free(walk.latest_pair);
    VECTOR_FREE(&walk.suspects);
    return agrees;
}
