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

/* Whether one of `those` starts inside one of `these` and ends beyond it. */
static bool any_sticks_out(const Extents *these, const Extents *those, int token_count) {
    int *inner_ends = NEW(int, token_count + 1); /* by gap, of the innermost phrase around it */
    for (int i = these->count - 1; i >= 0; i--)
        for (int gap = these->items[i].start + 1; gap < these->items[i].end; gap++)
            inner_ends[gap] = these->items[i].end;
    bool any = false;
    for (int i = 0; i < those->count && !any; i++) {
        const int end = inner_ends[those->items[i].start];
        any = end > 0 && end < those->items[i].end;
    }
    free(inner_ends);
    return any;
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
    if (has_common_rules)
        return true;
    Extents extents[VERSION_COUNT];
    int count = 0;
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++) {
        extents[version] = derivation_extents(correspondence->grammars[version], &parses[version]);
        count = int_max(count, postfix_count_tokens(&parses[version], parses[version].count));
    }
    const bool crosses = any_sticks_out(&extents[VERSION_OLD], &extents[VERSION_NEW], count) ||
                         any_sticks_out(&extents[VERSION_NEW], &extents[VERSION_OLD], count);
    VECTOR_FREE(&extents[VERSION_OLD]);
    VECTOR_FREE(&extents[VERSION_NEW]);
    return crosses;
}
