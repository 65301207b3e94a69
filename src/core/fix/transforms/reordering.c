/* Transforms that put an alternative's symbols in another order, and keep its language. */
#include "core/fix/transforms/transforms.h"
#include "core/grammar/actions/code.h"

/* Actions keep their order. At the very end one would become the rule's own, and give its value. */
static bool can_move_on(const Rewrite *rewrite, Spot spot) {
    const Grammar *grammar = rewrite->grammar;
    const Alternative *alternative = spot_alternative(rewrite, spot);
    const int next = spot.position + 1;
    if (next == alternative->length || is_midrule(rewrite, alternative->leaves[next].symbol))
        return false;
    const Rule *action =
        &grammar->rules[kin_of(rewrite, alternative->leaves[spot.position].symbol)->rules[0]];
    const bool gives_value = kin_of(rewrite, spot.symbol)->type || code_has_result(&action->action);
    const RuleId host = alternative->parts[0].rule;
    return !grammar->rules[action->holder].is_expanded &&
           (next + 1 < alternative->length || !gives_value ||
            (host != NO_RULE && grammar->rules[host].action.text));
}

/* A mid-rule action makes the parser choose its alternative there and then. Further to the right
 * it can wait for the token that tells the alternatives apart. */
void transform_by_moving_actions(Transforms *transforms, const Spot *actions, int count) {
    const Rewrite *from = transforms->from;
    Rewrite to = rewrite_copy(from);
    int moved = 0;
    for (int i = count - 1; i >= 0; i--) {
        const Spot *spot = &actions[i];
        Alternative alternative = *spot_alternative(&to, *spot);
        if (alternative.leaves != spot_alternative(from, *spot)->leaves ||
            !can_move_on(from, *spot))
            continue;
        Leaf *leaves = ARENA_COPY(from->arena, alternative.leaves, alternative.length);
        leaves[spot->position] = alternative.leaves[spot->position + 1];
        leaves[spot->position + 1] = alternative.leaves[spot->position];
        alternative.leaves = leaves;
        rewrite_replace(&to, *spot, alternative);
        /* Each action gets a record, but only the last rewrite is a result. */
        transforms->results.count -= moved++ > 0;
        transforms_add(transforms, &to, TRANSFORM_MOVE_ACTION,
                       arena_printf(from->arena, "%d", spot_line(from, *spot)),
                       arena_printf(from->arena, " past %s",
                                    from->entries[leaves[spot->position].symbol].name));
    }
}

/* `list: base | base gap list` becomes `list: base | list gap base`; base or gap may be empty. */
void transform_by_turning(Transforms *transforms, SymbolId list) {
    const Rewrite *from = transforms->from;
    const Entry *entry = &from->entries[list];
    if (entry->count != 2 || !is_rewritable(from, list))
        return;
    const int index = edge_symbol(&entry->alternatives[1], EDGE_RIGHT) == list;
    const Alternative *base = &entry->alternatives[1 - index];
    Alternative step = entry->alternatives[index], start = step;
    start.length = base->length;
    if (edge_symbol(&step, EDGE_RIGHT) != list || step.length <= int_max(base->length, 1) ||
        !alternatives_match(&start, base))
        return;
    start.length = step.length - 1;
    if (alternative_has(&start, list))
        return;
    Leaf *leaves = ARENA_NEW(from->arena, Leaf, step.length);
    leaves[0] = step.leaves[start.length];
    for (int i = 0; i < start.length; i++)
        leaves[i + 1] = step.leaves[(i + base->length) % start.length];
    step.leaves = leaves;
    Rewrite to = rewrite_copy(from);
    rewrite_replace(&to, (Spot){list, index, 0}, step);
    bool has_code =
        kin_of(from, list)->type != NULL || symbol_value_is_read(from->grammar, entry->kin);
    for (const Alternative *next = entry->alternatives; next < entry->alternatives + 2; next++)
        for (int i = 0; i < next->part_count; i++)
            has_code |= rule_has_effect(from->grammar, next->parts[i].rule);
    TransformRecord *record = transforms_add(transforms, &to, TRANSFORM_TURN, entry->name,
                                             " round, to recur on the left");
    if (has_code)
        record->obstacle = arena_printf(from->arena,
                                        "the actions of %s would meet the elements first to last, "
                                        "and must add each at the end of the list",
                                        entry->name);
}
