/* A breadth-first walk of pairs of copies, along the transitions that both take. */
#include "core/splits/parting.h"

#include "core/lr/copies.h"
#include "core/lr/deferred.h"

enum { MOST_PAIRS = 20000 };

typedef struct {
    StateId states[2];
} Pair;

typedef struct {
    const Machine *machine;
    Interner pairs;
    IntVector before; /* by pair, the one that it was reached from, or -1 */
} PairWalk;

void copies_of(const Machine *machine, StateId origin, IntVector *copies) {
    copies->count = 0;
    for (StateId state = 0; state < machine->state_count; state++)
        if (machine->states[state].origin == origin)
            VECTOR_PUSH(copies, state);
}

static bool reads_further(const Machine *machine, StateId state, SymbolId token) {
    const Decision *decision = machine_decision(machine, state, token);
    return decision_looks_further(decision);
}

bool copies_differ(const Machine *machine, StateId a, StateId b, SymbolId token) {
    const Action of_a = machine_action(machine, a, token), of_b = machine_action(machine, b, token);
    return of_a.kind != ACTION_NONE && of_b.kind != ACTION_NONE && !action_alike(of_a, of_b) &&
           !reads_further(machine, a, token) && !reads_further(machine, b, token);
}

static Pair pair_at(const PairWalk *walk, int index) {
    return *(const Pair *)walk->pairs.keys.items[index].bytes;
}

static void add_pair(PairWalk *walk, Pair pair, int before) {
    bool is_new = false;
    if (pair.states[0] != pair.states[1])
        interner_add(&walk->pairs, &pair, sizeof pair, &is_new);
    if (is_new)
        VECTOR_PUSH(&walk->before, before);
}

static bool is_taken(const Machine *machine, StateId state, SymbolId symbol) {
    return !grammar_is_token(machine->grammar, symbol) || reads_further(machine, state, symbol) ||
           machine_action(machine, state, symbol).kind == ACTION_SHIFT;
}

static void add_successors(PairWalk *walk, int index) {
    const Machine *machine = walk->machine;
    const Pair pair = pair_at(walk, index);
    const State *a = &machine->states[pair.states[0]], *b = &machine->states[pair.states[1]];
    for (int i = a->shifts == b->shifts ? a->shift_count : 0; i < state_transition_count(a); i++) {
        const Transition from_a = state_transition(a, i), from_b = state_transition(b, i);
        if (from_a.target != from_b.target && is_taken(machine, pair.states[0], from_a.symbol) &&
            is_taken(machine, pair.states[1], from_a.symbol))
            add_pair(walk, (Pair){{from_a.target, from_b.target}}, index);
    }
}

static const State *origin_of(const Machine *machine, StateId state) {
    return &machine->lalr->states[machine->states[state].origin];
}

/* Copies can differ only on a token that is contested once they are merged. */
static SymbolId first_difference(const Machine *machine, Pair pair, SymbolId wanted) {
    const State *merged = origin_of(machine, pair.states[0]);
    for (int i = 0; i < merged->decision_count; i++) {
        const SymbolId token = merged->decisions[i].token;
        if ((wanted == NO_SYMBOL || token == wanted) &&
            copies_differ(machine, pair.states[0], pair.states[1], token))
            return token;
    }
    return NO_SYMBOL;
}

static int count_alike(const Machine *machine, Pair pair, SymbolId model) {
    const State *merged = origin_of(machine, pair.states[0]);
    int count = 0;
    for (int i = 0; i < merged->decision_count; i++) {
        bool is_alike = true;
        for (int side = 0; side < 2; side++)
            is_alike &=
                action_alike(machine_action(machine, pair.states[side], merged->decisions[i].token),
                             machine_action(machine, pair.states[side], model));
        count += is_alike;
    }
    return count;
}

static void describe(const PairWalk *walk, int last, SymbolId wanted, Parting *parting) {
    const Machine *machine = walk->machine;
    const Pair end = pair_at(walk, last);
    parting->token = first_difference(machine, end, wanted);
    parting->token_count = count_alike(machine, end, parting->token);
    const int first = action_alike(
        machine_action(machine, end.states[1], parting->token),
        machine_action(machine->lalr, machine->states[end.states[1]].origin, parting->token));
    int length = 0;
    for (int at = last; at >= 0; at = walk->before.items[at])
        length++;
    for (int side = 0; side < 2; side++) {
        IntVector *path = &parting->paths[side];
        VECTOR_RESERVE(path, length);
        path->count = length;
        for (int at = last, place = length - 1; at >= 0; at = walk->before.items[at])
            path->items[place--] = pair_at(walk, at).states[side ^ first];
    }
}

Parting parting_find(const Machine *machine, StateId state, PartingWish wish) {
    PairWalk walk = {.machine = machine};
    IntVector copies = {0};
    copies_of(machine, machine->states[state].origin, &copies);
    for (int i = 0; i < copies.count; i++)
        add_pair(&walk, (Pair){{int_min(state, copies.items[i]), int_max(state, copies.items[i])}},
                 -1);
    int found = -1, index = 0;
    for (; index < int_min(walk.before.count, copies.count + MOST_PAIRS); index++) {
        const Pair pair = pair_at(&walk, index);
        const bool is_wished =
            wish.conflict == NO_STATE || machine->states[pair.states[0]].origin == wish.conflict;
        if ((found < 0 || is_wished) && first_difference(machine, pair, wish.token) != NO_SYMBOL) {
            found = index;
            if (is_wished)
                break;
        }
        add_successors(&walk, index);
    }
    Parting parting = {.token = NO_SYMBOL, .is_exhaustive = index == walk.before.count};
    if (found >= 0)
        describe(&walk, found, wish.token, &parting);
    VECTOR_FREE(&copies);
    VECTOR_FREE(&walk.before);
    interner_free(&walk.pairs);
    return parting;
}

void parting_free(Parting *parting) {
    VECTOR_FREE(&parting->paths[0]);
    VECTOR_FREE(&parting->paths[1]);
}
