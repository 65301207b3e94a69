/* An alternative can go, with the language unchanged, if the other rules derive its symbols too:
 * from its own left-hand side, or else within every alternative that uses that, and so on upward.
 * For then an outermost use of it in a derivation can be replaced, which leaves one use fewer. */
#include "core/fix/transforms/chart.h"
#include "core/grammar/actions/code.h"

enum { MOST_LEVELS = 3, MOST_CASES = 4, LONGEST_LADDER = 40 };

/* The symbols of `user` but its mid-rule actions, with `inner` at `position`. Returns false if they
 * are too many. */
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

static bool is_covered(const Transforms *transforms, const Alternative *dropped, SymbolId root,
                       const Phrase *phrase, int levels) {
    const Rewrite *rewrite = transforms->from;
    if (*transforms->steps <= 0 || root == rewrite->grammar->rules[0].lhs)
        return false;
    if (derives_without(transforms, dropped, root, phrase))
        return true;
    for (SymbolId id = 0; id < rewrite->symbol_count && levels > 0; id++)
        for (int a = 0; a < rewrite->entries[id].count && transforms->is_used[id]; a++) {
            const Alternative *user = &rewrite->entries[id].alternatives[a];
            Phrase outer;
            for (int i = 0; i < user->length && user != dropped; i++)
                if (user->leaves[i].symbol == root &&
                    !(enclose(rewrite, user, i, phrase, &outer) &&
                      is_covered(transforms, dropped, id, &outer, levels - 1)))
                    return false;
        }
    return levels > 0;
}

/* In `row: query | '(' row ')'` the brackets are needless if a query can have its own. An innermost
 * use of the alternative has only the others below it, so it is enough to try those in its place.
 */
static bool is_covered_by_cases(const Transforms *transforms, const Alternative *dropped,
                                SymbolId root) {
    const Rewrite *rewrite = transforms->from;
    const Entry *entry = &rewrite->entries[root];
    bool is = false;
    for (int i = 0; i < dropped->length && !is; i++) {
        is = dropped->leaves[i].symbol == root && entry->count <= MOST_CASES;
        for (int a = 0; a < entry->count && is; a++) {
            Phrase inner, outer;
            is = &entry->alternatives[a] == dropped ||
                 (*transforms->steps > 0 &&
                  enclose(rewrite, &entry->alternatives[a], NO_LEAF, NULL, &inner) &&
                  enclose(rewrite, dropped, i, &inner, &outer) &&
                  derives_without(transforms, dropped, root, &outer));
        }
    }
    return is;
}

typedef struct {
    const Transforms *transforms;
    const Alternative *dropped;
    Alternative prefix;       /* `A: p A`, whose last symbol does not count */
    bool *fails, *is_assumed; /* by symbol */
    bool has_new_failure;
} Absorbing;

static bool derives_after_prefix(const Absorbing *absorbing, SymbolId root,
                                 const Alternative *rest) {
    const Rewrite *rewrite = absorbing->transforms->from;
    Phrase inner, outer;
    return *absorbing->transforms->steps > 0 && enclose(rewrite, rest, NO_LEAF, NULL, &inner) &&
           enclose(rewrite, &absorbing->prefix, absorbing->prefix.length - 1, &inner, &outer) &&
           derives_without(absorbing->transforms, absorbing->dropped, root, &outer);
}

static bool seems_to_absorb(Absorbing *absorbing, SymbolId symbol, int depth) {
    const Rewrite *rewrite = absorbing->transforms->from;
    const Entry *entry = &rewrite->entries[symbol];
    if (absorbing->fails[symbol] || entry->count == 0 || depth == LONGEST_LADDER)
        return false;
    if (absorbing->is_assumed[symbol])
        return true;
    absorbing->is_assumed[symbol] = true;
    const Alternative whole = alternative_handing_on(rewrite, symbol);
    const bool is_plain = derives_after_prefix(absorbing, symbol, &whole);
    for (int i = 0; i < entry->count && !is_plain; i++) {
        const SymbolId first = edge_symbol(&entry->alternatives[i], EDGE_LEFT);
        if (!(first != NO_SYMBOL && seems_to_absorb(absorbing, first, depth + 1)) &&
            !derives_after_prefix(absorbing, symbol, &entry->alternatives[i])) {
            absorbing->fails[symbol] = absorbing->has_new_failure = true;
            return false;
        }
    }
    return true;
}

/* Whether the symbol derives each of its phrases with p in front too, as a sum does with a cast.
 * Once a round finds no assumption false, that holds by induction on the height of a phrase. */
static bool absorbs(Absorbing absorbing, SymbolId symbol) {
    const int count = absorbing.transforms->from->symbol_count;
    absorbing.fails = NEW(bool, count);
    bool does = true;
    for (absorbing.has_new_failure = true; does && absorbing.has_new_failure;) {
        absorbing.has_new_failure = false;
        absorbing.is_assumed = NEW(bool, count);
        does = seems_to_absorb(&absorbing, symbol, 0);
        free(absorbing.is_assumed);
    }
    free(absorbing.fails);
    return does;
}

/* The last symbol that can be after p, if `special` is `general` with the p of `A: p A` put in;
 * else NO_SYMBOL. */
static SymbolId symbol_after_prefix(const Alternative *special, const Alternative *general,
                                    const Alternative *prefix) {
    for (int at = general->length - 1; at >= 0; at--)
        if (alternative_is_with_inserted(special, general, at, prefix->leaves, prefix->length - 1))
            return general->leaves[at].symbol;
    return NO_SYMBOL;
}

static bool has_code(const Rewrite *rewrite, const Alternative *alternative) {
    bool has = false;
    for (int i = 0; i < alternative->part_count; i++)
        has |= rule_has_effect(rewrite->grammar, alternative->parts[i].rule) &&
               rule_hands_on(rewrite->grammar, alternative->parts[i].rule) != 0;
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

static bool is_reduced_now(const Transforms *transforms, const Alternative *alternative) {
    const RuleId host = alternative->parts[0].rule;
    return host == NO_RULE || transforms->search->was_reduced[host];
}

/* A rule with an action of its own means something, even if others derive its phrases. */
static void add_drop(Transforms *transforms, Spot spot, bool has_twin) {
    const Rewrite *from = transforms->from;
    const Alternative *dropped = spot_alternative(from, spot);
    const bool is_reduced = is_reduced_now(transforms, dropped);
    Rewrite to = rewrite_copy(from);
    Alternatives list = {0};
    for (int i = 0; i < from->entries[spot.symbol].count; i++)
        if (i != spot.index)
            VECTOR_PUSH(&list, from->entries[spot.symbol].alternatives[i]);
    rewrite_define(&to, spot.symbol, &list);
    const int line = spot_line(from, spot);
    const bool is_unique = !has_stand_in(from, dropped, spot.symbol),
               has_own_action = is_unique && has_code(from, dropped);
    TransformRecord *record =
        transforms_add(transforms, &to, TRANSFORM_DROP,
                       arena_printf(from->arena, "%s%s",
                                    has_own_action ? ""
                                    : has_twin     ? "the duplicate "
                                                   : "the needless ",
                                    rewrite_quote(from, spot)),
                       arena_printf(from->arena, " on line %d%s", line,
                                    has_own_action ? ", with its action" : ""));
    record->changes_actions =
        is_reduced && is_unique && symbol_runs_code(from->grammar, from->grammar->start);
    record->drops_action = is_reduced && has_own_action;
    if (record->changes_actions)
        record->concern = arena_printf(from->arena,
                                       "Input that takes the rule on line %d would get its other "
                                       "reading, and run the actions of that one.",
                                       line);
    else if (has_own_action)
        record->concern = arena_printf(from->arena,
                                       "The parser never reduces the rule on line %d, so its "
                                       "action never runs. If it should, keep the rule.",
                                       line);
}

void transform_by_dropping(Transforms *transforms, Spot spot) {
    const Rewrite *from = transforms->from;
    const Entry *entry = &from->entries[spot.symbol];
    const Alternative *dropped = spot_alternative(from, spot);
    int twin = entry->count - 1;
    while (twin >= 0 &&
           (twin == spot.index || !alternatives_match(&entry->alternatives[twin], dropped)))
        twin--;
    Phrase phrase;
    if (entry->count == 1 || (twin > spot.index && is_reduced_now(transforms, dropped)) ||
        !enclose(from, dropped, NO_LEAF, NULL, &phrase) ||
        !(is_covered(transforms, dropped, spot.symbol, &phrase, MOST_LEVELS) ||
          is_covered_by_cases(transforms, dropped, spot.symbol)))
        return;
    add_drop(transforms, spot, twin >= 0);
}

/* Beside `x: k e`, a rule `x: k p e` is needless if an e can always start with p. The conflict then
 * shows far below those two, at a rule `A: p A`. */
void transform_by_dropping_prefixed(Transforms *transforms, Spot reduced) {
    const Rewrite *from = transforms->from;
    const Alternative *prefix = spot_alternative(from, reduced);
    if (prefix->length < 2 || edge_symbol(prefix, EDGE_RIGHT) != reduced.symbol)
        return;
    for (Spot spot = {0}; spot.symbol < from->symbol_count; spot.symbol++) {
        const Entry *entry = &from->entries[spot.symbol];
        for (spot.index = 0; spot.index < entry->count && transforms->is_used[spot.symbol] &&
                             is_rewritable(from, spot.symbol);
             spot.index++) {
            const Alternative *special = &entry->alternatives[spot.index];
            bool is_needless = false;
            for (int i = 0; i < entry->count && !is_needless && special != prefix &&
                            alternative_has(special, prefix->leaves[0].symbol);
                 i++) {
                const SymbolId operand =
                    symbol_after_prefix(special, &entry->alternatives[i], prefix);
                is_needless = operand != NO_SYMBOL &&
                              absorbs((Absorbing){transforms, special, .prefix = *prefix}, operand);
            }
            if (is_needless)
                add_drop(transforms, spot, false);
        }
    }
}
