/* Transforms that put off a reduction until the token that decides has been read. Each replaces a
 * symbol by all that it stands for, so the language stays as it is. */
#include "core/fix/transforms/transforms.h"

#include <assert.h>

enum { MOST_INLINED = 16, MOST_NEW_ALTERNATIVES = 60, MOST_TAKING_IN = 24 };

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
                VECTOR_PUSH(&more, alternative_inlined(rewrite, done.items[i], spot.position,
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
    return arena_printf(rewrite->arena, " in %s", kin_of(rewrite, uses->items[0].symbol)->name);
}

void transform_by_inlining(Transforms *transforms, const Spot *uses, int count) {
    const Rewrite *from = transforms->from;
    if (count == 0)
        return;
    const SymbolId symbol = spot_alternative(from, uses[0])->leaves[uses[0].position].symbol;
    const Entry *entry = &from->entries[symbol];
    if (!is_rewritable(from, symbol) || entry->count > MOST_INLINED)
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
        transforms_add(transforms, &to, TRANSFORM_INLINE, kin_of(from, symbol)->name,
                       name_users(from, &list));
    VECTOR_FREE(&list);
}

/* X becomes `case | rest`, and each use one of the case and one of the rest. */
static void spell_out(Transforms *transforms, Spot spot, const Spots *uses) {
    const Rewrite *from = transforms->from;
    const Alternative spelt_out = *spot_alternative(from, spot);
    const char *name = kin_of(from, spot.symbol)->name;
    Rewrite to = rewrite_copy(from);
    const SymbolId rest =
        rewrite_add_symbol(&to, spot.symbol, spelt_out.length ? "other_%s" : "nonempty_%s", name);
    const Alternative cases[] = {spelt_out, alternative_handing_on(&to, rest)};
    if (!expand_uses(from, &to, uses, &(Entry){.alternatives = cases, .count = 2}))
        return;
    Alternatives list = {0};
    for (int i = 0; i < to.entries[spot.symbol].count; i++)
        if (to.entries[spot.symbol].alternatives[i].parts != spelt_out.parts ||
            !alternatives_match(&to.entries[spot.symbol].alternatives[i], &spelt_out))
            VECTOR_PUSH(&list, to.entries[spot.symbol].alternatives[i]);
    if (list.count == 0)
        return;
    rewrite_define(&to, rest, &list);
    VECTOR_PUSH(&list, cases[0]);
    VECTOR_PUSH(&list, cases[1]);
    rewrite_define(&to, spot.symbol, &list);
    transforms_add(transforms, &to, TRANSFORM_SPELL_OUT,
                   spelt_out.length ? rewrite_quote(from, spot)
                                    : arena_printf(from->arena, "the empty case of %s", name),
                   " where used");
}

static Spots find_all_uses(const Transforms *transforms, SymbolId symbol) {
    const Rewrite *rewrite = transforms->from;
    Spots uses = {0};
    for (Spot spot = {0}; spot.symbol < rewrite->symbol_count; spot.symbol++)
        for (spot.index = 0;
             transforms->is_used[spot.symbol] && spot.index < rewrite->entries[spot.symbol].count;
             spot.index++)
            for (spot.position = 0; spot.position < spot_alternative(rewrite, spot)->length;
                 spot.position++)
                if (spot_alternative(rewrite, spot)->leaves[spot.position].symbol == symbol)
                    VECTOR_PUSH(&uses, spot);
    return uses;
}

void transform_by_spelling_out(Transforms *transforms, const Reducer *reducer) {
    enum { MOST_OTHER_USES = 3 };
    const Spot spot = reducer->spot;
    const Alternative *spelt_out = spot_alternative(transforms->from, spot);
    const Entry *entry = &transforms->from->entries[spot.symbol];
    if (!is_rewritable(transforms->from, spot.symbol) || entry->count < 2 ||
        reducer->uses.count == 0 || alternative_has(spelt_out, spot.symbol) ||
        alternative_has(spelt_out, SYMBOL_ERROR) ||
        (entry->count == 2 && !alternative_has(&entry->alternatives[1 - spot.index], spot.symbol)))
        return;
    /* If the case is taken out of every use, no new name is needed. */
    Spots all = find_all_uses(transforms, spot.symbol);
    if (all.count > reducer->uses.count && all.count <= reducer->uses.count + MOST_OTHER_USES &&
        spot.symbol != transforms->from->grammar->start)
        spell_out(transforms, spot, &all);
    VECTOR_FREE(&all);
    spell_out(transforms, spot, &reducer->uses);
}

/* Mickunas, Lancaster and Schneider (JACM 1976): `Y t` becomes a symbol of its own, with the value
 * of Y. The reduction then waits until t is on the stack, and sees one token further. */
typedef struct {
    Rewrite to;
    SymbolId token;
    const bool *leads_there; /* by old symbol: it can end with the one that is reduced too early */
    int old_count;
    SymbolId *takers;  /* by old symbol; 0 for none yet */
    IntVector waiting; /* old symbols whose takers are not yet defined */
} TakingIn;

static SymbolId taker_of(TakingIn *taking, SymbolId symbol) {
    Rewrite *to = &taking->to;
    if (symbol == NO_SYMBOL || symbol >= taking->old_count || !taking->leads_there[symbol])
        return NO_SYMBOL;
    if (!taking->takers[symbol]) {
        const char *stem = arena_printf(to->arena, "%s_%s", to->entries[symbol].name,
                                        name_stem(to, taking->token));
        taking->takers[symbol] = rewrite_add_symbol(to, symbol, "%s", stem);
        VECTOR_PUSH(&taking->waiting, symbol);
    }
    return taking->takers[symbol];
}

static void take_in_within(TakingIn *taking, Spot spot) {
    Rewrite *to = &taking->to;
    for (int i = spot_alternative(to, spot)->length - 1; i > 0; i--) {
        Alternative alternative = *spot_alternative(to, spot);
        const SymbolId taker = alternative.leaves[i].symbol == taking->token
                                   ? taker_of(taking, alternative.leaves[i - 1].symbol)
                                   : NO_SYMBOL;
        if (taker == NO_SYMBOL)
            continue;
        Leaf *leaves = ARENA_COPY(to->arena, alternative.leaves, alternative.length);
        leaves[i - 1].symbol = taker;
        memmove(leaves + i, leaves + i + 1, (size_t)(--alternative.length - i) * sizeof *leaves);
        alternative.leaves = leaves;
        rewrite_replace(to, spot, alternative);
    }
}

static Alternative followed_by_token(TakingIn *taking, Alternative alternative) {
    const SymbolId taker = taker_of(taking, edge_symbol(&alternative, EDGE_RIGHT));
    if (taker != NO_SYMBOL)
        return alternative_with(&taking->to, alternative, alternative.length - 1, taker);
    Leaf *leaves = ARENA_NEW(taking->to.arena, Leaf, alternative.length + 1);
    for (int i = 0; i < alternative.length; i++)
        leaves[i] = alternative.leaves[i];
    leaves[alternative.length++] = (Leaf){taking->token, NO_PART, 0};
    alternative.leaves = leaves;
    return alternative;
}

void transform_by_taking_in(Transforms *transforms, SymbolId symbol) {
    const Rewrite *from = transforms->from;
    /* Trees and subtokens would notice in which rule the token stands. */
    if (transforms->snag->token <= SYMBOL_UNDEFINED || from->grammar->extensions ||
        !is_rewritable(from, symbol))
        return;
    bool *leads_there = rewrite_with_edge(from, symbol, EDGE_RIGHT);
    TakingIn taking = {rewrite_copy(from), transforms->snag->token,           leads_there,
                       from->symbol_count, NEW(SymbolId, from->symbol_count), {0}};
    Rewrite *to = &taking.to;
    for (Spot spot = {0}; spot.symbol < from->symbol_count; spot.symbol++)
        for (spot.index = 0;
             transforms->is_used[spot.symbol] && spot.index < from->entries[spot.symbol].count &&
             taking.waiting.count <= MOST_TAKING_IN;
             spot.index++)
            take_in_within(&taking, spot);
    int copied = 0;
    for (int next = 0; next < taking.waiting.count; next++) {
        const SymbolId old = taking.waiting.items[next];
        if ((copied += to->entries[old].count) > MOST_TAKING_IN)
            break;
        Alternatives list = {0};
        for (int i = 0; i < to->entries[old].count; i++)
            VECTOR_PUSH(&list, followed_by_token(&taking, to->entries[old].alternatives[i]));
        rewrite_define(to, taking.takers[old], &list);
    }
    if (copied > 0 && copied <= MOST_TAKING_IN)
        transforms_add(transforms, to, TRANSFORM_TAKE_IN,
                       kin_of(from, taking.waiting.items[0])->name,
                       arena_printf(from->arena, " take in the %s that follows",
                                    from->entries[taking.token].name));
    VECTOR_FREE(&taking.waiting);
    free(taking.takers);
    free(leads_there);
}
