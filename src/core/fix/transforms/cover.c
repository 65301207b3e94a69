/* A cover grammar reads two rivals as one nonterminal, and leaves it to an action to tell them
 * apart. No sentence is lost: the wide symbol derives all that the narrow one does, or is given the
 * rules that it lacks. */
#include "core/fix/transforms/chart.h"
#include "core/grammar/actions/code.h"

enum { MOST_OWN_SYMBOLS = 10, MOST_PARTINGS = 4, MOST_ADDED = 6 };

/* The narrow symbol, and a few of those below it. */
typedef struct {
    const Transforms *transforms;
    IntVector symbols;
    bool *covers; /* by index of `symbols`, then symbol: that derives all of this one's phrases */
} Covering;

static int index_of(const Covering *covering, SymbolId symbol) {
    for (int i = 0; i < covering->symbols.count; i++)
        if (covering->symbols.items[i] == symbol)
            return i;
    return -1;
}

static Chart chart_of(const Covering *covering, const Alternative *alternative) {
    const Rewrite *rewrite = covering->transforms->from;
    int length = 0;
    for (int i = 0; i < alternative->length; i++)
        length += !is_midrule(rewrite, alternative->leaves[i].symbol);
    Chart chart = chart_open(rewrite, int_min(length, LONGEST_PHRASE));
    for (int i = 0, place = 0; i < alternative->length && length <= LONGEST_PHRASE; i++) {
        const SymbolId own = alternative->leaves[i].symbol;
        const int index = index_of(covering, own);
        for (SymbolId symbol = 0; symbol < rewrite->symbol_count && !is_midrule(rewrite, own);
             symbol++)
            if (symbol == own ||
                (index >= 0 && covering->covers[index * rewrite->symbol_count + symbol]))
                chart_seed(&chart, symbol, place);
        place += !is_midrule(rewrite, own);
    }
    chart_fill(&chart, covering->transforms, NULL);
    return chart;
}

/* The greatest fixed point, which is right by induction on the height of a phrase. */
static bool is_covered_by(const Transforms *transforms, SymbolId narrow, SymbolId wide) {
    const Rewrite *rewrite = transforms->from;
    Covering covering = {transforms, .covers = NEW(bool, MOST_OWN_SYMBOLS * rewrite->symbol_count)};
    memset(covering.covers, true, MOST_OWN_SYMBOLS * (size_t)rewrite->symbol_count);
    VECTOR_PUSH(&covering.symbols, narrow);
    for (int i = 0; i < covering.symbols.count; i++) {
        const Entry *entry = &rewrite->entries[covering.symbols.items[i]];
        for (const Alternative *own = entry->alternatives; own < entry->alternatives + entry->count;
             own++)
            for (int j = 0; j < own->length && covering.symbols.count < MOST_OWN_SYMBOLS; j++) {
                const SymbolId symbol = own->leaves[j].symbol;
                if (is_rewritable(rewrite, symbol) && symbol != wide &&
                    index_of(&covering, symbol) < 0 &&
                    rewrite->entries[symbol].count <= MOST_OWN_SYMBOLS)
                    VECTOR_PUSH(&covering.symbols, symbol);
            }
    }
    for (bool shrank = true; shrank && covering.covers[wide];) {
        shrank = false;
        for (int i = covering.symbols.count - 1; i >= 0; i--) {
            const Entry *entry = &rewrite->entries[covering.symbols.items[i]];
            bool *covers = &covering.covers[i * rewrite->symbol_count];
            for (int j = 0; j < entry->count; j++) {
                const Chart chart = chart_of(&covering, &entry->alternatives[j]);
                for (SymbolId symbol = 0; symbol < rewrite->symbol_count; symbol++) {
                    shrank |= covers[symbol] && !chart_derives(&chart, symbol);
                    covers[symbol] &= chart_derives(&chart, symbol);
                }
                free(chart.entries);
            }
        }
        covering.covers[wide] &= *transforms->steps > 0;
    }
    const bool is_covered = covering.covers[wide];
    VECTOR_FREE(&covering.symbols);
    free(covering.covers);
    return is_covered;
}

static void replace_use(Rewrite *to, Spot use, SymbolId wide) {
    const SymbolId narrow = spot_alternative(to, use)->leaves[use.position].symbol;
    Alternative alternative = alternative_with(to, *spot_alternative(to, use), use.position, wide);
    if (alternative.parts[0].rule != NO_RULE)
        alternative.note = arena_printf(to->arena, "check: %s must be %s", to->entries[wide].name,
                                        kin_of(to, narrow)->name);
    rewrite_replace(to, use, alternative);
}

static void add_cover(Transforms *transforms, Rewrite *to, SymbolId narrow, SymbolId wide,
                      Spot use) {
    const Rewrite *from = transforms->from;
    const Symbol *one = kin_of(from, narrow), *other = kin_of(from, wide);
    use.position = spot_alternative(from, use)->length;
    TransformRecord *record =
        transforms_add(transforms, to, TRANSFORM_COVER,
                       arena_printf(from->arena, "%s as %s", one->name, other->name), "");
    record->changes_actions =
        symbol_runs_code(from->grammar, (SymbolId)(one - from->grammar->symbols)) ||
        symbol_runs_code(from->grammar, (SymbolId)(other - from->grammar->symbols));
    record->concern = arena_printf(
        from->arena,
        "The rule on line %d now accepts any `%s` where it needed `%s`. Its action must report an "
        "error for input that `%s` did not allow.%s",
        spot_line(from, use), other->name, one->name, one->name,
        record->changes_actions
            ? arena_printf(from->arena,
                           " The actions of %s then run there, and no longer those of %s.",
                           other->name, one->name)
            : "");
    if (!same_type(one->type, other->type))
        record->obstacle = arena_printf(
            from->arena,
            "%s and %s have different types; convert the value where the diff says \"check\"",
            one->name, other->name);
}

/* The symbols that stand in the use's place in alternatives that start as its own does. */
static void find_rivals(const Transforms *transforms, Spot use, const bool *leads_to_wide,
                        IntVector *rivals) {
    const Rewrite *from = transforms->from;
    const Alternative *user = spot_alternative(from, use);
    for (SymbolId id = from->grammar->token_count; id < from->symbol_count; id++)
        for (int i = 0; transforms->is_used[id] && (use.position > 0 || id == use.symbol) &&
                        i < from->entries[id].count;
             i++) {
            const Alternative *other = &from->entries[id].alternatives[i];
            const SymbolId rival = alternatives_start_alike(user, other, use.position)
                                       ? other->leaves[use.position].symbol
                                       : NO_SYMBOL;
            bool is_new = rival != NO_SYMBOL && leads_to_wide[rival] &&
                          rival != user->leaves[use.position].symbol;
            for (int j = 0; j < rivals->count; j++)
                is_new &= rivals->items[j] != rival;
            if (is_new)
                VECTOR_PUSH(rivals, rival);
        }
}

/* Where two rules part, as `'(' names ')'` and `'(' values ')'` do. */
static void cover_at_partings(Transforms *transforms, SymbolId narrow_end, SymbolId wide_end) {
    const Rewrite *from = transforms->from;
    bool *leads_to_narrow = rewrite_with_edge(from, narrow_end, EDGE_LEFT),
         *leads_to_wide = rewrite_with_edge(from, wide_end, EDGE_LEFT);
    IntVector rivals = {0};
    int left = MOST_PARTINGS;
    for (Spot use = {0}; use.symbol < from->symbol_count; use.symbol++)
        for (use.index = 0; transforms->is_used[use.symbol] && is_rewritable(from, use.symbol) &&
                            use.index < from->entries[use.symbol].count;
             use.index++)
            for (use.position = 0; use.position < spot_alternative(from, use)->length && left > 0;
                 use.position++) {
                const Leaf leaf = spot_alternative(from, use)->leaves[use.position];
                rivals.count = 0;
                if (leads_to_narrow[leaf.symbol] && !leads_to_wide[leaf.symbol] &&
                    leaf.part != NO_PART && spot_alternative(from, use)->length > 1)
                    find_rivals(transforms, use, leads_to_wide, &rivals);
                for (int i = 0; i < rivals.count && left-- > 0; i++) {
                    if (!is_covered_by(transforms, leaf.symbol, rivals.items[i]))
                        continue;
                    Rewrite to = rewrite_copy(from);
                    replace_use(&to, use, rivals.items[i]);
                    add_cover(transforms, &to, leaf.symbol, rivals.items[i], use);
                }
            }
    VECTOR_FREE(&rivals);
    free(leads_to_narrow);
    free(leads_to_wide);
}

/* The wide symbol takes over the uses of the narrow one, and the rules that it lacks. */
static void cover_by_union(Transforms *transforms, SymbolId narrow, SymbolId wide) {
    const Rewrite *from = transforms->from;
    Rewrite to = rewrite_copy(from);
    Spot last = {NO_SYMBOL, 0, 0};
    for (Spot use = {0}; use.symbol < from->symbol_count; use.symbol++)
        for (use.index = 0;
             transforms->is_used[use.symbol] && use.index < from->entries[use.symbol].count;
             use.index++)
            for (use.position = 0; use.position < spot_alternative(from, use)->length;
                 use.position++)
                if (use.symbol != narrow &&
                    spot_alternative(from, use)->leaves[use.position].symbol == narrow)
                    replace_use(&to, last = use, wide);
    rewrite_rename(&to, narrow, wide);
    Alternatives list = {0};
    for (int i = 0; i < to.entries[wide].count; i++)
        if (to.entries[wide].alternatives[i].length != 1 ||
            edge_symbol(&to.entries[wide].alternatives[i], EDGE_LEFT) != wide)
            VECTOR_PUSH(&list, to.entries[wide].alternatives[i]);
    const int kept = list.count;
    for (int i = 0; i < to.entries[narrow].count; i++) {
        const Chart chart =
            chart_of(&(Covering){.transforms = transforms}, &to.entries[narrow].alternatives[i]);
        if (!chart_derives(&chart, wide))
            VECTOR_PUSH(&list, to.entries[narrow].alternatives[i]);
        free(chart.entries);
    }
    const bool is_small = list.count - kept <= MOST_ADDED && kept == to.entries[wide].count;
    rewrite_define(&to, wide, &list);
    if (is_small && last.symbol != NO_SYMBOL)
        add_cover(transforms, &to, narrow, wide, last);
}

void transform_by_covering(Transforms *transforms, SymbolId narrow, SymbolId wide) {
    const Rewrite *from = transforms->from;
    if (narrow == wide || !is_rewritable(from, narrow) || !is_rewritable(from, wide) ||
        narrow == from->grammar->start)
        return;
    cover_at_partings(transforms, narrow, wide);
    if (from->entries[narrow].count <= from->entries[wide].count)
        cover_by_union(transforms, narrow, wide);
}
