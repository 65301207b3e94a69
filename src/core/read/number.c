/* Turns the draft into the grammar, with Bison's numbers for symbols, token codes and rules. */
#include "core/grammar/actions/control.h"
#include "core/read/draft.h"

enum { ERROR_CODE = 256 };

typedef struct {
    int offset, id;
} Place;

static int compare_places(const void *left, const void *right) {
    const Place *a = left, *b = right;
    return a->offset != b->offset ? a->offset - b->offset : a->id - b->id;
}

/* The symbols in the order of their locations. A token and its alias take the earlier place. */
static IntVector symbols_in_order(const Draft *draft) {
    const int count = draft->symbols.count;
    Place *places = NEW(Place, count);
    for (int id = 0; id < count; id++) {
        const DraftSymbol *symbol = &draft->symbols.items[id];
        const int offset = int_max(symbol->symbol.location.offset, symbol->nterm_offset);
        places[id] = (Place){id <= DRAFT_ACCEPT ? -2 : offset, id};
    }
    qsort(places, (size_t)count, sizeof *places, compare_places);
    bool *listed = NEW(bool, count);
    IntVector order = {0};
    for (int i = 0; i < count; i++) {
        const int id = draft_resolve(draft, places[i].id);
        if (!listed[id])
            VECTOR_PUSH(&order, id);
        listed[id] = true;
    }
    free(listed);
    free(places);
    return order;
}

static Symbol *number_symbols(Draft *draft, Declarations *declarations) {
    Grammar *grammar = draft->grammar;
    IntVector order = symbols_in_order(draft);
    Symbol *symbols = ARENA_NEW(&grammar->arena, Symbol, order.count);
    const char **useless = ARENA_NEW(&grammar->arena, const char *, order.count);
    for (int i = 0; i < order.count; i++) {
        DraftSymbol *symbol = draft_symbol(draft, order.items[i]);
        if (symbol->role == ROLE_TOKEN)
            symbols[symbol->id = grammar->token_count++] = symbol->symbol;
    }
    grammar->symbol_count = grammar->token_count;
    for (int i = 0; i < order.count; i++) {
        DraftSymbol *symbol = draft_symbol(draft, order.items[i]);
        if (symbol->role != ROLE_TOKEN && symbol->useful)
            symbols[symbol->id = grammar->symbol_count++] = symbol->symbol;
        else if (symbol->role != ROLE_TOKEN)
            useless[declarations->useless_nonterminal_count++] = symbol->symbol.name;
    }
    declarations->useless_nonterminals = useless;
    grammar->symbols = symbols;
    grammar->set_words = bitset_words(grammar->token_count);
    VECTOR_FREE(&order);
    return symbols;
}

static void use_raw_codes(Draft *draft, Symbol *tokens) {
    for (SymbolId id = 0; id < draft->grammar->token_count; id++) {
        if (tokens[id].name[0] == '\'')
            diagnose_error(draft->diagnostics, tokens[id].location,
                           "character literals cannot be used with api.token.raw");
        tokens[id].code = id;
    }
}

static void assign_codes(Draft *draft, Symbol *tokens) {
    Interner taken = {0};
    SymbolId *owners = NEW(SymbolId, draft->grammar->token_count);
    int highest = ERROR_CODE;
    for (SymbolId id = 0; id < draft->grammar->token_count; id++) {
        const int code = tokens[id].code;
        if (code == NO_CODE)
            continue;
        highest = int_max(highest, code);
        bool added = false;
        const int slot = interner_add(&taken, &code, sizeof code, &added);
        if (!added)
            diagnose_error(draft->diagnostics, tokens[id].location,
                           "%s and %s both have the code %d", tokens[owners[slot]].name,
                           tokens[id].name, code);
        else
            owners[slot] = id;
    }
    const int usual = ERROR_CODE;
    if (tokens[SYMBOL_ERROR].code == NO_CODE && interner_find(&taken, &usual, sizeof usual) < 0)
        tokens[SYMBOL_ERROR].code = usual;
    for (SymbolId id = 0; id < draft->grammar->token_count; id++)
        if (tokens[id].code == NO_CODE)
            tokens[id].code = ++highest;
    interner_free(&taken);
    free(owners);
}

static Rule finish_rule(Draft *draft, const DraftRule *from) {
    Arena *arena = &draft->grammar->arena;
    Rule rule = from->rule;
    SymbolId *rhs = ARENA_NEW(arena, SymbolId, rule.length);
    Mention *mentions = ARENA_NEW(arena, Mention, rule.length);
    for (int i = 0; i < rule.length; i++) {
        rhs[i] = draft_symbol(draft, draft_mention(draft, from, i)->symbol)->id;
        mentions[i] = draft_mention(draft, from, i)->mention;
    }
    rule.lhs = draft_symbol(draft, rule.lhs)->id;
    rule.rhs = rhs;
    rule.mentions = mentions;
    if (rule.precedence_token != NO_SYMBOL)
        rule.precedence_token = draft_symbol(draft, rule.precedence_token)->id;
    if (rule.holder != NO_RULE)
        rule.holder = draft->rules.items[rule.holder].id;
    return rule;
}

static UselessRule describe_useless(Draft *draft, const DraftRule *from) {
    const char **rhs = ARENA_NEW(&draft->grammar->arena, const char *, from->rule.length);
    for (int i = 0; i < from->rule.length; i++)
        rhs[i] = draft_symbol(draft, draft_mention(draft, from, i)->symbol)->symbol.name;
    return (UselessRule){draft_symbol(draft, from->rule.lhs)->symbol.name, rhs, from->rule.length,
                         from->rule.location};
}

static void number_rules(Draft *draft, Declarations *declarations) {
    Grammar *grammar = draft->grammar;
    for (int i = 0; i < draft->rules.count; i++)
        if (draft->rules.items[i].useful)
            draft->rules.items[i].id = grammar->rule_count++;
    Rule *rules = ARENA_NEW(&grammar->arena, Rule, grammar->rule_count);
    UselessRule *useless =
        ARENA_NEW(&grammar->arena, UselessRule, draft->rules.count - grammar->rule_count);
    for (int i = 0; i < draft->rules.count; i++) {
        const DraftRule *from = &draft->rules.items[i];
        if (!from->useful) {
            useless[declarations->useless_rule_count++] = describe_useless(draft, from);
            continue;
        }
        rules[from->id] = finish_rule(draft, from);
        rules[from->id].first_item = grammar->item_count;
        grammar->item_count += from->rule.length + 1;
    }
    declarations->useless_rules = useless;
    grammar->rules = rules;
    find_controls(grammar, rules);
    grammar->start = rules[0].rhs[0];
}

static void list_rules_by_symbol(Grammar *grammar, Symbol *symbols) {
    RuleId *all = ARENA_NEW(&grammar->arena, RuleId, grammar->rule_count);
    for (RuleId rule = 0; rule < grammar->rule_count; rule++)
        symbols[grammar->rules[rule].lhs].rule_count++;
    int *next = NEW(int, grammar->symbol_count);
    for (int id = grammar->token_count, used = 0; id < grammar->symbol_count; id++) {
        symbols[id].rules = all + used;
        next[id] = used;
        used += symbols[id].rule_count;
    }
    for (RuleId rule = 0; rule < grammar->rule_count; rule++)
        all[next[grammar->rules[rule].lhs]++] = rule;
    free(next);
}

static Item *make_items(Grammar *grammar) {
    Item *items = ARENA_NEW(&grammar->arena, Item, grammar->item_count);
    for (RuleId id = 0; id < grammar->rule_count; id++) {
        const Rule *rule = &grammar->rules[id];
        Item *item = items + rule->first_item;
        item[rule->length] = (Item){id, NO_SYMBOL, true, NULL};
        for (int dot = rule->length - 1; dot >= 0; dot--) {
            const SymbolId next = rule->rhs[dot];
            item[dot] =
                (Item){id, next, grammar->symbols[next].nullable && item[dot + 1].nullable, NULL};
        }
    }
    grammar->items = items;
    return items;
}

static void keep_declarations(Draft *draft, Declarations *declarations) {
    Arena *arena = &draft->grammar->arena;
    declarations->settings = ARENA_COPY(arena, draft->settings.items, draft->settings.count);
    declarations->setting_count = draft->settings.count;
    declarations->blocks = ARENA_COPY(arena, draft->blocks.items, draft->blocks.count);
    declarations->block_count = draft->blocks.count;
    declarations->examples = ARENA_COPY(arena, draft->examples.items, draft->examples.count);
    declarations->example_count = draft->examples.count;
    declarations->levels = ARENA_COPY(arena, draft->levels.items, draft->levels.count);
    declarations->level_count = draft->levels.count;
    declarations->separator = draft->separator;
    declarations->expectation = draft->expectation;
    declarations->line_prefix = draft->line_prefix;
    declarations->levels_descend = draft->levels_descend;
    draft->grammar->declarations = declarations;
}

static void keep_spellings(Draft *draft) {
    SymbolId *ids = ARENA_NEW(&draft->grammar->arena, SymbolId, draft->symbols.count);
    for (int id = 0; id < draft->symbols.count; id++)
        ids[id] = draft_symbol(draft, id)->id;
    draft->grammar->symbol_of_spelling = ids;
}

/* Draft id 0 is $end, so "none" stays 0. */
static void number_fallbacks(Draft *draft, Symbol *symbols) {
    Grammar *grammar = draft->grammar;
    grammar->wildcard = draft_symbol(draft, grammar->wildcard)->id;
    grammar->has_fallbacks = grammar->wildcard != 0;
    for (SymbolId id = 0; id < grammar->symbol_count; id++) {
        symbols[id].fallback = draft_symbol(draft, symbols[id].fallback)->id;
        grammar->has_fallbacks |= symbols[id].fallback != 0;
        grammar->has_multiterminals |= symbols[id].is_multiterminal;
    }
}

void number_grammar(Draft *draft) {
    Grammar *grammar = draft->grammar;
    Declarations *declarations = ARENA_NEW(&grammar->arena, Declarations, 1);
    keep_declarations(draft, declarations);
    Symbol *symbols = number_symbols(draft, declarations);
    const Setting *raw = settings_find(draft, "api.token.raw");
    if (raw && strcmp(raw->value, "false") != 0)
        use_raw_codes(draft, symbols);
    else
        assign_codes(draft, symbols);
    keep_spellings(draft);
    number_fallbacks(draft, symbols);
    number_rules(draft, declarations);
    list_rules_by_symbol(grammar, symbols);
    compute_first_sets(grammar, symbols, make_items(grammar));
    number_extensions(draft);
}
