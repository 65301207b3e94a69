/* Transforms that make one of two things which the parser cannot tell apart in time. */
#include "core/fix/transforms/transforms.h"
#include "core/grammar/actions/code.h"

enum { MOST_PAIRS = 8 };

/* Pairs of nonterminals that are taken to be the same. If each pair's alternatives then match one
 * to one, they are a bisimulation, and so each pair has one language. */
typedef struct {
    const Rewrite *rewrite;
    SymbolId kept[MOST_PAIRS], gone[MOST_PAIRS];
    int count;
    bool acts_alike;
} Pairing;

static bool pair_up(Pairing *pairing, SymbolId kept, SymbolId gone) {
    const Rewrite *rewrite = pairing->rewrite;
    if (kept == gone)
        return true;
    if (is_midrule(rewrite, kept) && is_midrule(rewrite, gone))
        return rules_act_alike(rewrite->grammar, kin_of(rewrite, kept)->rules[0],
                               kin_of(rewrite, gone)->rules[0]);
    for (int i = 0; i < pairing->count; i++)
        if (pairing->gone[i] == gone || pairing->gone[i] == kept || pairing->kept[i] == gone)
            return pairing->kept[i] == kept && pairing->gone[i] == gone;
    if (pairing->count == MOST_PAIRS || !is_rewritable(rewrite, kept) ||
        !is_rewritable(rewrite, gone) || gone == rewrite->grammar->start ||
        rewrite->entries[kept].count != rewrite->entries[gone].count)
        return false;
    pairing->kept[pairing->count] = kept;
    pairing->gone[pairing->count++] = gone;
    pairing->acts_alike &= same_type(kin_of(rewrite, kept)->type, kin_of(rewrite, gone)->type) &&
                           same_destructor(kin_of(rewrite, kept), kin_of(rewrite, gone));
    return true;
}

static bool pair_alternatives(Pairing *pairing, const Alternative *kept, const Alternative *gone) {
    Pairing wider = *pairing;
    bool matches = kept->length == gone->length;
    for (int i = 0; i < kept->length && matches; i++) {
        matches = pair_up(&wider, kept->leaves[i].symbol, gone->leaves[i].symbol);
        wider.acts_alike &= kept->leaves[i].part == gone->leaves[i].part &&
                            kept->leaves[i].slot == gone->leaves[i].slot;
    }
    wider.acts_alike &= kept->part_count == gone->part_count;
    for (int i = 0; i < kept->part_count && wider.acts_alike; i++)
        wider.acts_alike =
            kept->parts[i].parent == gone->parts[i].parent &&
            kept->parts[i].slot == gone->parts[i].slot &&
            rules_act_alike(pairing->rewrite->grammar, kept->parts[i].rule, gone->parts[i].rule);
    if (matches)
        *pairing = wider;
    return matches;
}

static bool pair_entries(Pairing *pairing, const Entry *kept, const Entry *gone) {
    bool *is_taken = NEW(bool, gone->count), matches = true;
    for (int i = 0; i < kept->count && matches; i++) {
        matches = false;
        for (int j = 0; j < gone->count && !matches; j++)
            if (!is_taken[j])
                matches = is_taken[j] =
                    pair_alternatives(pairing, &kept->alternatives[i], &gone->alternatives[j]);
    }
    free(is_taken);
    return matches;
}

void transform_by_merging(Transforms *transforms, SymbolId kept, SymbolId gone) {
    const Rewrite *from = transforms->from;
    Pairing pairing = {.rewrite = from, .acts_alike = true};
    if (kept == gone || !pair_up(&pairing, int_min(kept, gone), int_max(kept, gone)))
        return;
    for (int i = 0; i < pairing.count; i++)
        if (!pair_entries(&pairing, &from->entries[pairing.kept[i]],
                          &from->entries[pairing.gone[i]]))
            return;
    Rewrite to = rewrite_copy(from);
    for (int i = 0; i < pairing.count; i++)
        rewrite_rename(&to, pairing.gone[i], pairing.kept[i]);
    const char *one = from->entries[pairing.kept[0]].name,
               *other = from->entries[pairing.gone[0]].name;
    TransformRecord *record = transforms_add(
        transforms, &to, TRANSFORM_MERGE, arena_printf(from->arena, "%s into %s", other, one), "");
    if (!pairing.acts_alike)
        record->obstacle =
            arena_printf(from->arena,
                         "%s and %s differ in their actions or types; let %s build "
                         "a value that serves both, and convert it where %s was used",
                         one, other, one, other);
}

/* They run the same code with the same symbols before them. */
static bool are_twin_actions(const Rewrite *rewrite, SymbolId one, SymbolId other) {
    const Grammar *grammar = rewrite->grammar;
    const RuleId ids[] = {kin_of(rewrite, one)->rules[0], kin_of(rewrite, other)->rules[0]};
    const Rule *a = &grammar->rules[ids[0]], *b = &grammar->rules[ids[1]];
    bool are = a->holder_position == b->holder_position &&
               rules_act_alike(grammar, ids[0], ids[1]) &&
               same_type(kin_of(rewrite, one)->type, kin_of(rewrite, other)->type);
    for (int i = 0; i < a->holder_position && are; i++) {
        const SymbolId x = grammar->rules[a->holder].rhs[i], y = grammar->rules[b->holder].rhs[i];
        are = x == y || (is_midrule(rewrite, x) && is_midrule(rewrite, y));
    }
    return are;
}

/* An empty nonterminal with the mid-rule action at the spot. */
static SymbolId add_marker(Rewrite *to, Spot action) {
    const Leaf *leaves = spot_alternative(to, action)->leaves;
    const SymbolId model = leaves[action.position].symbol;
    const SymbolId marker =
        action.position > 0
            ? rewrite_add_symbol(to, model, "after_%s",
                                 name_stem(to, leaves[action.position - 1].symbol))
            : rewrite_add_symbol(to, model, "%s_start", to->entries[action.symbol].name);
    const Part host = {kin_of(to, model)->rules[0], NO_PART, 0};
    Alternatives list = {0};
    VECTOR_PUSH(&list, (Alternative){NULL, ARENA_COPY(to->arena, &host, 1), 0, 1, NULL});
    rewrite_define(to, marker, &list);
    return marker;
}

void transform_by_sharing(Transforms *transforms, Spot action) {
    const Rewrite *from = transforms->from;
    const SymbolId model = spot_alternative(from, action)->leaves[action.position].symbol;
    Rewrite to = rewrite_copy(from);
    const SymbolId marker = add_marker(&to, action);
    int uses = 0;
    for (Spot spot = {0}; spot.symbol < from->symbol_count; spot.symbol++)
        for (spot.index = 0;
             transforms->is_used[spot.symbol] && spot.index < from->entries[spot.symbol].count;
             spot.index++) {
            const Alternative *alternative = spot_alternative(&to, spot);
            const SymbolId symbol = action.position < alternative->length
                                        ? alternative->leaves[action.position].symbol
                                        : SYMBOL_END;
            if (!is_midrule(from, symbol) || !are_twin_actions(from, model, symbol))
                continue;
            rewrite_replace(&to, spot,
                            alternative_with(&to, *alternative, action.position, marker));
            uses++;
        }
    if (uses > 1)
        transforms_add(transforms, &to, TRANSFORM_SHARE, to.entries[marker].name,
                       " among twin mid-rule actions");
}

/* Whether the action only copies a value, such as the line number, to its $$. A rule that runs it
 * for nothing then loses nothing. */
static bool only_takes_note(const Grammar *grammar, const Symbol *midrule) {
    const Location value = code_sole_value(&grammar->rules[midrule->rules[0]].action);
    const char *text = grammar->visible->text + value.offset;
    bool does = value.length > 0 && !midrule->destructor.text;
    for (int i = 0; i < value.length && does; i++)
        does = !strchr("(=+", text[i]) && strncmp(text + i, "--", 2) != 0 &&
               strncmp(text + i, "new ", 4) != 0;
    return does;
}

/* Whether `rival` is `own` without the action, up to the symbol that follows it. */
static bool lacks_action(const Alternative *rival, const Alternative *own, int position) {
    bool lacks = rival->length > position && own->length > position + 1;
    for (int i = 0; i <= position && lacks; i++)
        lacks = rival->leaves[i].symbol == own->leaves[i + (i == position)].symbol;
    return lacks;
}

/* A mid-rule action makes the parser choose, unless the rivals run it too. */
void transform_by_lending(Transforms *transforms, Spot action) {
    const Rewrite *from = transforms->from;
    const Alternative *own = spot_alternative(from, action);
    if (!only_takes_note(from->grammar, kin_of(from, own->leaves[action.position].symbol)))
        return;
    Rewrite to = rewrite_copy(from);
    const SymbolId marker = add_marker(&to, action);
    rewrite_replace(&to, action, alternative_with(&to, *own, action.position, marker));
    int borrowers = 0;
    for (int index = 0; index < from->entries[action.symbol].count; index++) {
        Alternative rival = from->entries[action.symbol].alternatives[index];
        if (!lacks_action(&rival, own, action.position))
            continue;
        Leaf *leaves = ARENA_NEW(from->arena, Leaf, rival.length + 1);
        for (int i = 0; i < rival.length; i++)
            leaves[i + (i >= action.position)] = rival.leaves[i];
        leaves[action.position] = (Leaf){marker, NO_PART, 0};
        rival.leaves = leaves;
        rival.length++;
        rewrite_replace(&to, (Spot){action.symbol, index, 0}, rival);
        borrowers++;
    }
    if (borrowers > 0)
        transforms_add(transforms, &to, TRANSFORM_SHARE, to.entries[marker].name,
                       " with the rules that start alike")
            ->concern = arena_printf(from->arena,
                                     "The mid-rule action on line %d would also run for those "
                                     "rules, which ignore its value.",
                                     spot_line(from, action));
}
