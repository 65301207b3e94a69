/* Which transforms suit a snag. */
#include "core/fix/transforms/transforms.h"

#include <ctype.h>

enum { MOST_SPOTS = 6 }; /* of one sort that are tried */

TransformRecord *transforms_add(Transforms *transforms, Rewrite *rewrite, TransformKind kind,
                                const char *subject, const char *tail) {
    TransformRecord *record = ARENA_NEW(rewrite->arena, TransformRecord, 1);
    *record = (TransformRecord){rewrite->last_transform, kind, subject, .tail = tail};
    rewrite->last_transform = record;
    rewrite_reuse_names(rewrite);
    VECTOR_PUSH(&transforms->results, *rewrite);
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
static Spots list_alternatives(const Transforms *transforms) {
    const Snag *snag = transforms->snag;
    Spots all = {0}, spots = {0};
    for (int i = 0; i < snag->reducers.count; i++)
        VECTOR_PUSH(&all, snag->reducers.items[i].spot);
    for (int i = 0; i < int_min(snag->shifts.count, MOST_SPOTS); i++)
        VECTOR_PUSH(&all, snag->shifts.items[i]);
    for (int i = 0; i < snag->reducers.count; i++)
        for (int j = 0; j < int_min(snag->reducers.items[i].uses.count, MOST_SPOTS); j++)
            VECTOR_PUSH(&all, snag->reducers.items[i].uses.items[j]);
    for (const Spot *spot = all.items; spot < all.items + all.count; spot++) {
        bool is_new = is_rewritable(transforms->from, spot->symbol) && spots.count < 3 * MOST_SPOTS;
        for (int i = 0; i < spots.count; i++)
            is_new &= spots.items[i].symbol != spot->symbol || spots.items[i].index != spot->index;
        if (is_new)
            VECTOR_PUSH(&spots, (Spot){spot->symbol, spot->index,
                                       spot_alternative(transforms->from, *spot)->length});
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

static void inline_operators(Transforms *transforms, Spot spot) {
    const Alternative *alternative = spot_alternative(transforms->from, spot);
    for (spot.position = 0; spot.position < alternative->length; spot.position++)
        if (is_operator(transforms->from, alternative->leaves[spot.position].symbol))
            transform_by_inlining(transforms, &spot, 1);
}

/* Brings the token out of the symbol that comes next, so that later transforms can get at it. */
static void inline_follower(Transforms *transforms, Spot spot) {
    const Alternative *alternative = spot_alternative(transforms->from, spot);
    if (++spot.position < alternative->length &&
        bitset_has(kin_of(transforms->from, alternative->leaves[spot.position].symbol)->first,
                   transforms->snag->token))
        transform_by_inlining(transforms, &spot, 1);
}

static void move_reduction(Transforms *transforms, const Reducer *reducer) {
    const Snag *snag = transforms->snag;
    const SymbolId symbol = reducer->spot.symbol;
    const Alternative *reduced = spot_alternative(transforms->from, reducer->spot);
    if (snag->shifts.count > 0) {
        inline_operators(transforms, reducer->spot);
        /* Any other transform would choose how an infix operator binds, which is for the user to
         * say. */
        if (reduced->length > 2 && edge_symbol(reduced, EDGE_LEFT) == symbol &&
            edge_symbol(reduced, EDGE_RIGHT) == symbol)
            return;
    }
    for (const Reducer *other = reducer + 1; other < snag->reducers.items + snag->reducers.count;
         other++)
        if (!reducer_is_action(transforms->from, other))
            transform_by_merging(transforms, other->spot.symbol, symbol);
    for (int i = 0; i < int_min(snag->shifts.count, MOST_SPOTS); i++)
        transform_by_merging(transforms, snag->shifts.items[i].symbol, symbol);
    transform_by_dropping_prefixed(transforms, reducer->spot);
    transform_by_absorbing(transforms, symbol);
    transform_by_inlining(transforms, reducer->uses.items, reducer->uses.count);
    transform_by_spelling_out(transforms, reducer);
    /* The reducers come last rule first, and by default the first rule wins. */
    if (snag->shifts.count > 0 || reducer != &VECTOR_LAST(&snag->reducers))
        transform_by_taking_out(transforms, reducer->spot);
    if (snag->shifts.count > 0) {
        transform_by_layering(transforms, reducer->spot);
        transform_by_turning(transforms, symbol);
    }
    transform_by_taking_in(transforms, symbol);
    if (reducer->uses.count > 0)
        inline_follower(transforms, reducer->uses.items[0]);
}

void transforms_keeping_language(Transforms *transforms) {
    const Snag *snag = transforms->snag;
    /* A needless alternative is an ambiguity, which no lookahead decides. */
    Spots spots =
        transforms->search->least_lookahead > 0 ? (Spots){0} : list_alternatives(transforms);
    for (int i = 0; i < spots.count; i++)
        transform_by_dropping(transforms, spots.items[i]);
    spots.count = 0;
    for (int i = 0; i < int_min(snag->reducers.count, MOST_SPOTS); i++) {
        const Reducer *reducer = &snag->reducers.items[i];
        if (!reducer_is_action(transforms->from, reducer)) {
            move_reduction(transforms, reducer);
            continue;
        }
        VECTOR_PUSH(&spots, reducer->spot);
        transform_by_sharing(transforms, reducer->spot);
        transform_by_lending(transforms, reducer->spot);
        inline_follower(transforms, reducer->spot);
    }
    if (spots.count > 1)
        transform_by_moving_actions(transforms, spots.items, spots.count);
    for (int i = 0; i < spots.count; i++)
        transform_by_moving_actions(transforms, &spots.items[i], 1);
    VECTOR_FREE(&spots);
}

/* Some grammars spell an empty alternative with a nonterminal that has no other. */
static void require_operand(Transforms *transforms, const Reducer *reducer, SymbolId user) {
    const Rewrite *from = transforms->from;
    if (spot_alternative(from, reducer->spot)->length > 0)
        return;
    if (from->entries[reducer->spot.symbol].count > 1)
        transform_by_requiring(transforms, reducer->spot, user);
    for (int i = 0; i < reducer->uses.count && from->entries[reducer->spot.symbol].count == 1; i++)
        if (spot_alternative(from, reducer->uses.items[i])->length == 1)
            transform_by_requiring(transforms, reducer->uses.items[i], user);
}

void transforms_changing_language(Transforms *transforms) {
    const Snag *snag = transforms->snag;
    const int count = int_min(snag->reducers.count, MOST_SPOTS);
    for (const Reducer *reducer = snag->reducers.items; reducer < snag->reducers.items + count;
         reducer++) {
        if (reducer_is_action(transforms->from, reducer))
            continue;
        for (const Reducer *other = snag->reducers.items; other < snag->reducers.items + count;
             other++) {
            transform_by_splitting_start(transforms, reducer->spot, other->spot.symbol);
            require_operand(transforms, reducer, other->spot.symbol);
            if (!reducer_is_action(transforms->from, other))
                transform_by_covering(transforms, reducer->spot.symbol, other->spot.symbol);
        }
        for (int i = 0; i < int_min(snag->shifts.count, MOST_SPOTS); i++) {
            transform_by_splitting_start(transforms, reducer->spot, snag->shifts.items[i].symbol);
            transform_by_widening(transforms, reducer->spot, snag->shifts.items[i]);
            if (i == 0 || snag->shifts.items[i].symbol != snag->shifts.items[i - 1].symbol) {
                transform_by_covering(transforms, snag->shifts.items[i].symbol,
                                      reducer->spot.symbol);
                transform_by_covering(transforms, reducer->spot.symbol,
                                      snag->shifts.items[i].symbol);
            }
        }
        if (snag->shifts.count > 0)
            transform_by_splitting_end(transforms, reducer->spot);
    }
    Spots spots = list_alternatives(transforms);
    for (int i = 0; i < int_min(spots.count, MOST_SPOTS); i++)
        transform_by_narrowing(transforms, spots.items[i]);
    VECTOR_FREE(&spots);
}
