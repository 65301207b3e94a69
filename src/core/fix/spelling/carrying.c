/* Whether the actions of an alternative's parts still mean the same once they run at its end. */
#include "core/fix/spelling/spelling.h"
#include "core/grammar/actions/code.h"
#include "core/grammar/extensions.h"

void note_obstacle(Speller *speller, const char *format, ...) {
    if (speller->candidate->obstacle.length > 0)
        return;
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&speller->candidate->obstacle, format, arguments);
    va_end(arguments);
}

static void check_part(const Writing *writing, int part) {
    const Grammar *grammar = writing->speller->grammar;
    const Alternative *alternative = writing->alternative;
    const RuleId id = alternative->parts[part].rule;
    if (id == NO_RULE)
        return;
    const Rule *rule = &grammar->rules[id];
    const char *name = grammar->symbols[rule->lhs].name, *word = code_control_word(&rule->action);
    const int line = rule_line(grammar, id);
    const bool is_selected = rule_selection_depth(grammar, id) != NO_SELECTION;
    if (alternative->part_count > 1 && (is_selected || (part > 0 && rule_builds_tree(grammar, id))))
        note_obstacle(writing->speller,
                      "the %s of %s on line %d would be lost; give it to the new rules",
                      is_selected ? "%use" : "tree node", name, line);
    if (part > 0 && word)
        note_obstacle(writing->speller,
                      "the action of %s on line %d uses %s, which would act on another rule; check "
                      "that it still does what you want there",
                      name, line, word);
    if (part > 0 && code_sets_location(&rule->action))
        note_obstacle(writing->speller,
                      "the action of %s on line %d sets @$; keep that place in a variable", name,
                      line);
}

/* `late` now runs after `leaf` is parsed, and did so before. */
static void check_delay(const Writing *writing, RuleId late, int leaf) {
    Speller *speller = writing->speller;
    const Grammar *grammar = speller->grammar;
    const Rule *rule = &grammar->rules[late];
    const SymbolId passed =
        speller->rewrite->entries[writing->alternative->leaves[leaf].symbol].kin;
    const bool is_midrule_action = rule->holder != NO_RULE;
    if (!is_midrule_action && !speller->delayed)
        speller->delayed = grammar->symbols[rule->lhs].name;
    const Symbol *symbol = &grammar->symbols[passed];
    const bool depends =
        code_prepares(&rule->action) ||
        (is_midrule_action && !code_sole_value(&rule->action).length) ||
        (symbol->is_midrule && code_prepares(&grammar->rules[symbol->rules[0]].action));
    if (depends && symbol_runs_code(grammar, passed))
        note_obstacle(
            speller,
            "the action on line %d would run after %s%s, which may depend on it; check that",
            rule_line(grammar, late),
            symbol->is_midrule ? "a mid-rule action" : "the actions within ",
            symbol->is_midrule ? "" : symbol->name);
}

/* Before, things were done in the order of the events. Now all leaves come first, in theirs. */
static void check_order(const Writing *writing) {
    const Rewrite *rewrite = writing->speller->rewrite;
    const Alternative *alternative = writing->alternative;
    IntVector events = {0};
    alternative_events(rewrite->grammar, alternative, &events);
    for (int i = 0; i < events.count; i++) {
        const int event = events.items[i];
        const Symbol *symbol =
            event < 0 ? NULL : kin_of(rewrite, alternative->leaves[event].symbol);
        const RuleId rule = !symbol              ? alternative->parts[~event].rule
                            : symbol->is_midrule ? symbol->rules[0]
                                                 : NO_RULE;
        if (!rule_has_effect(rewrite->grammar, rule) ||
            rule_hands_on(rewrite->grammar, rule) != NO_SLOT)
            continue;
        for (int j = i + 1; j < events.count; j++)
            if (events.items[j] >= 0 && (event < 0 || events.items[j] < event))
                check_delay(writing, rule, events.items[j]);
    }
    VECTOR_FREE(&events);
}

/* Whether the `reach` symbols under a leaf on the stack are those that were there before. */
static bool stack_is_kept(const Alternative *alternative, int index, int reach) {
    const Leaf own = alternative->leaves[index];
    for (int depth = 1; depth <= reach; depth++) {
        if (depth > index)
            return own.part == 0 && own.slot == index;
        const Leaf below = alternative->leaves[index - depth];
        if (below.part != own.part || below.slot != own.slot - depth)
            return false;
    }
    return true;
}

static bool grammar_reads_locations(const Grammar *grammar) {
    for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->rule_count; rule++)
        for (int i = 0; i < rule->action.reference_count; i++)
            if (rule->action.references[i].is_location)
                return true;
    return false;
}

void check_carrying(const Writing *writing) {
    Speller *speller = writing->speller;
    const Rewrite *rewrite = speller->rewrite;
    const Alternative *alternative = writing->alternative;
    for (int part = 0; part < alternative->part_count; part++)
        check_part(writing, part);
    check_order(writing);
    for (int i = 0; i < alternative->length; i++) {
        const Leaf leaf = alternative->leaves[i];
        const Entry *entry = &rewrite->entries[leaf.symbol];
        if (leaf.part == NO_PART && rule_has_effect(speller->grammar, alternative->parts[0].rule))
            speller->delayed = kin_of(rewrite, writing->lhs)->name;
        if (leaf.part == NO_PART && grammar_reads_locations(speller->grammar))
            note_obstacle(speller,
                          "the location of %s would take in the %s; shorten it where it is used",
                          rewrite->entries[writing->lhs].name, entry->name);
        if (!is_midrule(rewrite, leaf.symbol) &&
            !stack_is_kept(alternative, i, speller->reach_below[entry->kin]))
            note_obstacle(speller,
                          "actions within %s use $0 or below, which would change; pass that value "
                          "some other way",
                          entry->name);
    }
}
