#include "core/read/yacc/parser.h"

#include "core/grammar/literal.h"

enum { LONGEST_QUOTED_LEXEME = 40 };

Lexeme parser_advance(Parser *parser) {
    Draft *draft = parser->draft;
    const Lexeme taken = parser->next;
    draft->consumed = taken.location.offset + taken.location.length;
    draft_count_word(draft);
    parser->scanner.dialect = draft->grammar->dialect;
    parser->scanner.gave_up = draft->gave_up;
    parser->next = scanner_next(&parser->scanner);
    draft->gave_up = parser->scanner.gave_up;
    return taken;
}

bool parser_accept(Parser *parser, LexemeKind kind, Lexeme *taken) {
    if (parser->next.kind != kind)
        return false;
    const Lexeme lexeme = parser_advance(parser);
    if (taken)
        *taken = lexeme;
    return true;
}

bool parser_next_is_reported(const Parser *parser) {
    const Diagnostics *diagnostics = parser->draft->diagnostics;
    return diagnostics->list.count && VECTOR_LAST(&diagnostics->list).severity == SEVERITY_ERROR &&
           VECTOR_LAST(&diagnostics->list).location.offset == parser->next.location.offset;
}

void parser_unexpected(Parser *parser, const char *wanted) {
    Draft *draft = parser->draft;
    const Lexeme *next = &parser->next;
    const char *text = draft->text + next->location.offset;
    if (draft->gave_up || parser_next_is_reported(parser))
        return;
    if (next->kind == LEXEME_END)
        diagnose_error(draft->diagnostics, (Location){draft->consumed, 0},
                       "expected %s, but the file ends", wanted);
    else if (next->kind == LEXEME_CODE || next->kind == LEXEME_PROLOGUE)
        diagnose_error(draft->diagnostics, next->location, "expected %s, not %s", wanted,
                       next->kind == LEXEME_CODE ? "code in braces" : "%{ ... %}");
    else
        diagnose_error(draft->diagnostics, next->location, "expected %s, not %.*s", wanted,
                       int_min(next->location.length, LONGEST_QUOTED_LEXEME), text);
}

bool parser_expect(Parser *parser, LexemeKind kind, const char *wanted, Lexeme *taken) {
    if (parser_accept(parser, kind, taken))
        return true;
    parser_unexpected(parser, wanted);
    return false;
}

bool parser_at_directive(const Parser *parser, const char *name) {
    if (parser->next.kind != LEXEME_DIRECTIVE)
        return false;
    const Location location = parser->next.location;
    const char *text = parser->draft->text + location.offset;
    for (int i = 0; i < location.length; i++)
        if ((text[i] == '_' ? '-' : text[i]) != name[i])
            return false;
    return !name[location.length];
}

bool parser_accept_directive(Parser *parser, const char *name) {
    if (!parser_at_directive(parser, name))
        return false;
    const Location location = parser->next.location;
    const char *text = parser->draft->text + location.offset;
    if (memchr(text, '_', (size_t)location.length))
        diagnose_warning(parser->draft->diagnostics, "deprecated", location,
                         "%.*s is an old spelling of %s", location.length, text, name);
    parser_advance(parser);
    return true;
}

const char *lexeme_decode(Draft *draft, const Lexeme *string) {
    Buffer value = {0};
    literal_decode(draft->text + string->inner.offset, string->inner.length, &value);
    const char *text = arena_string(&draft->grammar->arena, value.data, value.length);
    buffer_free(&value);
    return text;
}

Code lexeme_code(Draft *draft, const Lexeme *code) {
    return (Code){.text = draft_text(draft, code->inner), .location = code->inner};
}

void warn_not_posix(Draft *draft, Location location, const char *what) {
    diagnose_warning(draft->diagnostics, "yacc", location, "POSIX yacc does not have %s", what);
}

static int string_symbol(Draft *draft, const Lexeme *string) {
    const int known = draft->symbols.count;
    const char *quote = draft->text + string->inner.offset - 1;
    const size_t length = strnlen(quote, (size_t)string->inner.length + 2);
    const int id = symbols_named(draft, quote, length, string->location);
    if (id >= known) {
        DraftSymbol *symbol = draft_symbol(draft, id);
        symbol->role = ROLE_TOKEN;
        symbol->is_string = true;
        symbol->symbol.alias = lexeme_decode(draft, string);
        warn_not_posix(draft, string->location, "string literals");
    }
    return id;
}

int lexeme_symbol(Draft *draft, const Lexeme *lexeme) {
    if (lexeme->kind == LEXEME_STRING)
        return string_symbol(draft, lexeme);
    if (lexeme->kind != LEXEME_CHARACTER)
        return symbols_named(draft, draft->text + lexeme->inner.offset,
                             (size_t)lexeme->inner.length, lexeme->inner);
    const CharacterName name = literal_character_name((unsigned char)lexeme->value);
    const int id = symbols_named(draft, name.text, strlen(name.text), lexeme->location);
    draft_symbol(draft, id)->role = ROLE_TOKEN;
    draft_symbol(draft, id)->symbol.code = lexeme->value;
    return id;
}

void lexeme_make_alias(Draft *draft, int id, const Lexeme *string) {
    if (symbols_set_alias(draft, id, string_symbol(draft, string), string->location))
        draft_symbol(draft, id)->symbol.is_translatable = string->value;
}
