/* An alternative can go, with the language unchanged, if the other rules derive its symbols too:
 * from its own left-hand side, or else within every alternative that uses that, and so on upward.
 * For then an outermost use of it in a derivation can be replaced, which leaves one use fewer. */
#include "core/fix/rewrite/moves.h"
#include "core/grammar/actions/code.h"

enum { LONGEST_PHRASE = 31, MOST_LEVELS = 3 };

/* Bit j of entry i: the symbol derives the phrase from place i to place j. */
typedef uint32_t Ends;

/* Mid-rule actions derive nothing, so they are left out. */
typedef struct {
    SymbolId symbols[LONGEST_PHRASE];
    int length;
} Phrase;

static Ends match(const Rewrite *rewrite, const Alternative *alternative, const Ends *chart,
                  int places, int from) {
    Ends ends = (Ends)1 << from;
    for (int i = 0; i < alternative->length && ends; i++) {
        if (is_midrule(rewrite, alternative->leaves[i].symbol))
            continue;
        Ends after = 0;
        for (; ends; ends &= ends - 1)
            after |= chart[alternative->leaves[i].symbol * places + __builtin_ctz(ends)];
        ends = after;
    }
    return ends;
}

static bool derives_without(const Moves *moves, const Alternative *dropped, SymbolId root,
                            const Phrase *phrase) {
    const Rewrite *rewrite = moves->from;
    const int places = phrase->length + 1;
    Ends *chart = NEW(Ends, rewrite->symbol_count * places);
    for (int i = 0; i < phrase->length; i++)
        chart[phrase->symbols[i] * places + i] = (Ends)1 << (i + 1);
    for (int from = phrase->length; from >= 0; from--)
        for (bool grew = true; grew; *moves->steps -= rewrite->grammar->rule_count) {
            grew = false;
            for (SymbolId id = rewrite->symbol_count - 1; id >= rewrite->grammar->token_count;
                 id--) {
                const Entry *entry = &rewrite->entries[id];
                Ends *known = &chart[id * places + from];
                for (int i = 0; i < entry->count; i++) {
                    const Alternative *alternative = &entry->alternatives[i];
                    const Ends ends = alternative == dropped
                                          ? 0
                                          : match(rewrite, alternative, chart, places, from);
                    grew |= (ends & ~*known) != 0;
                    *known |= ends;
                }
            }
        }
    const bool derives = chart[root * places] >> phrase->length & 1;
    free(chart);
    return derives;
}

/* The symbols of `user`, with `inner` at `position`. Returns false if they are too many. */
static bool enclose(const Rewrite *rewrite, const Alternative *user, int position,
                    const Phrase *inner, Phrase *outer) {
    outer->length = 0;
    for (int i = 0; i < user->length; i++)
        for (int j = 0; j < (i == position ? inner->length : 1); j++) {
            const SymbolId symbol = i == position ? inner->symbols[j] : user->leaves[i].symbol;
            if (outer->length == LONGEST_PHRASE)
                return false;
            if (!is_midrule(rewrite, symbol))
                outer->symbols[outer->length++] = symbol;
        }
    return true;
}

static bool is_covered(const Moves *moves, const Alternative *dropped, SymbolId root,
                       const Phrase *phrase, int levels) {
    const Rewrite *rewrite = moves->from;
    if (*moves->steps <= 0 || root == rewrite->grammar->rules[0].lhs)
        return false;
    if (derives_without(moves, dropped, root, phrase))
        return true;
    for (SymbolId id = 0; id < rewrite->symbol_count && levels > 0; id++)
        for (int a = 0; a < rewrite->entries[id].count && moves->is_used[id]; a++) {
            const Alternative *user = &rewrite->entries[id].alternatives[a];
            Phrase outer;
            for (int i = 0; i < user->length && user != dropped; i++)
                if (user->leaves[i].symbol == root &&
                    !(enclose(rewrite, user, i, phrase, &outer) &&
                      is_covered(moves, dropped, id, &outer, levels - 1)))
                    return false;
        }
    return levels > 0;
}

static bool has_code(const Rewrite *rewrite, const Alternative *alternative) {
    bool has = false;
    for (int i = 0; i < alternative->part_count; i++)
        has |= rule_has_effect(rewrite->grammar, alternative->parts[i].rule);
    for (int i = 0; i < alternative->length; i++)
        has |= is_midrule(rewrite, alternative->leaves[i].symbol);
    return has;
}

/* Whether one that is just like it lies below, through rules that only hand its value on. */
static bool has_stand_in(const Rewrite *rewrite, const Alternative *dropped, SymbolId symbol) {
    Interner below = {0};
    interner_add(&below, &symbol, sizeof symbol, NULL);
    bool has = false;
    for (int next = 0; next < below.keys.count && !has; next++) {
        const Entry *entry = &rewrite->entries[*(const SymbolId *)below.keys.items[next].bytes];
        for (const Alternative *other = entry->alternatives;
             other < entry->alternatives + entry->count; other++) {
            if (other == dropped || other->part_count + dropped->part_count > 2)
                continue;
            has |= alternatives_match(other, dropped) &&
                   rules_act_alike(rewrite->grammar, other->parts[0].rule, dropped->parts[0].rule);
            if (other->length == 1 && rule_hands_on(rewrite->grammar, other->parts[0].rule) == 0)
                interner_add(&below, &other->leaves[0].symbol, sizeof symbol, NULL);
        }
    }
    interner_free(&below);
    return has;
}

static void describe_drop(const Rewrite *rewrite, Spot spot, bool is_reduced, MoveRecord *record) {
    const Alternative *dropped = spot_alternative(rewrite, spot);
    const int line = spot_line(rewrite, spot);
    record->changes_actions = is_reduced &&
                              symbol_runs_code(rewrite->grammar, rewrite->grammar->start) &&
                              !has_stand_in(rewrite, dropped, spot.symbol);
    if (record->changes_actions)
        record->remark = arena_printf(rewrite->arena,
                                      "Input that took the rule on line %d gets its other reading "
                                      "instead: check that the actions of that one will do.",
                                      line);
    else if (!is_reduced && has_code(rewrite, dropped))
        record->remark = arena_printf(
            rewrite->arena,
            "The parser never reduces the rule on line %d, so its action never runs.", line);
}

void move_by_dropping(Moves *moves, Spot spot) {
    const Rewrite *from = moves->from;
    const Entry *entry = &from->entries[spot.symbol];
    const Alternative *dropped = spot_alternative(from, spot);
    const RuleId host = dropped->parts[0].rule;
    const bool is_reduced = host == NO_RULE || moves->search->was_reduced[host];
    int twin = entry->count - 1;
    while (twin >= 0 &&
           (twin == spot.index || !alternatives_match(&entry->alternatives[twin], dropped)))
        twin--;
    Phrase phrase;
    if (entry->count == 1 || (twin > spot.index && is_reduced) ||
        !enclose(from, dropped, NO_LEAF, NULL, &phrase) ||
        !is_covered(moves, dropped, spot.symbol, &phrase, MOST_LEVELS))
        return;
    Rewrite to = rewrite_copy(from);
    Alternatives list = {0};
    for (int i = 0; i < entry->count; i++)
        if (i != spot.index)
            VECTOR_PUSH(&list, entry->alternatives[i]);
    rewrite_define(&to, spot.symbol, &list);
    const char *subject = arena_printf(
        from->arena, "the %s %s", twin < 0 ? "needless" : "duplicate", rewrite_quote(from, spot));
    const char *tail = arena_printf(from->arena, " on line %d", spot_line(from, spot));
    describe_drop(from, spot, is_reduced, moves_add(moves, &to, MOVE_DROP, subject, tail));
}
