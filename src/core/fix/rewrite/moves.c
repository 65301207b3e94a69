/* Which moves suit a snag. */
#include "core/fix/rewrite/moves.h"

#include <ctype.h>

enum { MOST_SPOTS = 6 }; /* of one sort that are tried */

MoveRecord *moves_add(Moves *moves, Rewrite *rewrite, MoveKind kind, const char *subject,
                      const char *tail) {
    MoveRecord *record = ARENA_NEW(rewrite->arena, MoveRecord, 1);
    *record = (MoveRecord){rewrite->last_move, kind, subject, .tail = tail};
    rewrite->last_move = record;
    rewrite_reuse_names(rewrite);
    VECTOR_PUSH(&moves->results, *rewrite);
    return record;
}

const char *name_stem(const Rewrite *rewrite, SymbolId symbol) {
    static const char *const literals[][2] = {
        {"','", "comma"},  {"';'", "semicolon"}, {"'.'", "dot"},       {"':'", "colon"},
        {"'('", "open"},   {"')'", "close"},     {"'{'", "brace"},     {"'['", "bracket"},
        {"'='", "equals"}, {"'|'", "bar"},       {"'\\n'", "newline"}, {"'/'", "slash"},
        {"'-'", "minus"},  {"'+'", "plus"},      {"'*'", "star"}};
    const char *name = rewrite->entries[symbol].name;
    for (int i = 0; i < COUNT_OF(literals); i++)
        if (strcmp(name, literals[i][0]) == 0)
            return literals[i][1];
    if (grammar_is_token(rewrite->grammar, symbol))
        name = kin_of(rewrite, symbol)->identifier;
    if (!name || is_midrule(rewrite, symbol))
        return "token";
    char *stem = arena_string(rewrite->arena, name, strlen(name));
    for (char *at = stem; *at; at++)
        *at = (char)tolower((unsigned char)*at);
    return stem;
}

int spot_line(const Rewrite *rewrite, Spot spot) {
    const Alternative *alternative = spot_alternative(rewrite, spot);
    RuleId rule = alternative->parts[0].rule;
    if (spot.position < alternative->length &&
        is_midrule(rewrite, alternative->leaves[spot.position].symbol))
        rule = kin_of(rewrite, alternative->leaves[spot.position].symbol)->rules[0];
    return rule_line(rewrite->grammar,
                     rule == NO_RULE ? kin_of(rewrite, spot.symbol)->rules[0] : rule);
}

/* The alternatives of the snag, each once: those reduced, shifted in, and around the former. */
static Spots list_alternatives(const Moves *moves) {
    const Snag *snag = moves->snag;
    Spots all = {0}, spots = {0};
    for (int i = 0; i < snag->reducers.count; i++)
        VECTOR_PUSH(&all, snag->reducers.items[i].spot);
    for (int i = 0; i < int_min(snag->shifts.count, MOST_SPOTS); i++)
        VECTOR_PUSH(&all, snag->shifts.items[i]);
    for (int i = 0; i < snag->reducers.count; i++)
        for (int j = 0; j < int_min(snag->reducers.items[i].uses.count, MOST_SPOTS); j++)
            VECTOR_PUSH(&all, snag->reducers.items[i].uses.items[j]);
    for (const Spot *spot = all.items; spot < all.items + all.count; spot++) {
        bool is_new = is_rewritable(moves->from, spot->symbol) && spots.count < 3 * MOST_SPOTS;
        for (int i = 0; i < spots.count; i++)
            is_new &= spots.items[i].symbol != spot->symbol || spots.items[i].index != spot->index;
        if (is_new)
            VECTOR_PUSH(&spots, (Spot){spot->symbol, spot->index,
                                       spot_alternative(moves->from, *spot)->length});
    }
    VECTOR_FREE(&all);
    return spots;
}

/* In `e: e op e` it is `op` that hides the operator from precedence. */
static bool is_operator(const Rewrite *rewrite, SymbolId symbol) {
    const Entry *entry = &rewrite->entries[symbol];
    bool has_level = false;
    for (int i = 0; i < entry->count; i++) {
        const Alternative *alternative = &entry->alternatives[i];
        for (int j = 0; j < alternative->length; j++) {
            if (!grammar_is_token(rewrite->grammar, alternative->leaves[j].symbol))
                return false;
            has_level |= kin_of(rewrite, alternative->leaves[j].symbol)->precedence.level > 0;
        }
    }
    return has_level;
}

static void unfold_operators(Moves *moves, Spot spot) {
    const Alternative *alternative = spot_alternative(moves->from, spot);
    for (spot.position = 0; spot.position < alternative->length; spot.position++)
        if (is_operator(moves->from, alternative->leaves[spot.position].symbol))
            move_by_unfolding(moves, &spot, 1);
}

/* Brings the token out of the symbol that comes next, so that later moves can get at it. */
static void unfold_follower(Moves *moves, Spot spot) {
    const Alternative *alternative = spot_alternative(moves->from, spot);
    if (++spot.position < alternative->length &&
        bitset_has(kin_of(moves->from, alternative->leaves[spot.position].symbol)->first,
                   moves->snag->token))
        move_by_unfolding(moves, &spot, 1);
}

static void move_reduction(Moves *moves, const Reducer *reducer) {
    const Snag *snag = moves->snag;
    const SymbolId symbol = reducer->spot.symbol;
    const Alternative *reduced = spot_alternative(moves->from, reducer->spot);
    if (snag->shifts.count > 0) {
        unfold_operators(moves, reducer->spot);
        /* Any other move would choose how an infix operator binds, which is for the user to say. */
        if (reduced->length > 2 && edge_symbol(reduced, EDGE_LEFT) == symbol &&
            edge_symbol(reduced, EDGE_RIGHT) == symbol)
            return;
    }
    for (const Reducer *other = reducer + 1; other < snag->reducers.items + snag->reducers.count;
         other++)
        if (!reducer_is_action(moves->from, other))
            move_by_merging(moves, other->spot.symbol, symbol);
    for (int i = 0; i < int_min(snag->shifts.count, MOST_SPOTS); i++)
        move_by_merging(moves, snag->shifts.items[i].symbol, symbol);
    move_by_unfolding(moves, reducer->uses.items, reducer->uses.count);
    move_by_peeling(moves, reducer);
    if (snag->shifts.count > 0) {
        move_by_layering(moves, reducer->spot);
        move_by_turning(moves, symbol);
    }
    move_by_absorbing(moves, symbol);
    if (reducer->uses.count > 0)
        unfold_follower(moves, reducer->uses.items[0]);
}

void moves_keeping_language(Moves *moves) {
    const Snag *snag = moves->snag;
    /* A needless alternative is an ambiguity, which no lookahead decides. */
    Spots spots = moves->search->least_lookahead > 0 ? (Spots){0} : list_alternatives(moves);
    for (int i = 0; i < spots.count; i++)
        move_by_dropping(moves, spots.items[i]);
    spots.count = 0;
    for (int i = 0; i < int_min(snag->reducers.count, MOST_SPOTS); i++) {
        const Reducer *reducer = &snag->reducers.items[i];
        if (!reducer_is_action(moves->from, reducer)) {
            move_reduction(moves, reducer);
            continue;
        }
        VECTOR_PUSH(&spots, reducer->spot);
        move_by_sharing(moves, reducer->spot);
        unfold_follower(moves, reducer->spot);
    }
    if (spots.count > 1)
        move_actions_on(moves, spots.items, spots.count);
    for (int i = 0; i < spots.count; i++)
        move_actions_on(moves, &spots.items[i], 1);
    VECTOR_FREE(&spots);
}

void moves_changing_language(Moves *moves) {
    const Snag *snag = moves->snag;
    const int count = int_min(snag->reducers.count, MOST_SPOTS);
    for (const Reducer *reducer = snag->reducers.items; reducer < snag->reducers.items + count;
         reducer++) {
        if (reducer_is_action(moves->from, reducer))
            continue;
        for (const Reducer *other = snag->reducers.items; other < snag->reducers.items + count;
             other++)
            move_by_restricting_start(moves, reducer->spot, other->spot.symbol);
        for (int i = 0; i < int_min(snag->shifts.count, MOST_SPOTS); i++) {
            move_by_restricting_start(moves, reducer->spot, snag->shifts.items[i].symbol);
            move_by_widening(moves, reducer->spot, snag->shifts.items[i]);
        }
        if (snag->shifts.count > 0)
            move_by_restricting_end(moves, reducer->spot);
    }
    Spots spots = list_alternatives(moves);
    for (int i = 0; i < int_min(spots.count, MOST_SPOTS); i++)
        move_by_narrowing(moves, spots.items[i]);
    VECTOR_FREE(&spots);
}
