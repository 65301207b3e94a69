/* Transforms that split a nonterminal by where it may stand: some uses get a copy whose phrases
 * cannot start, or end, with one alternative. That removes one of two readings. That every
 * sentence has the other is shown only for taking a special case out. */
#include "core/fix/transforms/chart.h"

enum { MOST_COPIED = 40 };

typedef struct {
    const Rewrite *from;
    Rewrite to;
    Spot banned;
    Edge edge;
    bool *leads_there;  /* by old symbol: it can have the banned alternative at that edge */
    SymbolId *copies;   /* by old symbol; 0 for none yet */
    IntVector waiting;  /* old symbols whose copies are not yet defined */
    const char *format; /* of the copies' names */
    SymbolId first;     /* if not NO_SYMBOL, every alternative that starts with it is banned */
} Splitting;

static Splitting splitting_start(const Rewrite *from, Spot banned, Edge edge, SymbolId first) {
    return (Splitting){from,
                       rewrite_copy(from),
                       banned,
                       edge,
                       rewrite_with_edge(from, first == NO_SYMBOL ? banned.symbol : first, edge),
                       NEW(SymbolId, from->symbol_count),
                       {0},
                       first != NO_SYMBOL  ? "plain_%s"
                       : edge == EDGE_LEFT ? "leading_%s"
                                           : "closed_%s",
                       first};
}

/* At the start, alternatives with one first symbol would meet the same conflict. */
static bool is_banned(const Splitting *splitting, SymbolId symbol, int index) {
    const Spot banned = splitting->banned;
    const Alternative *alternatives = splitting->from->entries[symbol].alternatives;
    if (splitting->first != NO_SYMBOL)
        return edge_symbol(&alternatives[index], EDGE_LEFT) == splitting->first;
    return symbol == banned.symbol &&
           (index == banned.index || (splitting->edge == EDGE_LEFT &&
                                      edge_symbol(&alternatives[index], EDGE_LEFT) ==
                                          edge_symbol(&alternatives[banned.index], EDGE_LEFT)));
}

/* Whether all that the symbol derives has a banned alternative at the edge, as far as is plain. */
static bool is_all_banned(const Splitting *splitting, SymbolId symbol) {
    for (int i = 0; i < splitting->from->entries[symbol].count; i++)
        if (!is_banned(splitting, symbol, i))
            return false;
    return symbol == splitting->banned.symbol;
}

static bool is_affected(const Splitting *splitting, SymbolId symbol) {
    return symbol != NO_SYMBOL && symbol < splitting->from->symbol_count &&
           splitting->leads_there[symbol];
}

static SymbolId copy_of(Splitting *splitting, SymbolId symbol) {
    if (!splitting->copies[symbol]) {
        splitting->copies[symbol] = rewrite_add_symbol(&splitting->to, symbol, splitting->format,
                                                       splitting->from->entries[symbol].name);
        VECTOR_PUSH(&splitting->waiting, symbol);
    }
    return splitting->copies[symbol];
}

/* A copy that only leaves alternatives out takes the others over, so that no action is doubled. */
static void define_copy(Splitting *splitting, SymbolId symbol) {
    Rewrite *to = &splitting->to;
    const Entry entry = to->entries[symbol];
    Alternatives allowed = {0}, others = {0};
    bool is_subset = true;
    for (int i = 0; i < entry.count; i++) {
        Alternative next = entry.alternatives[i];
        const SymbolId outermost = edge_symbol(&next, splitting->edge);
        if (is_banned(splitting, symbol, i) ||
            (is_affected(splitting, outermost) && is_all_banned(splitting, outermost))) {
            VECTOR_PUSH(&others, next);
            continue;
        }
        if (is_affected(splitting, outermost)) {
            next = alternative_with(to, next, edge_position(&next, splitting->edge),
                                    copy_of(splitting, outermost));
            is_subset = false;
        }
        VECTOR_PUSH(&allowed, next);
    }
    rewrite_define(to, splitting->copies[symbol], &allowed);
    if (is_subset) {
        VECTOR_PUSH(&others, alternative_handing_on(to, splitting->copies[symbol]));
        rewrite_define(to, symbol, &others);
    }
    VECTOR_FREE(&others);
}

/* Returns whether there are some, and not too many. */
static bool define_copies(Splitting *splitting) {
    int copied = 0;
    for (int next = 0; next < splitting->waiting.count && copied <= MOST_COPIED; next++) {
        const SymbolId symbol = splitting->waiting.items[next];
        define_copy(splitting, symbol);
        const int count = splitting->to.entries[splitting->copies[symbol]].count;
        copied += count > 0 ? count : MOST_COPIED + 1;
    }
    return copied > 0 && copied <= MOST_COPIED;
}

static void splitting_free(Splitting *splitting) {
    VECTOR_FREE(&splitting->waiting);
    free(splitting->copies);
    free(splitting->leads_there);
}

static void finish(Transforms *transforms, Splitting *splitting) {
    const Rewrite *from = transforms->from;
    const bool is_defined = define_copies(splitting);
    /* If no use of the banned alternative is left, nothing is split: a rule is just thrown out. */
    bool *is_used = rewrite_in_use(&splitting->to);
    TransformRecord *record = NULL;
    if (is_defined && is_used[splitting->banned.symbol])
        record = transforms_add(transforms, &splitting->to, TRANSFORM_SPLIT,
                                kin_of(from, splitting->waiting.items[0])->name,
                                arena_printf(from->arena, " by whether it can %s with %s",
                                             splitting->edge == EDGE_LEFT ? "start" : "end",
                                             rewrite_quote(from, splitting->banned)));
    if (record && alternative_has(spot_alternative(from, splitting->banned), SYMBOL_ERROR))
        record->concern = "Recovery by `error` may resume at another place.";
    free(is_used);
    splitting_free(splitting);
}

/* Writes the banned alternative out at the start of `user`, if unit rules lead from there to it. */
static bool spell_whole_case(const Splitting *splitting, Alternative *user) {
    enum { LONGEST_CHAIN = 20 };
    const Rewrite *from = splitting->from;
    for (int length = 0; length < LONGEST_CHAIN; length++) {
        const SymbolId symbol = user->leaves[0].symbol;
        const Entry *entry = &from->entries[symbol];
        const bool is_last = symbol == splitting->banned.symbol;
        int index = is_last ? splitting->banned.index : 0;
        while (!is_last && index < entry->count &&
               (entry->alternatives[index].length != 1 ||
                !is_affected(splitting, entry->alternatives[index].leaves[0].symbol)))
            index++;
        if (index == entry->count)
            return false;
        *user = alternative_inlined(from, *user, 0, entry->alternatives[index]);
        if (is_last)
            return true;
    }
    return false;
}

static void split_by_start(Transforms *transforms, Spot banned, const bool *has_rival,
                           bool keeps_whole) {
    const Rewrite *from = transforms->from;
    Splitting splitting = splitting_start(from, banned, EDGE_LEFT, NO_SYMBOL);
    for (SymbolId id = 0; id < from->symbol_count; id++) {
        if (!has_rival[id] || !transforms->is_used[id] || !is_rewritable(from, id))
            continue;
        Alternatives list = {0};
        for (int i = 0; i < from->entries[id].count; i++) {
            Alternative next = from->entries[id].alternatives[i], whole = next;
            const SymbolId first = edge_symbol(&next, EDGE_LEFT);
            if (is_affected(&splitting, first) && !has_rival[first] &&
                !is_all_banned(&splitting, first)) {
                if (keeps_whole && spell_whole_case(&splitting, &whole))
                    VECTOR_PUSH(&list, whole);
                next = alternative_with(from, next, 0, copy_of(&splitting, first));
            }
            VECTOR_PUSH(&list, next);
        }
        rewrite_define(&splitting.to, id, &list);
    }
    finish(transforms, &splitting);
}

/* The uses are those where the two ways into the conflict part. */
void transform_by_splitting_start(Transforms *transforms, Spot banned, SymbolId rival) {
    if (banned.symbol == rival || !is_rewritable(transforms->from, banned.symbol))
        return;
    bool *has_rival = rewrite_with_edge(transforms->from, rival, EDGE_LEFT);
    if (!has_rival[banned.symbol]) {
        split_by_start(transforms, banned, has_rival, true);
        split_by_start(transforms, banned, has_rival, false);
    }
    free(has_rival);
}

/* Whether the use's nonterminal also has its alternative with `symbol` put in before the use. */
static bool has_special_case(const Rewrite *rewrite, Spot use, SymbolId symbol) {
    const Entry *entry = &rewrite->entries[use.symbol];
    bool has = false;
    for (int i = 0; i < entry->count && !has; i++)
        has = alternative_is_with_inserted(&entry->alternatives[i], spot_alternative(rewrite, use),
                                           use.position, &(Leaf){.symbol = symbol}, 1);
    return has;
}

static bool derives_tail(const Transforms *transforms, SymbolId root,
                         const Alternative *alternative) {
    Phrase tail = {.length = alternative->length - 1};
    if (tail.length > LONGEST_PHRASE)
        return false;
    for (int i = 0; i < tail.length; i++)
        tail.symbols[i] = alternative->leaves[i + 1].symbol;
    return derives_without(transforms, NULL, root, &tail);
}

/* Beside `'(' p d ')'`, the d of `'(' d ')'` need not start with p. That keeps the language if each
 * nonterminal at the left edge of d still derives its phrases once a leading p is taken off. */
void transform_by_taking_out(Transforms *transforms, Spot banned) {
    const Rewrite *from = transforms->from;
    const SymbolId first = edge_symbol(spot_alternative(from, banned), EDGE_LEFT);
    if (!is_rewritable(from, banned.symbol) || first == NO_SYMBOL || first == banned.symbol)
        return;
    Splitting splitting = splitting_start(from, banned, EDGE_LEFT, first);
    Rewrite *to = &splitting.to;
    for (Spot use = {0}; use.symbol < from->symbol_count; use.symbol++)
        for (use.index = 0; transforms->is_used[use.symbol] && is_rewritable(from, use.symbol) &&
                            use.index < from->entries[use.symbol].count;
             use.index++)
            for (use.position = 1; use.position < spot_alternative(from, use)->length;
                 use.position++)
                if (spot_alternative(from, use)->leaves[use.position].symbol == banned.symbol &&
                    has_special_case(from, use, first)) {
                    const SymbolId copy = copy_of(&splitting, banned.symbol);
                    rewrite_replace(
                        to, use,
                        alternative_with(to, *spot_alternative(to, use), use.position, copy));
                    break;
                }
    bool keeps_language = define_copies(&splitting);
    for (int i = 0; i < splitting.waiting.count && keeps_language; i++) {
        const SymbolId symbol = splitting.waiting.items[i];
        for (int index = 0; index < from->entries[symbol].count && keeps_language; index++)
            keeps_language =
                !is_banned(&splitting, symbol, index) ||
                derives_tail(transforms, symbol, &from->entries[symbol].alternatives[index]);
    }
    if (keeps_language)
        transforms_add(
            transforms, to, TRANSFORM_TAKE_OUT, kin_of(from, banned.symbol)->name,
            arena_printf(from->arena, " by whether it starts with %s", kin_of(from, first)->name));
    splitting_free(&splitting);
}

/* The uses are those that the token can follow within their own alternative. */
void transform_by_splitting_end(Transforms *transforms, Spot banned) {
    const Rewrite *from = transforms->from;
    if (!is_rewritable(from, banned.symbol))
        return;
    Splitting splitting = splitting_start(from, banned, EDGE_RIGHT, NO_SYMBOL);
    Rewrite *to = &splitting.to;
    for (Spot spot = {0};
         spot.symbol < from->symbol_count && splitting.waiting.count <= MOST_COPIED; spot.symbol++)
        for (spot.index = 0; transforms->is_used[spot.symbol] && is_rewritable(from, spot.symbol) &&
                             spot.index < from->entries[spot.symbol].count;
             spot.index++) {
            const Alternative *user = spot_alternative(from, spot);
            for (int i = 0; i + 1 < user->length; i++) {
                const SymbolId symbol = user->leaves[i].symbol;
                if (is_affected(&splitting, symbol) && !is_all_banned(&splitting, symbol) &&
                    bitset_has(kin_of(from, user->leaves[i + 1].symbol)->first,
                               transforms->snag->token)) {
                    const SymbolId copy = copy_of(&splitting, symbol);
                    rewrite_replace(to, spot,
                                    alternative_with(to, *spot_alternative(to, spot), i, copy));
                }
            }
        }
    finish(transforms, &splitting);
}
