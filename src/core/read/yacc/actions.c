/* Actions and the values that they pass on. */
#include "core/read/front_ends.h"
#include "core/read/yacc/parser.h"

/* A mid-rule action is called $@n, or @n if it has a value. */
static void name_midrule(Draft *draft, const DraftRule *rule) {
    const DraftRule *holder = &draft->rules.items[rule->rule.holder];
    const DraftMention *mention = draft_mention(draft, holder, rule->rule.holder_position);
    Symbol *symbol = &draft_symbol(draft, rule->rule.lhs)->symbol;
    if (rule->sets_result || mention->value_used)
        symbol->name++;
    if (rule->sets_result && !mention->value_used)
        diagnose_warning(draft->diagnostics, "midrule-values", rule->rule.location,
                         "the value of this mid-rule action is never used");
    else if (!rule->sets_result && mention->value_used)
        diagnose_warning(draft->diagnostics, "midrule-values", rule->rule.location,
                         "the value of this mid-rule action is used, but it never sets $$");
}

static void inherit_from_tag(const Draft *draft, Symbol *symbol, const char *tag) {
    const int id = interner_find(&draft->tags, tag, strlen(tag));
    if (id >= 0 && !symbol->destructor.text)
        symbol->destructor = draft->tag_codes.items[id].destructor;
    if (id >= 0 && !symbol->printer.text)
        symbol->printer = draft->tag_codes.items[id].printer;
    if (id >= 0 && !symbol->maker.text)
        symbol->maker = draft->tag_codes.items[id].maker;
}

/* <*> and <> cover only the symbols that the user defined. */
static void apply_tag_codes(Draft *draft) {
    for (int id = 0; id < draft->symbols.count && draft->tags.keys.count; id++) {
        Symbol *symbol = &draft->symbols.items[id].symbol;
        if (symbol->type)
            inherit_from_tag(draft, symbol, symbol->type);
        if (symbol->name[0] != '$' && id != SYMBOL_ERROR)
            inherit_from_tag(draft, symbol, symbol->type ? "*" : "");
    }
}

static void check_default_action(Draft *draft, DraftRule *rule) {
    const Symbol *lhs = &draft_symbol(draft, rule->rule.lhs)->symbol;
    if (!lhs->type)
        return;
    if (rule->rule.length == 0) {
        diagnose_warning(draft->diagnostics, "other", rule->rule.location,
                         "%s has a type, but this empty rule has no action to give it a value",
                         lhs->name);
        return;
    }
    DraftMention *first = draft_mention(draft, rule, 0);
    const char *type = draft_symbol(draft, first->symbol)->symbol.type;
    if (type && strcmp(type, lhs->type) == 0)
        rule->sets_result = first->value_used = true;
    else
        diagnose_warning(draft->diagnostics, "other", rule->rule.location,
                         "type clash in the default action $$ = $1: <%s> is not <%s>", lhs->type,
                         type ? type : "");
}

/* A value with a destructor that no action takes over is a leak. As Bison sees it, the default
 * action $$ = $1 takes place whatever the types are. */
static void check_values_used(Draft *draft, const DraftRule *rule) {
    const Symbol *lhs = &draft_symbol(draft, rule->rule.lhs)->symbol;
    const bool has_action = rule->rule.action.text != NULL;
    if (lhs->destructor.text && has_action && !rule->sets_result)
        diagnose_warning(draft->diagnostics, "other", rule->rule.location,
                         "unset value: %s has a destructor, but this rule never sets $$",
                         lhs->name);
    for (int i = !has_action; i < rule->rule.length; i++) {
        const DraftMention *mention = draft_mention(draft, rule, i);
        const Symbol *symbol = &draft_symbol(draft, mention->symbol)->symbol;
        const bool in_tree = tree_action_builds(draft_symbol(draft, mention->symbol)->tree);
        if (symbol->destructor.text && !mention->value_used && !in_tree)
            diagnose_warning(draft->diagnostics, "other", mention->mention.location,
                             "unused value: %s has a destructor, but this rule never uses $%d",
                             symbol->name, i + 1);
    }
}

void check_yacc_actions(Draft *draft) {
    DraftRule *const first = draft->rules.items + 1, *const end = first + draft->rules.count - 1;
    for (DraftRule *rule = first; rule < end; rule++) {
        if (rule->rule.action.text)
            references_resolve(draft, &rule->rule.action, rule);
        else
            check_default_action(draft, rule);
    }
    for (const DraftRule *rule = first; rule < end; rule++)
        if (rule->rule.holder != NO_RULE)
            name_midrule(draft, rule);
    apply_tag_codes(draft);
    for (const DraftRule *rule = first; rule < end; rule++)
        check_values_used(draft, rule);
}
