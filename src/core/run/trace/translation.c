#include "core/run/trace/translation.h"

#include "core/run/trace/homonyms.h"

#include <ctype.h>

/* Stands for every mid-rule action, since adding one renumbers those after it. */
enum { ANY_MIDRULE = -2 };

/* $@1 and @1 are Bison's names, $$1 is byacc's. */
static bool names_midrule(const char *name) {
    size_t marks = strspn(name, "$@");
    return marks > 0 && isdigit((unsigned char)name[marks]);
}

static bool is_known_token(const Vocabulary *vocabulary, SymbolId recorded) {
    const IntVector *others = &vocabulary->nonterminals;
    return vocabulary->tells_tokens && ints_find(others->items, others->count, recorded) < 0;
}

const char *translation_printed_name(const Translation *translation, SymbolId recorded) {
    return recorded == SYMBOL_END         ? "end of file"
           : recorded == SYMBOL_UNDEFINED ? "invalid token"
                                          : translation->vocabulary->symbols.items[recorded];
}

static SymbolId find_symbol(Translation *translation, SymbolId recorded) {
    const char *name = translation_printed_name(translation, recorded);
    IntVector *homonyms = &translation->homonyms[recorded];
    if (is_known_token(translation->vocabulary, recorded) && recorded != SYMBOL_ERROR) {
        if (recorded <= SYMBOL_UNDEFINED)
            VECTOR_PUSH(homonyms, recorded);
        homonyms_find(translation->grammar, name, homonyms);
    }
    if (translation->is_same_grammar || recorded <= SYMBOL_UNDEFINED)
        return recorded;
    if (homonyms->count)
        return VECTOR_LAST(homonyms);
    return names_midrule(name) ? ANY_MIDRULE : grammar_find_symbol(translation->grammar, name);
}

Translation translation_open(const Vocabulary *vocabulary, const Grammar *grammar,
                             const Fingerprint *fingerprint) {
    int count = vocabulary->symbols.count;
    bool is_same = strcmp(vocabulary->fingerprint.digits, fingerprint->digits) == 0 &&
                   count == grammar->symbol_count && vocabulary->rules.count == grammar->rule_count;
    Translation translation = {vocabulary,
                               grammar,
                               is_same,
                               NEW(SymbolId, count),
                               NEW(IntVector, count),
                               NEW(SubtokenId, vocabulary->subtokens.count)};
    for (int i = 0; i < vocabulary->subtokens.count; i++)
        translation.subtokens[i] = grammar_find_subtoken(grammar, vocabulary->subtokens.items[i]);
    for (SymbolId symbol = 0; symbol < count; symbol++)
        translation.symbols[symbol] = find_symbol(&translation, symbol);
    return translation;
}

void translation_free(Translation *translation) {
    for (SymbolId symbol = 0; symbol < translation->vocabulary->symbols.count; symbol++)
        VECTOR_FREE(&translation->homonyms[symbol]);
    free(translation->homonyms);
    free(translation->symbols);
    free(translation->subtokens);
}

Terminal translate_terminal(const Translation *translation, Terminal recorded) {
    const Grammar *grammar = translation->grammar;
    const Terminal undefined = {SYMBOL_UNDEFINED, NO_SUBTOKEN};
    if (recorded.subtoken != NO_SUBTOKEN) {
        SubtokenId subtoken = translation->subtokens[recorded.subtoken];
        return subtoken == NO_SUBTOKEN
                   ? undefined
                   : (Terminal){grammar->extensions->subtokens[subtoken].token, subtoken};
    }
    SymbolId token = translation->symbols[recorded.token];
    return token >= 0 && grammar_is_token(grammar, token) ? (Terminal){token, NO_SUBTOKEN}
                                                          : undefined;
}

static InputToken translate_token(const Translation *translation, InputToken token) {
    const Vocabulary *names = translation->vocabulary;
    Terminal own = translate_terminal(translation, (Terminal){token.token, token.subtoken});
    if (own.token == SYMBOL_UNDEFINED && token.token != SYMBOL_UNDEFINED)
        token.text = token.subtoken == NO_SUBTOKEN ? names->symbols.items[token.token]
                                                   : names->subtokens.items[token.subtoken];
    if (token.answer.token != NO_SYMBOL)
        token.answer = translate_terminal(translation, token.answer);
    token.token = own.token;
    token.subtoken = own.subtoken;
    return token;
}

Input translate_input(const Translation *translation, const Input *recorded) {
    Input input = {0};
    VECTOR_RESERVE(&input, recorded->count);
    for (int i = 0; i < recorded->count; i++)
        input.items[input.count++] = translate_token(translation, recorded->items[i]);
    return input;
}

static bool symbols_match(const Translation *translation, SymbolId recorded, SymbolId symbol) {
    SymbolId own = translation->symbols[recorded];
    const Symbol *current = &translation->grammar->symbols[symbol];
    if (own == symbol || (own == ANY_MIDRULE && current->is_midrule))
        return true;
    const Vocabulary *vocabulary = translation->vocabulary;
    return is_known_token(vocabulary, recorded) && grammar_is_token(translation->grammar, symbol) &&
           token_is_read_as(current, translation_printed_name(translation, recorded));
}

bool translation_matches(const Translation *translation, RuleId recorded, RuleId id) {
    const RecordedRule *old = &translation->vocabulary->rules.items[recorded];
    const Rule *rule = &translation->grammar->rules[id];
    if (translation->is_same_grammar)
        return recorded == id && old->length == rule->length;
    if (old->lhs == NO_SYMBOL
            ? old->length > rule->length
            : old->length != rule->length || !symbols_match(translation, old->lhs, rule->lhs))
        return false;
    for (int i = 0; i < old->length; i++)
        if (!symbols_match(translation, old->rhs[i], rule->rhs[i]))
            return false;
    return true;
}

RuleId translate_rule(const Translation *translation, RuleId recorded) {
    for (RuleId rule = 0; rule < translation->grammar->rule_count; rule++)
        if (translation_matches(translation, recorded, rule))
            return rule;
    return NO_RULE;
}

const char *translation_spell_rule(const Translation *translation, RuleId recorded, Arena *arena) {
    const RecordedRule *rule = &translation->vocabulary->rules.items[recorded];
    const char *const *names = translation->vocabulary->symbols.items;
    Buffer text = {0};
    buffer_printf(&text, "%s:%s", rule->lhs == NO_SYMBOL ? "?" : names[rule->lhs],
                  rule->length ? "" : " %empty");
    for (int i = 0; i < rule->length; i++)
        buffer_printf(&text, " %s", names[rule->rhs[i]]);
    const char *spelling = arena_string(arena, text.data, text.length);
    buffer_free(&text);
    return spelling;
}
