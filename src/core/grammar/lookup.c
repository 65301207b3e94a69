/* Symbols and settings by name. */
#include "core/base/unicode.h"
#include "core/grammar/declarations.h"
#include "core/grammar/literal.h"
#include "core/grammar/suggestion.h"

static SymbolId find_exactly(const Grammar *grammar, const char *spelling, size_t length) {
    const int id = interner_find(&grammar->spellings, spelling, length);
    return id < 0 ? NO_SYMBOL : grammar->symbol_of_spelling[id];
}

static SymbolId find_between(const Grammar *grammar, const char *before, const char *text,
                             const char *after) {
    Buffer spelling = {0};
    buffer_string(&spelling, before);
    buffer_string(&spelling, text);
    buffer_string(&spelling, after);
    const SymbolId found = find_exactly(grammar, spelling.data, spelling.length);
    buffer_free(&spelling);
    return found;
}

/* Equal as characters, whether each is in UTF-8 or in Latin-1. */
static bool same_text(const char *a, const char *b) {
    while (*a && *b) {
        uint32_t left = 0, right = 0;
        a += utf8_decode(a, strnlen(a, 4), &left);
        b += utf8_decode(b, strnlen(b, 4), &right);
        if (left != right)
            return false;
    }
    return !*a && !*b;
}

static SymbolId find_literal(const Grammar *grammar, const char *text) {
    SymbolId found = NO_SYMBOL;
    if (text[0] && !text[1]) {
        const CharacterName name = literal_character_name((unsigned char)text[0]);
        found = find_exactly(grammar, name.text, strlen(name.text));
    }
    if (found == NO_SYMBOL && !strchr(text, '\\'))
        found = find_between(grammar, "\"", text, "\"");
    for (SymbolId id = 0; found == NO_SYMBOL && id < grammar->token_count; id++)
        if (grammar->symbols[id].alias && same_text(grammar->symbols[id].alias, text))
            found = id;
    return found;
}

SymbolId grammar_find_symbol(const Grammar *grammar, const char *spelling) {
    const size_t length = strlen(spelling);
    SymbolId found = find_exactly(grammar, spelling, length);
    if (found == NO_SYMBOL && spelling[0] == '@')
        found = find_between(grammar, "$", spelling, "");
    if (found == NO_SYMBOL)
        found = find_literal(grammar, spelling);
    const bool quoted = length > 1 && strchr("'\"", *spelling) && spelling[length - 1] == *spelling;
    if (found != NO_SYMBOL || (!quoted && !strchr(spelling, '\\')))
        return found;
    Buffer text = {0};
    if (literal_decode(spelling + quoted, (int)length - 2 * quoted, &text) < 0)
        found = find_literal(grammar, buffer_text(&text));
    buffer_free(&text);
    return found;
}

SymbolId grammar_nearest_symbol(const Grammar *grammar, const char *spelling) {
    Suggester suggester = suggester_for(spelling);
    SymbolId nearest = NO_SYMBOL;
    for (SymbolId id = 0; id < grammar->symbol_count; id++) {
        const Symbol *symbol = &grammar->symbols[id];
        const char *const names[] = {symbol->name, symbol->identifier, symbol->alias};
        for (int i = 0; i < COUNT_OF(names); i++)
            if (names[i] && suggester_offer(&suggester, names[i]))
                nearest = id;
    }
    return nearest;
}

const Setting *settings_search(const Setting *settings, int count, const char *name) {
    for (int i = 0; i < count; i++)
        if (strcmp(settings[i].name, name) == 0)
            return &settings[i];
    return NULL;
}

const Setting *grammar_setting(const Grammar *grammar, const char *name) {
    return settings_search(grammar->declarations->settings, grammar->declarations->setting_count,
                           name);
}

const char *grammar_define(const Grammar *grammar, const char *name) {
    const Setting *setting = grammar_setting(grammar, name);
    return setting ? setting->value : NULL;
}

bool grammar_needs_bison_3(const Grammar *grammar) {
    const Setting *version = grammar_setting(grammar, "%require");
    bool needs = grammar->extensions || grammar->dialect == DIALECT_PYTHON ||
                 (version && version->value[0] >= '3') ||
                 grammar_define(grammar, "api.value.type") ||
                 grammar_define(grammar, "parse.assert");
    for (RuleId id = 0; id < grammar->rule_count; id++)
        needs |= (grammar->rules[id].empty_location.length > 0 &&
                  grammar->source->text[grammar->rules[id].empty_location.offset] != '/') ||
                 grammar->rules[id].expected_shift_reduce >= 0;
    for (SymbolId id = 0; id < grammar->token_count; id++)
        needs |= grammar->symbols[id].precedence.level > 0 &&
                 grammar->symbols[id].precedence.associativity == ASSOC_NONE;
    return needs;
}

bool grammar_derives_by_units(const Grammar *grammar, SymbolId from, SymbolId to) {
    if (from == to)
        return true;
    Interner below = {0};
    interner_add(&below, &from, sizeof from, NULL);
    for (int next = 0; next < below.keys.count; next++) {
        const Symbol *symbol = &grammar->symbols[*(const SymbolId *)below.keys.items[next].bytes];
        for (int i = 0; i < symbol->rule_count; i++)
            if (grammar->rules[symbol->rules[i]].length == 1)
                interner_add(&below, grammar->rules[symbol->rules[i]].rhs, sizeof from, NULL);
    }
    const bool derives = interner_find(&below, &to, sizeof to) >= 0;
    interner_free(&below);
    return derives;
}

static bool is_defined_as(const Grammar *grammar, const char *name, const char *value) {
    return grammar_define(grammar, name) && strcmp(grammar_define(grammar, name), value) == 0;
}

int grammar_repair_window(const Grammar *grammar) {
    const char *window = grammar_define(grammar, "parse.repair.window");
    if (!is_defined_as(grammar, "parse.recovery", "repair"))
        return 0;
    return window ? (int)strtol(window, NULL, 10) : USUAL_REPAIR_WINDOW;
}

bool grammar_tries_tokens(const Grammar *grammar) {
    return is_defined_as(grammar, "parse.lac", "full") ||
           is_defined_as(grammar, "parse.recovery", "lr1") || grammar_repair_window(grammar) > 0;
}

/* Under parse.error verbose, Bison keeps the quotes where a list would be unclear without them. */
static bool keeps_quotes(const char *spelling) {
    for (const char *at = spelling; *at; at++)
        if (*at == '\'' || *at == ',' || (*at == '\\' && *++at != '\\'))
            return true;
    return false;
}

const char *symbol_label(const Grammar *grammar, SymbolId id, bool is_verbose) {
    const Symbol *symbol = &grammar->symbols[id];
    if (id <= SYMBOL_UNDEFINED && symbol->name[0] == '$')
        return id == SYMBOL_END ? "end of file" : "invalid token";
    return symbol->alias && !(is_verbose && keeps_quotes(symbol->name)) ? symbol->alias
                                                                        : symbol->name;
}

bool grammar_has_error_rules(const Grammar *grammar) {
    for (ItemId item = 0; item < grammar->item_count; item++)
        if (grammar->items[item].next == SYMBOL_ERROR)
            return true;
    return false;
}

bool grammar_needs_ltyacc(const Grammar *grammar) {
    return grammar->extensions || grammar_repair_window(grammar) ||
           grammar->declarations->example_count > 0;
}
