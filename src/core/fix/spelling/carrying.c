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
    if (writing->speller->traits[id].reads_stack)
        note_obstacle(
            writing->speller,
            "the action of %s on line %d reads the parser's stack itself; make it fit the new rule",
            name, line);
    if (part > 0 && (rule->dprec || rule->merger || rule->is_predicate))
        note_obstacle(writing->speller,
                      "the %%dprec, %%merge or predicate of %s on line %d would be lost; give it "
                      "to the new rules",
                      name, line);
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

static bool is_marker(const Grammar *grammar, const Rule *rule) {
    return rule->length == 0 && grammar->symbols[rule->lhs].rule_count == 1;
}

/* The action of `late` would run after the leaves in `passed`, and runs before them now. */
static void note_delay(const Writing *writing, RuleId late, const IntVector *passed) {
    Speller *speller = writing->speller;
    const Grammar *grammar = speller->grammar;
    const Rule *rule = &grammar->rules[late];
    const char *action =
        rule->holder != NO_RULE
            ? arena_printf(speller->arena, "mid-rule action on line %d", rule_line(grammar, late))
            : arena_printf(speller->arena, "action of %s on line %d",
                           grammar->symbols[rule->lhs].name, rule_line(grammar, late));
    const char *symbols = "", *others = NULL;
    for (int i = 0; i < passed->count; i++) {
        const Entry *entry =
            &speller->rewrite->entries[writing->alternative->leaves[passed->items[i]].symbol];
        const Symbol *symbol = &grammar->symbols[entry->kin];
        if (!symbol->is_midrule)
            symbols = arena_printf(speller->arena, "%s %s", symbols, entry->name);
        if (symbol_runs_code(grammar, entry->kin))
            others = arena_printf(
                speller->arena, "%s%s",
                others ? arena_printf(speller->arena, "%s and ", others) : "",
                symbol->is_midrule
                    ? arena_printf(speller->arena, "the mid-rule action on line %d",
                                   rule_line(grammar, symbol->rules[0]))
                    : arena_printf(speller->arena, "the actions within %s", entry->name));
    }
    Buffer *concerns = &speller->candidate->concerns;
    if (others && is_marker(grammar, rule))
        note_obstacle(speller,
                      "the %s would run after %s, but has to run first; do its work in another way",
                      action, others);
    else if (others && *symbols)
        note_concern(concerns, "The %s would run after the parser has read%s, and after %s.",
                     action, symbols, others);
    else if (others)
        note_concern(concerns, "The %s would run after %s.", action, others);
    else if (*symbols)
        note_concern(concerns, "The %s would run after the parser has read%s.", action, symbols);
    else
        note_concern(concerns,
                     "The %s would become part of the action of %s, and may then run after the "
                     "next token is read.",
                     action, speller->rewrite->entries[writing->lhs].name);
}

static bool is_taken_in(const Rewrite *rewrite, Leaf leaf) {
    return leaf.part == NO_PART && grammar_is_token(rewrite->grammar, leaf.symbol);
}

/* Before, things were done in the order of the events. Now all leaves come first, in theirs. */
void check_order(const Writing *writing) {
    const Rewrite *rewrite = writing->speller->rewrite;
    const Alternative *alternative = writing->alternative;
    IntVector events = {0}, passed = {0};
    alternative_events(rewrite->grammar, alternative, &events);
    for (int i = 0; i < alternative->length; i++)
        if (is_taken_in(rewrite, alternative->leaves[i]))
            VECTOR_PUSH(&events, i);
    for (int i = 0; i < events.count; i++) {
        const int event = events.items[i];
        const Symbol *symbol =
            event < 0 ? NULL : kin_of(rewrite, alternative->leaves[event].symbol);
        const RuleId rule = !symbol              ? alternative->parts[~event].rule
                            : symbol->is_midrule ? symbol->rules[0]
                                                 : NO_RULE;
        if (rule == NO_RULE || writing->speller->traits[rule].is_pure)
            continue;
        passed.count = 0;
        for (int j = i + 1; j < events.count; j++)
            if (events.items[j] >= 0 && (event < 0 || events.items[j] < event))
                VECTOR_PUSH(&passed, events.items[j]);
        if (passed.count > 0 || event < ~0)
            note_delay(writing, rule, &passed);
    }
    VECTOR_FREE(&events);
    VECTOR_FREE(&passed);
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

static bool is_empty_part(const Alternative *alternative, int part) {
    for (int i = 0; i < alternative->length; i++)
        for (int own = alternative->leaves[i].part; own != NO_PART;
             own = alternative->parts[own].parent)
            if (own == part)
                return false;
    return true;
}

/* An empty phrase lies at the end of what comes before it, and so does the start of its rule. Where
 * the user works out locations, the end may be as odd. */
static void check_locations(const Writing *writing, int inner) {
    const Grammar *grammar = writing->speller->grammar;
    const Part part = writing->alternative->parts[inner];
    const RuleId outer = writing->alternative->parts[part.parent].rule;
    if (outer == NO_RULE || part.rule == NO_RULE || !is_empty_part(writing->alternative, inner) ||
        is_empty_part(writing->alternative, part.parent) || !grammar_reads_locations(grammar))
        return;
    if (part.slot == 0 || (part.slot == grammar->rules[outer].length - 1 &&
                           text_has_word(grammar->visible->text, "YYLLOC_DEFAULT")))
        note_concern(&writing->speller->candidate->concerns,
                     "The location @$ of the rule on line %d would no longer include the empty %s.",
                     rule_line(grammar, outer),
                     grammar->symbols[grammar->rules[part.rule].lhs].name);
}

/* After a syntax error the parser frees what is on its stack, and looks there for `error`. */
static void check_recovery(const Writing *writing, int inner) {
    const Rewrite *rewrite = writing->speller->rewrite;
    const Grammar *grammar = rewrite->grammar;
    const Alternative *alternative = writing->alternative;
    const RuleId id = alternative->parts[inner].rule;
    if (id == NO_RULE)
        return;
    const Rule *rule = &grammar->rules[id];
    const Symbol *lhs = &grammar->symbols[rule->lhs];
    Buffer *concerns = &writing->speller->candidate->concerns;
    const int slot = rule_hands_on(grammar, id);
    if (lhs->destructor.text && rule->length > 0 &&
        (slot == NO_SLOT || !same_destructor(lhs, &grammar->symbols[rule->rhs[slot]])))
        note_concern(concerns,
                     "After a syntax error, the %%destructor of %s would no longer run there.",
                     lhs->name);
    for (int i = 0; i < alternative->length; i++)
        if (bitset_has(kin_of(rewrite, alternative->leaves[i].symbol)->first, SYMBOL_ERROR))
            note_concern(concerns, "Recovery by `error` may resume at another place in %s.",
                         rewrite->entries[writing->lhs].name);
}

void check_carrying(const Writing *writing) {
    Speller *speller = writing->speller;
    const Rewrite *rewrite = speller->rewrite;
    const Alternative *alternative = writing->alternative;
    for (int part = 0; part < alternative->part_count; part++)
        check_part(writing, part);
    for (int part = 1; part < alternative->part_count; part++) {
        check_locations(writing, part);
        check_recovery(writing, part);
    }
    check_order(writing);
    for (int i = 0; i < alternative->length; i++) {
        const Leaf leaf = alternative->leaves[i];
        const Entry *entry = &rewrite->entries[leaf.symbol];

        if (is_taken_in(rewrite, leaf) && grammar_reads_locations(speller->grammar))
            note_obstacle(speller,
                          "the location of %s would include the %s; shorten it where it is used",
                          rewrite->entries[writing->lhs].name, entry->name);
        if (!is_midrule(rewrite, leaf.symbol) &&
            !stack_is_kept(alternative, i, speller->reach_below[entry->kin]))
            note_obstacle(speller,
                          "actions within %s use $0 or below, which would change; pass that value "
                          "some other way",
                          entry->name);
    }
}

static void count_uses(const Rewrite *rewrite, const Alternative *alternative, int *uses) {
    for (int i = 0; i < alternative->part_count; i++)
        if (alternative->parts[i].rule != NO_RULE)
            uses[alternative->parts[i].rule]++;
    for (int i = 0; i < alternative->length; i++)
        if (is_midrule(rewrite, alternative->leaves[i].symbol))
            uses[kin_of(rewrite, alternative->leaves[i].symbol)->rules[0]]++;
}

enum { MOST_COPIED_LINES = 6 };

static int count_lines(const Code *code) {
    int count = 0;
    for (const char *at = code->text; at && *(at += strspn(at, " \t\n")); at += strcspn(at, "\n"))
        count++;
    return count;
}

void check_copies(Speller *speller, const bool *is_used) {
    const Rewrite *rewrite = speller->rewrite;
    int *uses = NEW(int, speller->grammar->rule_count);
    for (SymbolId id = 0; id < rewrite->symbol_count; id++)
        for (int i = 0; is_used[id] && i < rewrite->entries[id].count; i++)
            count_uses(rewrite, &rewrite->entries[id].alternatives[i], uses);
    for (RuleId id = 0; id < speller->grammar->rule_count; id++) {
        const ActionTraits *traits = &speller->traits[id];
        if (uses[id] > 1 && traits->copying == COPY_IS_WRONG)
            note_obstacle(speller,
                          "the action on line %d %s, and would be written %d times; move that into "
                          "a function",
                          rule_line(speller->grammar, id), traits->why, uses[id]);
        else if (uses[id] > 1 &&
                 count_lines(&speller->grammar->rules[id].action) > MOST_COPIED_LINES)
            note_obstacle(speller,
                          "the action on line %d is long, and would be written %d times; move it "
                          "into a function",
                          rule_line(speller->grammar, id), uses[id]);
        else if (uses[id] > 1 && traits->copying == COPY_IS_IN_DOUBT)
            note_concern(&speller->candidate->concerns,
                         "The action on line %d would be written %d times, and it %s.",
                         rule_line(speller->grammar, id), uses[id], traits->why);
    }
    free(uses);
}
