/* What can be checked only once the whole file is read, and rule 0. */
#include "core/read/draft.h"

#include "core/grammar/suggestion.h"
#include "core/read/limits.h"

static const char *nearest_defined(const Draft *draft, const char *name) {
    Suggester suggester = suggester_for(name);
    for (int id = 0; id < draft->symbols.count; id++) {
        const Symbol *symbol = &draft->symbols.items[id].symbol;
        if (draft->symbols.items[id].role != ROLE_UNKNOWN && symbol->identifier)
            suggester_offer(&suggester, id == SYMBOL_ERROR ? symbol->name : symbol->identifier);
    }
    return suggester.best;
}

static bool is_in_oracle(const Draft *draft, const DraftSymbol *symbol) {
    for (int i = 0; i < draft->extensions.oracles.count; i++) {
        const Oracle *oracle = &draft->extensions.oracles.items[i];
        if (draft_symbol(draft, oracle->from.token) == symbol ||
            draft_symbol(draft, oracle->to.token) == symbol)
            return true;
    }
    return false;
}

static void report_undefined(Draft *draft, const DraftSymbol *undefined) {
    const char *name = undefined->symbol.name;
    const Location location = undefined->symbol.location;
    if (!undefined->in_rule && !is_in_oracle(draft, undefined)) {
        diagnose_warning(draft->diagnostics, "other", location,
                         "%s is neither a token nor has rules, and no rule uses it", name);
        return;
    }
    if (draft->skipped || draft->diagnostics->error_count > ERROR_LIMIT)
        return;
    const char *near = nearest_defined(draft, name);
    const char *end = draft->text + location.offset + location.length;
    if (end[-1] == '.' && (*end == '\'' || *end == '"'))
        diagnose_error(draft->diagnostics, location,
                       "a rule cannot name a subtoken; write %%use %.*s or %%ref %.*s",
                       location.length - 1, name, location.length - 1, name);
    else if (!near && draft->grammar->syntax == SYNTAX_LEMON)
        diagnose_error(draft->diagnostics, location,
                       "%s has no rules; the name of a token starts with a capital", name);
    else if (near)
        diagnose_error(draft->diagnostics, location,
                       "%s is not a token and has no rules; did you mean %s?", name, near);
    else
        diagnose_error(draft->diagnostics, location,
                       "%s is not a token and has no rules; add a rule or %%token %s", name, name);
}

static void add_hidden_rule(Draft *draft, int index, int lhs, int first, int second) {
    const Location location = {draft->separator.offset, 0};
    DraftRule *rule = &draft->rules.items[index];
    *rule = draft_new_rule(draft, lhs, (Mention){location, NULL});
    rule->rule.location = location;
    rule->rule.length = 2;
    VECTOR_PUSH(&draft->mentions, (DraftMention){first, {location, NULL}, true});
    VECTOR_PUSH(&draft->mentions, (DraftMention){second, {location, NULL}, true});
}

static int hidden_symbol(Draft *draft, const char *name, SymbolRole role, int order) {
    const Location last = {draft->grammar->source->length, 0};
    const int id = symbols_named(draft, name, strlen(name), last);
    symbols_set_role(draft, id, role, draft->starts.items[order].mention.location);
    return id;
}

/* With several start symbols, a token YY_PARSE_name in front of the input chooses one. */
static int join_starts(Draft *draft) {
    const int start = hidden_symbol(draft, "$start", ROLE_NONTERMINAL, 0);
    for (int i = 0; i < draft->starts.count; i++) {
        const int symbol = draft->starts.items[i].symbol;
        const char *name = arena_printf(&draft->grammar->arena, "YY_PARSE_%s",
                                        draft_symbol(draft, symbol)->symbol.name);
        const int token = hidden_symbol(draft, name, ROLE_TOKEN, i);
        VECTOR_PUSH(&draft->rules, (DraftRule){0});
        add_hidden_rule(draft, draft->rules.count - 1, start, token, symbol);
    }
    settings_add(draft,
                 (Setting){"%start", "", VALUE_KEYWORD, draft->starts.items[1].mention.location});
    return start;
}

static void drop_repeated_starts(Draft *draft) {
    bool *seen = NEW(bool, draft->symbols.count);
    int kept = 0;
    for (int i = 0; i < draft->starts.count; i++) {
        const DraftMention start = draft->starts.items[i];
        if (!seen[start.symbol])
            draft->starts.items[kept++] = start;
        seen[start.symbol] = true;
    }
    draft->starts.count = kept;
    free(seen);
}

static void add_start_rule(Draft *draft) {
    if (draft->starts.count == 0) {
        const Rule *first = &draft->rules.items[1].rule;
        if (first->holder != NO_RULE)
            first = &draft->rules.items[first->holder].rule;
        VECTOR_PUSH(&draft->starts, (DraftMention){first->lhs, first->lhs_mention, false});
    } else {
        drop_repeated_starts(draft);
    }
    for (int i = 0; i < draft->starts.count; i++) {
        DraftSymbol *symbol = draft_symbol(draft, draft->starts.items[i].symbol);
        symbol->in_rule = true;
        if (symbol->role == ROLE_TOKEN && !draft->diagnostics->error_count)
            diagnose_error(draft->diagnostics, draft->starts.items[i].mention.location,
                           "the start symbol %s is a token", symbol->symbol.name);
    }
    const int start = draft->starts.count > 1 ? join_starts(draft) : draft->starts.items[0].symbol;
    add_hidden_rule(draft, 0, DRAFT_ACCEPT, start, SYMBOL_END);
}

static bool has_level(const Draft *draft, int id) {
    return id != NO_SYMBOL && draft_symbol(draft, id)->symbol.precedence.level > 0;
}

/* By draft id, the token whose level a symbol offers its rules: itself, or of a multi-terminal the
 * first that has one. NO_SYMBOL for other nonterminals. The caller frees it. */
static int *find_ranking_tokens(const Draft *draft) {
    int *tokens = NEW(int, draft->symbols.count);
    for (int id = 0; id < draft->symbols.count; id++)
        tokens[id] = draft_symbol(draft, id)->role == ROLE_TOKEN ? id : NO_SYMBOL;
    for (int i = 0; i < draft->rules.count; i++) {
        const DraftRule *rule = &draft->rules.items[i];
        const int lhs = rule->rule.lhs;
        if (draft_symbol(draft, lhs)->symbol.is_multiterminal && !has_level(draft, tokens[lhs]))
            tokens[lhs] = draft_mention(draft, rule, 0)->symbol;
    }
    return tokens;
}

static void assign_precedence(Draft *draft, DraftRule *draft_rule, const int *ranking_tokens) {
    Rule *rule = &draft_rule->rule;
    const bool by_first = syntax_tool(draft->grammar->syntax)->ranks_by_first;
    const bool by_default = !rule->has_prec && !draft->no_default_precedence &&
                            !draft_symbol(draft, rule->lhs)->symbol.is_multiterminal;
    for (int i = 0; i < rule->length && by_default; i++) {
        const int token = ranking_tokens[draft_mention(draft, draft_rule, i)->symbol];
        if (token != NO_SYMBOL && !(by_first && has_level(draft, rule->precedence_token)))
            rule->precedence_token = token;
    }
    if (rule->precedence_token == NO_SYMBOL)
        return;
    const DraftSymbol *token = draft_symbol(draft, rule->precedence_token);
    rule->precedence = token->symbol.precedence;
    if (rule->has_prec && token->symbol.identifier && !token->declared && !token->is_generic &&
        !rule->precedence.level)
        diagnose_warning(draft->diagnostics, "other", rule->prec_location,
                         "%s is not declared, so this %%prec gives the rule no precedence",
                         token->symbol.name);
}

static void check_choice(Draft *draft, const char *name, const char *choices) {
    const Setting *setting = settings_find(draft, name);
    if (!setting)
        return;
    const size_t length = strlen(setting->value);
    for (const char *choice = choices; *choice; choice += strspn(choice, ", ")) {
        if (strcspn(choice, ",") == length && strncmp(choice, setting->value, length) == 0)
            return;
        choice += strcspn(choice, ",");
    }
    diagnose_error(draft->diagnostics, setting->location, "%s cannot be \"%s\"; it is one of %s",
                   name, setting->value, choices);
}

static void check_window(Draft *draft) {
    const Setting *setting = settings_find(draft, "parse.repair.window");
    char *end = NULL;
    const long window = setting ? strtol(setting->value, &end, 10) : 1;
    if (setting && (*end || window < 1 || window > MOST_REPAIR_WINDOW))
        diagnose_error(
            draft->diagnostics, setting->location,
            "parse.repair.window cannot be \"%s\"; it is a number of tokens from 1 to %d",
            setting->value, MOST_REPAIR_WINDOW);
}

static void assume_tokens(Draft *draft) {
    enum { MOST_LISTED = 12 };
    if (!draft->is_fragment && !draft->declares_no_tokens)
        return;
    Buffer names = {0};
    int count = 0;
    for (int id = 0; id < draft->symbols.count; id++) {
        DraftSymbol *symbol = &draft->symbols.items[id];
        if (symbol->same_as != id || symbol->role != ROLE_UNKNOWN || !symbol->in_rule)
            continue;
        symbol->role = ROLE_TOKEN;
        if (count++ < MOST_LISTED)
            buffer_printf(&names, " %s", symbol->symbol.name);
    }
    if (count > MOST_LISTED)
        buffer_printf(&names, " and %d more", count - MOST_LISTED);
    if (count > 0 && !draft->declares_no_tokens)
        diagnose_remark(draft->diagnostics, NOWHERE,
                        "names without a declaration or rules are taken for tokens:%s", names.data);
    buffer_free(&names);
}

void check_symbols(Draft *draft) {
    assume_tokens(draft);
    add_start_rule(draft);
    int token_count = 0;
    for (int id = 0; id < draft->symbols.count; id++) {
        const DraftSymbol *symbol = &draft->symbols.items[id];
        if (symbol->same_as != id)
            continue;
        if (symbol->role == ROLE_UNKNOWN)
            report_undefined(draft, symbol);
        if (symbol->role == ROLE_TOKEN && ++token_count == TOKEN_LIMIT + 1)
            diagnose_error(draft->diagnostics, symbol->symbol.location,
                           "too many tokens; the limit is %d", TOKEN_LIMIT);
        if (symbol->is_string)
            diagnose_warning(draft->diagnostics, "dangling-alias", symbol->symbol.location,
                             "%s is the alias of no token", symbol->symbol.name);
    }
    int *ranking_tokens = find_ranking_tokens(draft);
    for (int i = 0; i < draft->rules.count; i++)
        assign_precedence(draft, &draft->rules.items[i], ranking_tokens);
    free(ranking_tokens);
    check_choice(draft, "parse.recovery", "yacc, lr1, repair");
    check_window(draft);
    check_choice(draft, "lr.default-reduction", "most, consistent, accepting");
    check_choice(draft, "lr.type", "lalr, ielr, canonical-lr");
}
