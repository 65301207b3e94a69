#include "brute_lookahead.h"

#include "fixtures.h"

int packed_length(Packed string) {
    return string ? (67 - __builtin_clzll(string)) / 4 : 0;
}

SymbolId packed_token(Packed string, int index) {
    return index < packed_length(string) ? (int)(string >> 4 * index & 15) - 1 : SYMBOL_END;
}

static int place_in(const PackedSet *set, Packed string) {
    int low = 0;
    for (int high = set->count; low < high;) {
        const int middle = (low + high) / 2;
        if (set->items[middle] < string)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool packed_set_has(const PackedSet *set, Packed string) {
    if (set->count == 0)
        return false;
    const int place = place_in(set, string);
    return place < set->count && set->items[place] == string;
}

static bool set_add(PackedSet *set, Packed string) {
    if (packed_set_has(set, string))
        return false;
    const int place = place_in(set, string);
    VECTOR_RESERVE(set, 1);
    memmove(set->items + place + 1, set->items + place,
            (size_t)(set->count++ - place) * sizeof string);
    set->items[place] = string;
    return true;
}

/* What each symbol derives: longer strings are cut to `length` if `cuts`, else left out. */
typedef struct {
    const Grammar *grammar;
    int length;
    bool cuts;
    PackedSet *of_symbol;
} Yields;

static PackedSet concatenate(const Yields *yields, const PackedSet *heads, const PackedSet *tails) {
    PackedSet all = {0};
    for (int i = 0; i < heads->count; i++) {
        const int length = packed_length(heads->items[i]);
        const Packed room = ((Packed)1 << 4 * (yields->length - length)) - 1;
        for (int j = 0; j < tails->count && (yields->cuts || tails->items[j] <= room); j++)
            set_add(&all, heads->items[i] | (tails->items[j] & room) << 4 * length);
    }
    return all;
}

/* Adds what follows the item's dot, and then one of `tails`. Returns whether `to` grew. */
static bool add_yield(const Yields *yields, ItemId item, const PackedSet *tails, PackedSet *to) {
    PackedSet heads = {0};
    set_add(&heads, 0);
    for (bool more = true; more; item++) {
        const SymbolId next = yields->grammar->items[item].next;
        more = next != NO_SYMBOL;
        const PackedSet longer =
            concatenate(yields, &heads, more ? &yields->of_symbol[next] : tails);
        VECTOR_FREE(&heads);
        heads = longer;
    }
    bool grew = false;
    for (int i = 0; i < heads.count; i++)
        grew |= set_add(to, heads.items[i]);
    VECTOR_FREE(&heads);
    return grew;
}

static Yields find_yields(const Grammar *grammar, int length, bool cuts) {
    const Yields yields = {grammar, length, cuts, NEW(PackedSet, grammar->symbol_count)};
    for (SymbolId token = 0; token < grammar->token_count; token++)
        set_add(&yields.of_symbol[token], (Packed)token + 1);
    const PackedSet empty = {(Packed[]){0}, 1, 1};
    for (bool grew = true; grew;) {
        grew = false;
        for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->rule_count; rule++)
            grew |= add_yield(&yields, rule->first_item, &empty, &yields.of_symbol[rule->lhs]);
    }
    return yields;
}

static void free_sets(PackedSet *sets, int count) {
    for (int i = 0; i < count; i++)
        VECTOR_FREE(&sets[i]);
    free(sets);
}

PackedSet brute_sentences(const Grammar *grammar, int length) {
    const Yields yields = find_yields(grammar, length, false);
    const PackedSet sentences = yields.of_symbol[grammar->start];
    yields.of_symbol[grammar->start] = (PackedSet){0};
    free_sets(yields.of_symbol, grammar->symbol_count);
    return sentences;
}

/* A state is a list: its LALR(1) state, then pairs of a kernel item and a lookahead string.
 * Returns the lookaheads of its closure, by item. */
static PackedSet *close_state(const Yields *first, const InternedKey *key) {
    const Grammar *grammar = first->grammar;
    const Packed *list = key->bytes;
    PackedSet *sets = NEW(PackedSet, grammar->item_count);
    for (size_t i = 1; i < key->size / sizeof *list; i += 2)
        set_add(&sets[list[i]], list[i + 1]);
    for (bool grew = true; grew;) {
        grew = false;
        for (ItemId item = 0; item < grammar->item_count; item++) {
            const SymbolId next = grammar->items[item].next;
            for (int i = 0;
                 sets[item].count && next != NO_SYMBOL && i < grammar->symbols[next].rule_count;
                 i++)
                grew |=
                    add_yield(first, item + 1, &sets[item],
                              &sets[grammar->rules[grammar->symbols[next].rules[i]].first_item]);
        }
    }
    return sets;
}

static void add_successors(const Machine *lalr, StateId core, const PackedSet *sets,
                           Interner *states) {
    const Grammar *grammar = lalr->grammar;
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++) {
        PackedSet list = {0};
        VECTOR_PUSH(&list, (Packed)machine_successor(lalr, core, symbol));
        for (ItemId item = 0; item < grammar->item_count; item++) {
            for (int i = 0; grammar->items[item].next == symbol && i < sets[item].count; i++) {
                VECTOR_PUSH(&list, (Packed)item + 1);
                VECTOR_PUSH(&list, sets[item].items[i]);
            }
        }
        if (list.count > 1)
            interner_add(states, list.items, (size_t)list.count * sizeof(Packed), NULL);
        VECTOR_FREE(&list);
    }
}

static bool has_conflict(const Yields *first, const Decision *decision, const PackedSet *sets) {
    const Grammar *grammar = first->grammar;
    PackedSet claimed = {0};
    bool clashes = false;
    for (int c = 0; c < decision->contender_count; c++) {
        const Contender contender = decision->contenders[c];
        if (contender.fate != FATE_WON && contender.fate != FATE_LOST_BY_DEFAULT)
            continue;
        PackedSet strings = {0};
        for (ItemId item = 0; item < grammar->item_count; item++)
            if (contender.action.kind == ACTION_SHIFT
                    ? grammar->items[item].next == decision->token
                    : item == rule_last_item(grammar, contender.action.target))
                add_yield(first, item, &sets[item], &strings);
        for (int i = 0; i < strings.count; i++)
            if (packed_token(strings.items[i], 0) == decision->token)
                clashes |= !set_add(&claimed, strings.items[i]);
        VECTOR_FREE(&strings);
    }
    VECTOR_FREE(&claimed);
    return clashes;
}

Word *brute_conflicts(const Machine *lalr, int k) {
    const Grammar *grammar = lalr->grammar;
    const Yields first = find_yields(grammar, k, true);
    Word *conflicts = NEW(Word, lalr->total_count);
    Interner states = {0};
    const Packed start[] = {0, (Packed)grammar->rules[0].first_item, 0};
    interner_add(&states, start, sizeof start, NULL);
    for (int id = 0; id < states.keys.count; id++) {
        const StateId core = (StateId)((const Packed *)states.keys.items[id].bytes)[0];
        PackedSet *sets = close_state(&first, &states.keys.items[id]);
        const State *state = &lalr->states[core];
        for (int i = 0; i < state->decision_count; i++)
            if (has_conflict(&first, &state->decisions[i], sets))
                bitset_add(&conflicts[core], state->decisions[i].token);
        add_successors(lalr, core, sets, &states);
        free_sets(sets, grammar->item_count);
    }
    interner_free(&states);
    free_sets(first.of_symbol, grammar->symbol_count);
    return conflicts;
}
