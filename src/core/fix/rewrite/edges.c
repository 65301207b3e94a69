/* Moves that split a nonterminal by where it may stand: some uses get a copy whose phrases cannot
 * start, or end, with one alternative. That removes one of two readings. Whether every sentence has
 * the other is not shown here. */
#include "core/fix/rewrite/moves.h"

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
} Restriction;

static Restriction restriction_start(const Rewrite *from, Spot banned, Edge edge) {
    return (Restriction){from,
                         rewrite_copy(from),
                         banned,
                         edge,
                         rewrite_with_edge(from, banned.symbol, edge),
                         NEW(SymbolId, from->symbol_count),
                         {0},
                         edge == EDGE_LEFT ? "leading_%s" : "closed_%s"};
}

/* At the start, alternatives with one first symbol would meet the same conflict. */
static bool is_banned(const Restriction *restriction, SymbolId symbol, int index) {
    const Spot banned = restriction->banned;
    const Alternative *alternatives = restriction->from->entries[symbol].alternatives;
    return symbol == banned.symbol &&
           (index == banned.index || (restriction->edge == EDGE_LEFT &&
                                      edge_symbol(&alternatives[index], EDGE_LEFT) ==
                                          edge_symbol(&alternatives[banned.index], EDGE_LEFT)));
}

/* Whether all that the symbol derives has a banned alternative at the edge, as far as is plain. */
static bool is_all_banned(const Restriction *restriction, SymbolId symbol) {
    for (int i = 0; i < restriction->from->entries[symbol].count; i++)
        if (!is_banned(restriction, symbol, i))
            return false;
    return symbol == restriction->banned.symbol;
}

static bool is_affected(const Restriction *restriction, SymbolId symbol) {
    return symbol != NO_SYMBOL && symbol < restriction->from->symbol_count &&
           restriction->leads_there[symbol];
}

static SymbolId copy_of(Restriction *restriction, SymbolId symbol) {
    if (!restriction->copies[symbol]) {
        restriction->copies[symbol] = rewrite_add_symbol(
            &restriction->to, symbol, restriction->format, restriction->from->entries[symbol].name);
        VECTOR_PUSH(&restriction->waiting, symbol);
    }
    return restriction->copies[symbol];
}

/* A copy that only leaves alternatives out takes the others over, so that no action is doubled. */
static void define_copy(Restriction *restriction, SymbolId symbol) {
    Rewrite *to = &restriction->to;
    const Entry entry = to->entries[symbol];
    Alternatives allowed = {0}, others = {0};
    bool is_subset = true;
    for (int i = 0; i < entry.count; i++) {
        Alternative next = entry.alternatives[i];
        const SymbolId outermost = edge_symbol(&next, restriction->edge);
        if (is_banned(restriction, symbol, i) ||
            (is_affected(restriction, outermost) && is_all_banned(restriction, outermost))) {
            VECTOR_PUSH(&others, next);
            continue;
        }
        if (is_affected(restriction, outermost)) {
            next = alternative_with(to, next, edge_position(&next, restriction->edge),
                                    copy_of(restriction, outermost));
            is_subset = false;
        }
        VECTOR_PUSH(&allowed, next);
    }
    rewrite_define(to, restriction->copies[symbol], &allowed);
    if (is_subset) {
        VECTOR_PUSH(&others, alternative_handing_on(to, restriction->copies[symbol]));
        rewrite_define(to, symbol, &others);
    }
    VECTOR_FREE(&others);
}

static void finish(Moves *moves, Restriction *restriction) {
    const Rewrite *from = moves->from;
    int copied = 0;
    for (int next = 0; next < restriction->waiting.count && copied <= MOST_COPIED; next++) {
        const SymbolId symbol = restriction->waiting.items[next];
        define_copy(restriction, symbol);
        const int count = restriction->to.entries[restriction->copies[symbol]].count;
        copied += count > 0 ? count : MOST_COPIED + 1;
    }
    /* If no use of the banned alternative is left, nothing is split: a rule is just thrown out. */
    bool *is_used = rewrite_in_use(&restriction->to);
    if (copied > 0 && copied <= MOST_COPIED && is_used[restriction->banned.symbol])
        moves_add(moves, &restriction->to, MOVE_RESTRICT,
                  from->entries[restriction->waiting.items[0]].name,
                  arena_printf(from->arena, " by whether it can %s with %s",
                               restriction->edge == EDGE_LEFT ? "start" : "end",
                               rewrite_quote(from, restriction->banned)));
    free(is_used);
    VECTOR_FREE(&restriction->waiting);
    free(restriction->copies);
    free(restriction->leads_there);
}

/* Writes the banned alternative out at the start of `user`, if unit rules lead from there to it. */
static bool spell_whole_case(const Restriction *restriction, Alternative *user) {
    enum { LONGEST_CHAIN = 20 };
    const Rewrite *from = restriction->from;
    for (int length = 0; length < LONGEST_CHAIN; length++) {
        const SymbolId symbol = user->leaves[0].symbol;
        const Entry *entry = &from->entries[symbol];
        const bool is_last = symbol == restriction->banned.symbol;
        int index = is_last ? restriction->banned.index : 0;
        while (!is_last && index < entry->count &&
               (entry->alternatives[index].length != 1 ||
                !is_affected(restriction, entry->alternatives[index].leaves[0].symbol)))
            index++;
        if (index == entry->count)
            return false;
        *user = alternative_unfolded(from, *user, 0, entry->alternatives[index]);
        if (is_last)
            return true;
    }
    return false;
}

static void restrict_start(Moves *moves, Spot banned, const bool *has_rival, bool keeps_whole) {
    const Rewrite *from = moves->from;
    Restriction restriction = restriction_start(from, banned, EDGE_LEFT);
    for (SymbolId id = 0; id < from->symbol_count; id++) {
        if (!has_rival[id] || !moves->is_used[id] || !is_rewritable(from, id))
            continue;
        Alternatives list = {0};
        for (int i = 0; i < from->entries[id].count; i++) {
            Alternative next = from->entries[id].alternatives[i], whole = next;
            const SymbolId first = edge_symbol(&next, EDGE_LEFT);
            if (is_affected(&restriction, first) && !has_rival[first] &&
                !is_all_banned(&restriction, first)) {
                if (keeps_whole && spell_whole_case(&restriction, &whole))
                    VECTOR_PUSH(&list, whole);
                next = alternative_with(from, next, 0, copy_of(&restriction, first));
            }
            VECTOR_PUSH(&list, next);
        }
        rewrite_define(&restriction.to, id, &list);
    }
    finish(moves, &restriction);
}

/* The uses are those where the two ways into the conflict part. */
void move_by_restricting_start(Moves *moves, Spot banned, SymbolId rival) {
    if (banned.symbol == rival || !is_rewritable(moves->from, banned.symbol))
        return;
    bool *has_rival = rewrite_with_edge(moves->from, rival, EDGE_LEFT);
    if (!has_rival[banned.symbol]) {
        restrict_start(moves, banned, has_rival, true);
        restrict_start(moves, banned, has_rival, false);
    }
    free(has_rival);
}

/* The uses are those that the token can follow within their own alternative. */
void move_by_restricting_end(Moves *moves, Spot banned) {
    const Rewrite *from = moves->from;
    if (!is_rewritable(from, banned.symbol))
        return;
    Restriction restriction = restriction_start(from, banned, EDGE_RIGHT);
    Rewrite *to = &restriction.to;
    for (Spot spot = {0};
         spot.symbol < from->symbol_count && restriction.waiting.count <= MOST_COPIED;
         spot.symbol++)
        for (spot.index = 0; moves->is_used[spot.symbol] && is_rewritable(from, spot.symbol) &&
                             spot.index < from->entries[spot.symbol].count;
             spot.index++) {
            const Alternative *user = spot_alternative(from, spot);
            for (int i = 0; i + 1 < user->length; i++) {
                const SymbolId symbol = user->leaves[i].symbol;
                if (is_affected(&restriction, symbol) && !is_all_banned(&restriction, symbol) &&
                    bitset_has(kin_of(from, user->leaves[i + 1].symbol)->first,
                               moves->snag->token)) {
                    const SymbolId copy = copy_of(&restriction, symbol);
                    rewrite_replace(to, spot,
                                    alternative_with(to, *spot_alternative(to, spot), i, copy));
                }
            }
        }
    finish(moves, &restriction);
}
