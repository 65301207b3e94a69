#include "core/grammar/actions/traits.h"

#include "core/grammar/actions/code.h"
#include "core/grammar/actions/defines.h"
#include "core/grammar/extensions.h"
#include "core/grammar/literal.h"

/* What a stretch of C holds. The gravest come last. */
enum {
    HOLDS_STACK = 1,
    HOLDS_UNKNOWN_MACRO = 2,
    HOLDS_DIRECTIVE = 4,
    HOLDS_LABEL = 8,
    HOLDS_STATIC = 16
};

typedef struct {
    Defines defined;
    unsigned *holdings; /* by name, of all its definitions */
} KnownMacros;

/* A name in capitals that is called, or is a whole statement, is a macro from some header. */
static bool looks_like_macro(const char *word, bool starts_statement) {
    const size_t length = word_length(word);
    const char next = *past_blanks(word + length);
    return length > 1 && strspn(word, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_") == length &&
           strncmp(word, "YY", 2) != 0 && (next == '(' || starts_statement);
}

static unsigned word_holdings(const KnownMacros *macros, const char *word, bool starts_statement,
                              bool may_be_label) {
    const char *next = past_blanks(word + word_length(word));
    const int macro = interner_find(&macros->defined.names, word, word_length(word));
    if (macro >= 0)
        return macros->holdings[macro];
    if (word_is_among(word, "static thread_local _Thread_local __thread"))
        return HOLDS_STATIC;
    if (word_is_among(word, "yyvsp yylsp yyssp yystack yystack_ yylen yyn"))
        return HOLDS_STACK;
    if (may_be_label && next[0] == ':' && next[1] != ':' && !word_is_among(word, "default"))
        return HOLDS_LABEL;
    return word_is_among(word, "asm __asm__") || looks_like_macro(word, starts_statement)
               ? HOLDS_UNKNOWN_MACRO
               : 0;
}

static unsigned holdings_of(const KnownMacros *macros, const char *bare, bool is_macro) {
    unsigned holdings = 0;
    bool starts_statement = true, is_in_case = false;
    int open_questions = 0;
    for (const char *at = past_blanks(bare); *at;) {
        const size_t length = word_length(at);
        if (is_letter(*at))
            holdings |= word_holdings(macros, at, starts_statement && !is_macro,
                                      open_questions == 0 && !is_in_case && starts_statement);
        holdings |= *at == '#' && !is_macro ? HOLDS_DIRECTIVE : 0;
        const bool is_colon = at[0] == ':' && at[1] != ':' && (at == bare || at[-1] != ':');
        starts_statement = open_questions == 0 &&
                           (strchr(";{})", *at) || is_colon || word_is_among(at, "else do"));
        is_in_case = word_is_among(at, "case") || (is_in_case && !is_colon);
        open_questions += (*at == '?') - (is_colon && open_questions > 0);
        at = past_blanks(at + (length ? length : 1));
    }
    return holdings;
}

static KnownMacros study_macros(const Grammar *grammar) {
    KnownMacros macros = {defines_find(grammar), NULL};
    macros.holdings = ARENA_NEW(&macros.defined.arena, unsigned, macros.defined.names.keys.count);
    for (bool grew = true; grew;) {
        grew = false;
        for (int i = 0; i < macros.defined.list.count; i++) {
            unsigned *known = &macros.holdings[macros.defined.list.items[i].name];
            const unsigned holdings = holdings_of(&macros, macros.defined.list.items[i].body, true);
            grew |= (holdings & ~*known) != 0;
            *known |= holdings;
        }
    }
    return macros;
}

/* Reads an action that is a list of `$$ = VALUE;`, with members after either side. */
typedef struct {
    const Grammar *grammar;
    const Code *code;
    const char *bare, *at;
    int references; /* that have been read */
} Reading;

static bool take(Reading *reading, const char *text) {
    const bool is_next = strncmp(reading->at, text, strlen(text)) == 0;
    if (is_next)
        reading->at = past_blanks(reading->at + strlen(text));
    return is_next;
}

static bool take_value_reference(Reading *reading, bool is_result) {
    if (reading->references == reading->code->reference_count)
        return false;
    const Reference *next = &reading->code->references[reading->references];
    if (next->location.offset - reading->code->location.offset != reading->at - reading->bare ||
        next->is_location || next->is_result != is_result || (!is_result && next->position <= 0))
        return false;
    reading->references++;
    reading->at = past_blanks(reading->at + next->location.length);
    while (take(reading, "."))
        reading->at = past_blanks(reading->at + word_length(reading->at));
    return true;
}

static bool names_token(const Grammar *grammar, const char *word) {
    Buffer name = {0};
    buffer_append(&name, word, word_length(word));
    const SymbolId id = grammar_find_symbol(grammar, buffer_text(&name));
    const bool names = id != NO_SYMBOL && grammar_is_token(grammar, id) &&
                       same_type(grammar->symbols[id].identifier, buffer_text(&name)) &&
                       id > SYMBOL_UNDEFINED && !grammar_define(grammar, "api.token.prefix");
    buffer_free(&name);
    return names;
}

static bool take_constant(Reading *reading) {
    if (take(reading, "\"") || take(reading, "'"))
        return take(reading, "\"") || take(reading, "'");
    take(reading, "-");
    const char *word = reading->at;
    if (!is_digit(*word) && !word_is_among(word, "NULL nullptr true false") &&
        !names_token(reading->grammar, word))
        return false;
    reading->at += word_length(word);
    if (is_digit(*word) && *reading->at == '.')
        reading->at += 1 + word_length(reading->at + 1);
    reading->at = past_blanks(reading->at);
    return true;
}

static bool take_value(Reading *reading) {
    if (take(reading, "std::move("))
        return take_value_reference(reading, false) && take(reading, ")");
    return take_value_reference(reading, false) || take_constant(reading);
}

static bool only_hands_on(const Grammar *grammar, const Code *code, const char *bare) {
    Reading reading = {grammar, code, bare, past_blanks(bare), 0};
    while (*reading.at)
        if (!take(&reading, ";") && !(take_value_reference(&reading, true) && take(&reading, "=") &&
                                      take_value(&reading) && take(&reading, ";")))
            return false;
    return true;
}

static ActionTraits traits_of(const Grammar *grammar, const KnownMacros *macros, RuleId id) {
    static const struct {
        Copying copying;
        const char *why;
    } GRAVEST[] = {{COPY_IS_SAFE, NULL},
                   {COPY_IS_IN_DOUBT, "uses a macro that this file does not define"},
                   {COPY_IS_IN_DOUBT, "has a line for the preprocessor"},
                   {COPY_IS_WRONG, "has a label"},
                   {COPY_IS_WRONG, "has a static variable"}};
    if (!rule_has_effect(grammar, id))
        return (ActionTraits){.is_pure = true};
    if (grammar->dialect != DIALECT_C)
        return (ActionTraits){false, false, COPY_IS_IN_DOUBT, "is not read as C"};
    const Code *code = &grammar->rules[id].action;
    char *bare = code_bare(code->text);
    const unsigned holdings = holdings_of(macros, bare, false);
    int gravest = 0;
    while (holdings >> (gravest + 1))
        gravest++;
    const bool is_pure = only_hands_on(grammar, code, bare) && !rule_builds_tree(grammar, id) &&
                         rule_selection_depth(grammar, id) == NO_SELECTION;
    free(bare);
    return (ActionTraits){is_pure, holdings & HOLDS_STACK, GRAVEST[gravest].copying,
                          GRAVEST[gravest].why};
}

const ActionTraits *action_traits_find(const Grammar *grammar, Arena *arena) {
    ActionTraits *traits = ARENA_NEW(arena, ActionTraits, grammar->rule_count);
    KnownMacros macros = study_macros(grammar);
    for (RuleId id = 0; id < grammar->rule_count; id++)
        traits[id] = traits_of(grammar, &macros, id);
    defines_free(&macros.defined);
    return traits;
}
