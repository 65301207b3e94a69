/* Compares two parses of one sentence. */
#include "core/diff/difference.h"

#include <assert.h>

int change_parting(const Correspondence *correspondence, const Postfix parses[VERSION_COUNT]) {
    const Postfix *old = &parses[VERSION_OLD], *edited = &parses[VERSION_NEW];
    int count = 0;
    for (; count < old->count && count < edited->count; count++) {
        const PostfixMove a = old->items[count], b = edited->items[count];
        if (move_shifts(a) != move_shifts(b) ||
            (!move_shifts(a) &&
             correspondence->shapes[VERSION_OLD][a] != correspondence->shapes[VERSION_NEW][b]))
            break;
    }
    return count;
}

Extents derivation_extents(const Grammar *grammar, const Postfix *derivation) {
    Extents extents = {0};
    IntVector starts = {0}; /* of the phrases on the stack */
    for (int i = 0, end = 0; i < derivation->count - 1; i++) {
        const PostfixMove move = derivation->items[i];
        const int length = move_shifts(move) ? 0 : grammar->rules[move].length;
        assert(length <= starts.count && length >= 0);
        if (length == 0)
            VECTOR_PUSH(&starts, end);
        else
            starts.count -= length - 1;
        end += move_shifts(move);
        const Extent extent = {VECTOR_LAST(&starts), end};
        if (extent.end - extent.start > 1 &&
            (extents.count == 0 || VECTOR_LAST(&extents).start != extent.start ||
             VECTOR_LAST(&extents).end != extent.end))
            VECTOR_PUSH(&extents, extent);
    }
    VECTOR_FREE(&starts);
    return extents;
}

/* The span of one of `those` that starts inside one of `these` and ends beyond it, with that one.
 * Empty if there is none. */
static Extent find_sticking_out(const Extents *these, const Extents *those, int token_count) {
    Extent *around = NEW(Extent, token_count + 1), found = {0}; /* by gap, the innermost phrase */
    int *widest_ends = NEW(int, token_count + 1);               /* by start, so far */
    for (const Extent *own = these->items; own && own < these->items + these->count; own++) {
        for (int gap = int_max(own->start + 1, widest_ends[own->start]); gap < own->end;
             gap = int_max(gap + 1, widest_ends[gap]))
            around[gap] = *own;
        widest_ends[own->start] = own->end;
    }
    for (int i = 0; i < those->count && found.end == 0; i++) {
        const Extent outer = around[those->items[i].start];
        if (outer.end > 0 && outer.end < those->items[i].end)
            found = (Extent){outer.start, those->items[i].end};
    }
    free(around);
    free(widest_ends);
    return found;
}

Extent parses_crossing(const Correspondence *correspondence, const Postfix parses[VERSION_COUNT]) {
    Extents extents[VERSION_COUNT];
    int count = 0;
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++) {
        extents[version] = derivation_extents(correspondence->grammars[version], &parses[version]);
        count = int_max(count, postfix_count_tokens(&parses[version], parses[version].count));
    }
    Extent crossing = find_sticking_out(&extents[VERSION_OLD], &extents[VERSION_NEW], count);
    if (crossing.end == 0)
        crossing = find_sticking_out(&extents[VERSION_NEW], &extents[VERSION_OLD], count);
    VECTOR_FREE(&extents[VERSION_OLD]);
    VECTOR_FREE(&extents[VERSION_NEW]);
    return crossing;
}

bool parses_are_regrouped(const Correspondence *correspondence,
                          const Postfix parses[VERSION_COUNT]) {
    if (change_parting(correspondence, parses) == parses[VERSION_OLD].count)
        return false;
    bool has_common_rules = true;
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++)
        for (int i = 0; i < parses[version].count; i++)
            has_common_rules &= move_shifts(parses[version].items[i]) ||
                                rule_is_in_both(correspondence, version, parses[version].items[i]);
    return has_common_rules || parses_crossing(correspondence, parses).end > 0;
}
