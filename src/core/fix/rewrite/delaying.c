/* Moves that put off a reduction until the token that decides has been read. Each replaces a
 * symbol by all that it stands for, so the language stays as it is. */
#include "core/fix/rewrite/moves.h"

#include <assert.h>

enum { MOST_UNFOLDED = 16, MOST_NEW_ALTERNATIVES = 60, MOST_ABSORBING = 24 };

static bool is_among(const Spot *spots, int count, Spot spot) {
    for (int i = 0; i < count; i++)
        if (memcmp(&spots[i], &spot, sizeof spot) == 0)
            return true;
    return false;
}

/* Works from the right, so that the places of the other uses stay as they are. */
static void expand_alternative(const Rewrite *rewrite, Spot spot, const Spots *uses,
                               const Entry *cases, Alternatives *out) {
    Alternatives done = {0};
    VECTOR_PUSH(&done, *spot_alternative(rewrite, spot));
    for (spot.position = done.items[0].length - 1; spot.position >= 0; spot.position--) {
        if (!is_among(uses->items, uses->count, spot) || done.count > MOST_NEW_ALTERNATIVES)
            continue;
        Alternatives more = {0};
        for (int c = 0; c < cases->count; c++)
            for (int i = 0; i < done.count; i++)
                VECTOR_PUSH(&more, alternative_unfolded(rewrite, done.items[i], spot.position,
                                                        cases->alternatives[c]));
        VECTOR_FREE(&done);
        done = more;
    }
    for (int i = 0; i < done.count; i++)
        VECTOR_PUSH(out, done.items[i]);
    VECTOR_FREE(&done);
}

/* Gives each use one alternative for each of the cases. Returns false if that makes too many. */
static bool expand_uses(const Rewrite *from, Rewrite *to, const Spots *uses, const Entry *cases) {
    int added = 0;
    for (int u = 0; u < uses->count && added <= MOST_NEW_ALTERNATIVES; u++) {
        const SymbolId user = uses->items[u].symbol;
        if (to->entries[user].alternatives != from->entries[user].alternatives)
            continue;
        Alternatives list = {0};
        for (int index = 0; index < from->entries[user].count; index++)
            expand_alternative(from, (Spot){user, index, 0}, uses, cases, &list);
        added += list.count - from->entries[user].count;
        rewrite_define(to, user, &list);
    }
    return added <= MOST_NEW_ALTERNATIVES;
}

static const char *name_users(const Rewrite *rewrite, const Spots *uses) {
    assert(uses->count > 0);
    for (int i = 1; i < uses->count; i++)
        if (uses->items[i].symbol != uses->items[0].symbol)
            return "";
    return arena_printf(rewrite->arena, " in %s", rewrite->entries[uses->items[0].symbol].name);
}

void move_by_unfolding(Moves *moves, const Spot *uses, int count) {
    const Rewrite *from = moves->from;
    if (count == 0)
        return;
    const SymbolId symbol = spot_alternative(from, uses[0])->leaves[uses[0].position].symbol;
    const Entry *entry = &from->entries[symbol];
    if (!is_rewritable(from, symbol) || entry->count > MOST_UNFOLDED)
        return;
    /* Recovery would resume at another place if `error` moved. */
    for (int i = 0; i < entry->count; i++)
        if (alternative_has(&entry->alternatives[i], symbol) ||
            alternative_has(&entry->alternatives[i], SYMBOL_ERROR))
            return;
    Spots list = {0};
    for (int i = 0; i < count; i++)
        VECTOR_PUSH(&list, uses[i]);
    Rewrite to = rewrite_copy(from);
    if (expand_uses(from, &to, &list, entry))
        moves_add(moves, &to, MOVE_UNFOLD, entry->name, name_users(from, &list));
    VECTOR_FREE(&list);
}

/* X becomes `case | rest`, and each use one of the case and one of the rest. */
static void peel(Moves *moves, Spot spot, const Spots *uses) {
    const Rewrite *from = moves->from;
    const Alternative peeled = *spot_alternative(from, spot);
    const char *name = from->entries[spot.symbol].name;
    Rewrite to = rewrite_copy(from);
    const SymbolId rest =
        rewrite_add_symbol(&to, spot.symbol, peeled.length ? "other_%s" : "nonempty_%s", name);
    const Alternative cases[] = {peeled, alternative_handing_on(&to, rest)};
    if (!expand_uses(from, &to, uses, &(Entry){.alternatives = cases, .count = 2}))
        return;
    Alternatives list = {0};
    for (int i = 0; i < to.entries[spot.symbol].count; i++)
        if (to.entries[spot.symbol].alternatives[i].parts != peeled.parts ||
            !alternatives_match(&to.entries[spot.symbol].alternatives[i], &peeled))
            VECTOR_PUSH(&list, to.entries[spot.symbol].alternatives[i]);
    if (list.count == 0)
        return;
    rewrite_define(&to, rest, &list);
    VECTOR_PUSH(&list, cases[0]);
    VECTOR_PUSH(&list, cases[1]);
    rewrite_define(&to, spot.symbol, &list);
    moves_add(moves, &to, MOVE_PEEL,
              peeled.length ? rewrite_quote(from, spot)
                            : arena_printf(from->arena, "the empty case of %s", name),
              "");
}

static Spots find_all_uses(const Moves *moves, SymbolId symbol) {
    const Rewrite *rewrite = moves->from;
    Spots uses = {0};
    for (Spot spot = {0}; spot.symbol < rewrite->symbol_count; spot.symbol++)
        for (spot.index = 0;
             moves->is_used[spot.symbol] && spot.index < rewrite->entries[spot.symbol].count;
             spot.index++)
            for (spot.position = 0; spot.position < spot_alternative(rewrite, spot)->length;
                 spot.position++)
                if (spot_alternative(rewrite, spot)->leaves[spot.position].symbol == symbol)
                    VECTOR_PUSH(&uses, spot);
    return uses;
}

void move_by_peeling(Moves *moves, const Reducer *reducer) {
    enum { MOST_OTHER_USES = 3 };
    const Spot spot = reducer->spot;
    const Alternative *peeled = spot_alternative(moves->from, spot);
    const Entry *entry = &moves->from->entries[spot.symbol];
    if (!is_rewritable(moves->from, spot.symbol) || entry->count < 2 || reducer->uses.count == 0 ||
        alternative_has(peeled, spot.symbol) || alternative_has(peeled, SYMBOL_ERROR) ||
        (entry->count == 2 && !alternative_has(&entry->alternatives[1 - spot.index], spot.symbol)))
        return;
    /* If the case is taken out of every use, no new name is needed. */
    Spots all = find_all_uses(moves, spot.symbol);
    if (all.count > reducer->uses.count && all.count <= reducer->uses.count + MOST_OTHER_USES &&
        spot.symbol != moves->from->grammar->start)
        peel(moves, spot, &all);
    VECTOR_FREE(&all);
    peel(moves, spot, &reducer->uses);
}

/* Mickunas, Lancaster and Schneider (JACM 1976): `Y t` becomes a symbol of its own, with the value
 * of Y. The reduction then waits until t is on the stack, and sees one token further. */
typedef struct {
    Rewrite to;
    SymbolId token;
    const bool *leads_there; /* by old symbol: it can end with the one that is reduced too early */
    int old_count;
    SymbolId *absorbers; /* by old symbol; 0 for none yet */
    IntVector waiting;   /* old symbols whose absorbers are not yet defined */
} Absorbing;

static SymbolId absorber_of(Absorbing *absorbing, SymbolId symbol) {
    Rewrite *to = &absorbing->to;
    if (symbol == NO_SYMBOL || symbol >= absorbing->old_count || !absorbing->leads_there[symbol])
        return NO_SYMBOL;
    if (!absorbing->absorbers[symbol]) {
        const char *stem = arena_printf(to->arena, "%s_%s", to->entries[symbol].name,
                                        name_stem(to, absorbing->token));
        absorbing->absorbers[symbol] = rewrite_add_symbol(to, symbol, "%s", stem);
        VECTOR_PUSH(&absorbing->waiting, symbol);
    }
    return absorbing->absorbers[symbol];
}

static void absorb_within(Absorbing *absorbing, Spot spot) {
    Rewrite *to = &absorbing->to;
    for (int i = spot_alternative(to, spot)->length - 1; i > 0; i--) {
        Alternative alternative = *spot_alternative(to, spot);
        const SymbolId absorber = alternative.leaves[i].symbol == absorbing->token
                                      ? absorber_of(absorbing, alternative.leaves[i - 1].symbol)
                                      : NO_SYMBOL;
        if (absorber == NO_SYMBOL)
            continue;
        Leaf *leaves = ARENA_COPY(to->arena, alternative.leaves, alternative.length);
        leaves[i - 1].symbol = absorber;
        memmove(leaves + i, leaves + i + 1, (size_t)(--alternative.length - i) * sizeof *leaves);
        alternative.leaves = leaves;
        rewrite_replace(to, spot, alternative);
    }
}

static Alternative followed_by_token(Absorbing *absorbing, Alternative alternative) {
    const SymbolId absorber = absorber_of(absorbing, edge_symbol(&alternative, EDGE_RIGHT));
    if (absorber != NO_SYMBOL)
        return alternative_with(&absorbing->to, alternative, alternative.length - 1, absorber);
    Leaf *leaves = ARENA_NEW(absorbing->to.arena, Leaf, alternative.length + 1);
    for (int i = 0; i < alternative.length; i++)
        leaves[i] = alternative.leaves[i];
    leaves[alternative.length++] = (Leaf){absorbing->token, NO_PART, 0};
    alternative.leaves = leaves;
    return alternative;
}

void move_by_absorbing(Moves *moves, SymbolId symbol) {
    const Rewrite *from = moves->from;
    /* Trees and subtokens would notice in which rule the token stands. */
    if (moves->snag->token <= SYMBOL_UNDEFINED || from->grammar->extensions ||
        !is_rewritable(from, symbol))
        return;
    bool *leads_there = rewrite_with_edge(from, symbol, EDGE_RIGHT);
    Absorbing absorbing = {rewrite_copy(from),
                           moves->snag->token,
                           leads_there,
                           from->symbol_count,
                           NEW(SymbolId, from->symbol_count),
                           {0}};
    Rewrite *to = &absorbing.to;
    for (Spot spot = {0}; spot.symbol < from->symbol_count; spot.symbol++)
        for (spot.index = 0;
             moves->is_used[spot.symbol] && spot.index < from->entries[spot.symbol].count &&
             absorbing.waiting.count <= MOST_ABSORBING;
             spot.index++)
            absorb_within(&absorbing, spot);
    int copied = 0;
    for (int next = 0; next < absorbing.waiting.count; next++) {
        const SymbolId old = absorbing.waiting.items[next];
        if ((copied += to->entries[old].count) > MOST_ABSORBING)
            break;
        Alternatives list = {0};
        for (int i = 0; i < to->entries[old].count; i++)
            VECTOR_PUSH(&list, followed_by_token(&absorbing, to->entries[old].alternatives[i]));
        rewrite_define(to, absorbing.absorbers[old], &list);
    }
    if (copied > 0 && copied <= MOST_ABSORBING)
        moves_add(moves, to, MOVE_ABSORB, from->entries[absorbing.waiting.items[0]].name,
                  arena_printf(from->arena, " take in the %s that follows",
                               from->entries[absorbing.token].name));
    VECTOR_FREE(&absorbing.waiting);
    free(absorbing.absorbers);
    free(leads_there);
}
