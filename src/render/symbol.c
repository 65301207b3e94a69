#include "render/symbol.h"

#include "render/names.h"

static const char *associativity_directive(Associativity associativity) {
    static const char *const directives[] = {[ASSOC_NONE] = "%precedence",
                                             [ASSOC_LEFT] = "%left",
                                             [ASSOC_RIGHT] = "%right",
                                             [ASSOC_NONASSOC] = "%nonassoc"};
    return directives[associativity];
}

static const Word *follow_of(const Grammar *grammar, const Word *follow, SymbolId symbol) {
    return follow + (size_t)symbol * (size_t)grammar->set_words;
}

static void add_label(Text *text, const char *label) {
    text_add(text, STYLE_HEADING, "%-10s", label);
    text_hang(text);
}

static void add_set(Text *text, const char *label, const Grammar *grammar, const Word *set,
                    int limit) {
    add_label(text, label);
    text_token_set(text, grammar, set, limit);
    text_newline(text);
}

static void add_rule(Text *text, const Grammar *grammar, RuleId rule) {
    text_add(text, STYLE_DIM, "%5d ", rule);
    text_hang(text);
    text_rule(text, grammar, rule);
    text_newline(text);
}

static void add_uses(Text *text, const Grammar *grammar, SymbolId symbol) {
    RuleId last = NO_RULE;
    for (const Item *item = grammar->items; item < grammar->items + grammar->item_count; item++) {
        if (item->next != symbol || item->rule == last)
            continue;
        if (last == NO_RULE)
            text_add(text, STYLE_HEADING, "Used in\n");
        last = item->rule;
        add_rule(text, grammar, last);
    }
    if (last == NO_RULE)
        text_add(text, STYLE_PLAIN, "No rule uses it.\n");
}

static void add_precedence(Text *text, const Grammar *grammar, Precedence precedence) {
    add_label(text, "Level");
    if (!precedence.level) {
        text_add(text, STYLE_PLAIN, "no precedence is declared\n");
        return;
    }
    int line = source_line_of(grammar->source, precedence.location.offset);
    text_add(text, STYLE_PLAIN, "%d, by %s on ", precedence.level,
             associativity_directive(precedence.associativity));
    text_link(text, STYLE_STATE, (Link){LINK_LINE, line}, "line %d\n", line);
}

void render_symbol(Text *text, const Grammar *grammar, const Word *follow, SymbolId id,
                   int set_limit) {
    const Symbol *symbol = &grammar->symbols[id];
    if (grammar_is_token(grammar, id)) {
        add_precedence(text, grammar, symbol->precedence);
    } else {
        add_label(text, "Nullable");
        text_add(text, STYLE_PLAIN, symbol->nullable ? "yes, it can be empty\n" : "no\n");
        add_set(text, "FIRST", grammar, symbol->first, set_limit);
    }
    add_set(text, "FOLLOW", grammar, follow_of(grammar, follow, id), set_limit);
    if (symbol->type) {
        add_label(text, "Type");
        text_add(text, STYLE_PLAIN, "<%s>\n", symbol->type);
    }
    if (symbol->rule_count)
        text_add(text, STYLE_HEADING, "Rules\n");
    for (int i = 0; i < symbol->rule_count; i++)
        add_rule(text, grammar, symbol->rules[i]);
    add_uses(text, grammar, id);
}

void render_first(Text *text, const Grammar *grammar, const SymbolId *symbols, int count) {
    Word *first = NEW(Word, grammar->set_words);
    bool nullable = true;
    for (int i = 0; i < count && nullable; i++) {
        bitset_union(first, grammar->symbols[symbols[i]].first, grammar->set_words);
        nullable = grammar->symbols[symbols[i]].nullable;
    }
    text_symbols(text, grammar, symbols, count);
    text_add(text, STYLE_PLAIN, nullable ? " can be empty, or start with " : " can start with ");
    text_token_set(text, grammar, first, 0);
    text_newline(text);
    free(first);
}

void render_follow(Text *text, const Grammar *grammar, const Word *follow, SymbolId symbol) {
    text_symbol(text, grammar, symbol);
    text_add(text, STYLE_PLAIN, " can be followed by ");
    text_token_set(text, grammar, follow_of(grammar, follow, symbol), 0);
    text_newline(text);
}
