#include "core/fix/values.h"

#include "core/grammar/extensions.h"

bool rule_has_effect(const Grammar *grammar, RuleId rule) {
    const char *code = grammar->rules[rule].action.text;
    return (code && code[strspn(code, " \t\n")]) || rule_builds_tree(grammar, rule) ||
           rule_selection_depth(grammar, rule) != NO_SELECTION;
}

static int reach_of_rule(const Rule *rule, const int *reach_below) {
    int reach = 0;
    for (int i = 0; i < rule->action.reference_count; i++)
        if (!rule->action.references[i].is_result)
            reach = int_max(reach, 1 - rule->action.references[i].position);
    for (int i = 0; i < rule->length; i++)
        reach = int_max(reach, reach_below[rule->rhs[i]] - i);
    return reach;
}

int *values_reach_below(const Grammar *grammar) {
    int *reach_below = NEW(int, grammar->symbol_count);
    for (bool grew = true; grew;) {
        grew = false;
        for (RuleId id = 0; id < grammar->rule_count; id++) {
            /* A mid-rule action counts from the start of its holder. */
            const Rule *rule = &grammar->rules[id];
            const SymbolId owner =
                rule->holder == NO_RULE ? rule->lhs : grammar->rules[rule->holder].lhs;
            const int reach = reach_of_rule(rule, reach_below);
            grew |= reach > reach_below[owner];
            reach_below[owner] = int_max(reach, reach_below[owner]);
        }
    }
    return reach_below;
}

static void check_reference(const Source *source, const Reference *reference, Placement placement,
                            Edits *edits, Buffer *obstacle) {
    const bool is_lost =
        reference->is_location || reference->is_named ? !placement.is_intact : !placement.has_value;
    if (!is_lost && (reference->is_named || placement.position == reference->position))
        return;
    const char *spelling = source->text + reference->location.offset;
    const int length = reference->location.length;
    int stem = length;
    while (spelling[stem - 1] >= '0' && spelling[stem - 1] <= '9')
        stem--;
    if (is_lost)
        edits_replace(edits, reference->location, "/* was %.*s */", length, spelling);
    else
        edits_replace(edits, reference->location, "%.*s%d", stem, spelling, placement.position);
    if (obstacle->length)
        return;
    buffer_printf(obstacle, "%.*s on line %d ", length, spelling,
                  source_line_of(source, reference->location.offset));
    if (is_lost)
        buffer_string(obstacle, "would lose its symbol");
    else
        buffer_printf(obstacle, "would have to become %.*s%d", stem, spelling, placement.position);
}

static void check_action(const Source *source, const Code *action, const Placement *placements,
                         Edits *edits, Buffer *obstacle) {
    for (int i = 0; i < action->reference_count; i++) {
        const Reference *reference = &action->references[i];
        if (!reference->is_result && reference->position > 0)
            check_reference(source, reference, placements[reference->position - 1], edits,
                            obstacle);
    }
}

/* Whether the `reach` symbols under the one at `index` are still the same, as near to it. */
static bool stack_is_kept(const Placement *placements, int index, int reach) {
    const int shift = placements[index].position - (index + 1);
    for (int i = index; i >= index - reach; i--) {
        if (i < 0)
            return shift == 0;
        if (!placements[i].is_intact || placements[i].position - (i + 1) != shift)
            return false;
    }
    return true;
}

void values_check(const Grammar *grammar, RuleId id, const Placement *placements,
                  const int *reach_below, Edits *edits, Buffer *obstacle) {
    const Rule *rule = &grammar->rules[id];
    for (int i = 0; i < rule->length; i++) {
        const Symbol *symbol = &grammar->symbols[rule->rhs[i]];
        const int reach = reach_below[rule->rhs[i]];
        if (symbol->is_midrule)
            check_action(grammar->visible, &grammar->rules[symbol->rules[0]].action, placements,
                         edits, obstacle);
        else if (reach > 0 && !stack_is_kept(placements, i, reach) && !obstacle->length)
            buffer_printf(obstacle, "actions within %s use $0 or below, which would change",
                          symbol->name);
    }
    check_action(grammar->visible, &rule->action, placements, edits, obstacle);
}
