#include "render/run/guess.h"

void text_scanner_rule(Text *text, const Scanner *scanner, int line) {
    text_add(text, STYLE_PLAIN, "%s:%d", scanner->file.source->path, line);
}

static void text_token_for_settings(Text *text, const Grammar *grammar, SymbolId token) {
    const Symbol *symbol = &grammar->symbols[token];
    text_add(text, STYLE_PLAIN, "%s",
             token == SYMBOL_UNDEFINED ? "TOKEN"
             : symbol->identifier      ? symbol->identifier
                                       : symbol->name);
}

static void text_assumption(Text *text, const Scanner *scanner, Guess guess) {
    Buffer code = {0};
    code_spell(&scanner->program, guess.node, &code);
    text_add(text, STYLE_PLAIN, "assume %s = ", buffer_text(&code));
    const SymbolId token = scanner_token_of_code(scanner, guess.value);
    if (guess.is_token && token != SYMBOL_UNDEFINED)
        text_token_for_settings(text, scanner->grammar, token);
    else
        text_add(text, STYLE_PLAIN, "%ld", guess.value);
    buffer_free(&code);
}

/* A statement has no value to assume, so this says what its whole rule returns. That may be an
 * earlier rule than the token's, which has returned nothing. */
static void text_return_setting(Text *text, const Scanner *scanner, const Lexeme *lexeme,
                                int line) {
    const Source *source = scanner->file.source;
    const FlexRule *rules = scanner->file.rules.items, *own = &rules[lexeme->rule], *rule = own;
    for (int i = 0; i < scanner->file.rules.count; i++)
        if (rules[i].action.offset != own->action.offset && rules[i].line <= line &&
            line <= source_line_of(source, rules[i].action.offset + rules[i].action.length - 1))
            rule = &rules[i];
    text_add(text, STYLE_PLAIN, "rule %.*s returns %s", rule->written.length,
             source->text + rule->written.offset, rule == own ? "" : "nothing");
    if (rule == own)
        text_token_for_settings(text, scanner->grammar, lexeme->token);
}

void diagnose_guess(Diagnostics *diagnostics, const Scanner *scanner, const Lexeme *lexeme) {
    const int line = code_line(&scanner->program, lexeme->guess.node);
    Text text = {0};
    text_add(&text, STYLE_PLAIN, "this token is a guess: ");
    text_scanner_rule(&text, scanner, line);
    text_add(&text, STYLE_PLAIN, " has code that Lanetrace cannot follow. To settle it, put \"");
    if (lexeme->guess.node->kind == CODE_OPAQUE && lexeme->rule != NO_SCANNER_RULE)
        text_return_setting(&text, scanner, lexeme, line);
    else
        text_assumption(&text, scanner, lexeme->guess);
    text_add(&text, STYLE_PLAIN, "\" in %s",
             scanner->settings->path ? scanner->settings->path : "the settings");
    diagnose_remark(diagnostics, lexeme->extent, "%s", buffer_text(&text.bytes));
    text_free(&text);
}
