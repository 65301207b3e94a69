/* A list of lists has many readings, since two lists in a row are also one. The transform here
 * leaves the reading in which a list takes all that it can. */
#include "core/fix/transforms/transforms.h"

static Alternative without_edge(Alternative alternative, Edge edge) {
    alternative.leaves += edge == EDGE_LEFT;
    alternative.length--;
    return alternative;
}

/* Whether the symbol is `base step*`, recurring at that edge, where each base is also a step. */
static bool is_closed_at(const Entry *entry, SymbolId list, Edge edge) {
    const Alternative *end = entry->alternatives + entry->count;
    for (const Alternative *base = entry->alternatives; base < end; base++) {
        const bool is_step = edge_symbol(base, edge) == list;
        const Alternative rest = is_step ? without_edge(*base, edge) : *base;
        bool repeats = is_step;
        for (const Alternative *step = entry->alternatives; step < end && !repeats; step++) {
            const Alternative added = without_edge(*step, edge);
            repeats = edge_symbol(step, edge) == list && alternatives_match(&added, base);
        }
        if (!repeats || rest.length == 0 || alternative_has(&rest, list))
            return false;
    }
    return true;
}

/* The alternative `list symbol` for EDGE_LEFT, or `symbol list`; -1 if there is none, or if the
 * symbol has an infix operator, whose grouping is not for us to change. */
static int find_repetition(const Entry *entry, SymbolId symbol, SymbolId list, Edge edge) {
    int found = -1;
    for (int i = 0; i < entry->count; i++) {
        const Alternative *alternative = &entry->alternatives[i];
        if (edge_symbol(alternative, EDGE_LEFT) == symbol &&
            edge_symbol(alternative, EDGE_RIGHT) == symbol)
            return -1;
        if (alternative->length == 2 && edge_symbol(alternative, edge) == list &&
            alternative_has(alternative, symbol))
            found = i;
    }
    return found;
}

/* `A: p A | A q | b` derives p* b q*, which is p? b q* if p is such a list. So it becomes
 * `A: p B | B; B: B q | b`, and a B that is only empty is written out. */
static void take_once(Rewrite *to, Spot repetition, Edge edge) {
    const SymbolId outer = repetition.symbol;
    const Entry entry = to->entries[outer];
    const SymbolId inner = rewrite_add_symbol(to, outer, "bare_%s", kin_of(to, outer)->name);
    Alternatives outside = {0}, inside = {0};
    for (int i = 0; i < entry.count; i++)
        if (i != repetition.index)
            VECTOR_PUSH(&inside,
                        alternative_with_edge(to, entry.alternatives[i], edge, outer, inner));
    const Alternative rest = inside.count == 1 && inside.items[0].length == 0
                                 ? inside.items[0]
                                 : alternative_handing_on(to, inner);
    VECTOR_PUSH(&outside, rest);
    VECTOR_PUSH(&outside, alternative_inlined(to, entry.alternatives[repetition.index],
                                              edge == EDGE_LEFT, rest));
    rewrite_define(to, outer, &outside);
    rewrite_define(to, inner, &inside);
}

/* Returns whether it has met a nonterminal that can be empty. */
static bool absorb(Transforms *transforms, SymbolId list, bool spares_nullable) {
    const Rewrite *from = transforms->from;
    bool has_nullable = false;

    Rewrite to = rewrite_copy(from);
    int count = 0;
    SymbolId last = NO_SYMBOL;
    for (SymbolId id = 0; id < from->symbol_count; id++)
        for (Edge edge = EDGE_LEFT;
             edge <= EDGE_RIGHT && id != list && transforms->is_used[id] && is_rewritable(from, id);
             edge++) {
            const int index = find_repetition(&to.entries[id], id, list, edge);
            has_nullable |= index >= 0 && kin_of(from, id)->nullable;
            if (index < 0 || (spares_nullable && kin_of(from, id)->nullable))
                continue;
            take_once(&to, (Spot){id, index, 0}, edge);
            count += id != last;
            last = id;
        }
    if (count > 0)
        transforms_add(
            transforms, &to, TRANSFORM_ABSORB, kin_of(from, list)->name,
            count > 1 ? " only once in a row"
                      : arena_printf(from->arena, " only once in %s", kin_of(from, last)->name));
    return has_nullable;
}

/* A nonterminal that can be empty has further readings, which may be a cause of their own. */
void transform_by_absorbing(Transforms *transforms, SymbolId list) {
    const Entry *entry = &transforms->from->entries[list];
    if (is_rewritable(transforms->from, list) &&
        (is_closed_at(entry, list, EDGE_LEFT) || is_closed_at(entry, list, EDGE_RIGHT)) &&
        absorb(transforms, list, false))
        absorb(transforms, list, true);
}
