#include "core/fix/transforms/rewrite.h"

#include <assert.h>

Alternative alternative_handing_on(const Rewrite *rewrite, SymbolId symbol) {
    static const Part host = {NO_RULE, NO_PART, 0};
    const Leaf leaf = {symbol, 0, 0};
    return (Alternative){ARENA_COPY(rewrite->arena, &leaf, 1), &host, 1, 1, NULL};
}

Alternative alternative_with(const Rewrite *rewrite, Alternative old, int position,
                             SymbolId symbol) {
    Leaf *leaves = ARENA_COPY(rewrite->arena, old.leaves, old.length);
    leaves[position].symbol = symbol;
    old.leaves = leaves;
    return old;
}

Alternative alternative_with_edge(const Rewrite *rewrite, Alternative alternative, Edge edge,
                                  SymbolId from, SymbolId to) {
    return edge_symbol(&alternative, edge) == from
               ? alternative_with(rewrite, alternative, edge_position(&alternative, edge), to)
               : alternative;
}

Alternative alternative_inlined(const Rewrite *rewrite, Alternative outer, int position,
                                Alternative inner) {
    const Leaf replaced = outer.leaves[position];
    assert(replaced.part != NO_PART);
    const bool only_hands_on = inner.parts[0].rule == NO_RULE && inner.part_count == 1;
    if (only_hands_on && inner.length == 1)
        return alternative_with(rewrite, outer, position, inner.leaves[0].symbol);
    if (outer.parts[0].rule == NO_RULE && outer.length == 1)
        return inner;
    const int base = outer.part_count, length = outer.length - 1 + inner.length;
    Part *parts = ARENA_NEW(rewrite->arena, Part, base + inner.part_count);
    memcpy(parts, outer.parts, (size_t)base * sizeof *parts);
    parts[base] = (Part){inner.parts[0].rule, replaced.part, replaced.slot};
    for (int i = 1; i < inner.part_count; i++)
        parts[base + i] =
            (Part){inner.parts[i].rule, base + inner.parts[i].parent, inner.parts[i].slot};
    Leaf *leaves = ARENA_NEW(rewrite->arena, Leaf, length);
    for (int i = 0; i < length; i++) {
        const bool is_inner = i >= position && i < position + inner.length;
        leaves[i] = is_inner ? inner.leaves[i - position]
                             : outer.leaves[i < position ? i : i - inner.length + 1];
        leaves[i].part += is_inner && leaves[i].part != NO_PART ? base : 0;
    }
    return (Alternative){leaves, parts, length, base + inner.part_count, outer.note};
}

bool alternatives_match(const Alternative *one, const Alternative *other) {
    bool matches = one->length == other->length;
    for (int i = 0; i < one->length && matches; i++)
        matches = one->leaves[i].symbol == other->leaves[i].symbol;
    return matches;
}

bool alternatives_start_alike(const Alternative *one, const Alternative *other, int length) {
    bool are_alike = one->length > length && other->length > length;
    for (int i = 0; i < length && are_alike; i++)
        are_alike = one->leaves[i].symbol == other->leaves[i].symbol;
    return are_alike;
}

bool alternative_is_with_inserted(const Alternative *special, const Alternative *general,
                                  int position, const Leaf *inserted, int count) {
    bool is = special->length == general->length + count;
    for (int i = 0; i < general->length && is; i++)
        is = special->leaves[i < position ? i : i + count].symbol == general->leaves[i].symbol;
    for (int i = 0; i < count && is; i++)
        is = special->leaves[position + i].symbol == inserted[i].symbol;
    return is;
}

bool is_as_written(const Grammar *grammar, const Alternative *alternative) {
    const RuleId host = alternative->parts[0].rule;
    bool is_same = alternative->part_count == 1 && host != NO_RULE &&
                   alternative->length == grammar->rules[host].length;
    for (int i = 0; i < alternative->length && is_same; i++)
        is_same = alternative->leaves[i].symbol == grammar->rules[host].rhs[i] &&
                  alternative->leaves[i].slot == i;
    return is_same;
}

bool is_hosted_by(const Grammar *grammar, const Alternative *alternative, SymbolId symbol) {
    const RuleId host = alternative->parts[0].rule;
    return host != NO_RULE && grammar->rules[host].lhs == symbol;
}

Child alternative_child(const Alternative *alternative, int part, int slot) {
    for (int i = 0; i < alternative->length; i++)
        if (alternative->leaves[i].part == part && alternative->leaves[i].slot == slot)
            return (Child){i, NO_PART};
    for (int i = part + 1; i < alternative->part_count; i++)
        if (alternative->parts[i].parent == part && alternative->parts[i].slot == slot)
            return (Child){NO_LEAF, i};
    return (Child){NO_LEAF, NO_PART};
}

void alternative_events(const Grammar *grammar, const Alternative *alternative, IntVector *events) {
    for (int part = 0, slot = 0; part != NO_PART;) {
        const RuleId rule = alternative->parts[part].rule;
        if (slot == (rule == NO_RULE ? 1 : grammar->rules[rule].length)) {
            VECTOR_PUSH(events, ~part);
            slot = alternative->parts[part].slot + 1;
            part = alternative->parts[part].parent;
            continue;
        }
        const Child child = alternative_child(alternative, part, slot++);
        if (child.leaf != NO_LEAF)
            VECTOR_PUSH(events, child.leaf);
        if (child.part != NO_PART) {
            part = child.part;
            slot = 0;
        }
    }
}
