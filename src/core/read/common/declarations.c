/* The declarations that most generators took over from yacc. */
#include "core/grammar/suggestion.h"
#include "core/read/common/reader.h"

bool at_declared_symbol(const Reader *reader) {
    return (reader_at(reader, ATOM_NAME) || reader_at(reader, ATOM_QUOTED)) && !at_rule(reader);
}

int declare_token(Reader *reader, Atom atom) {
    const int id = reader_symbol(reader, atom);
    symbols_set_role(reader->draft, id, ROLE_TOKEN, atom.location);
    symbols_declare(reader->draft, id, atom.location);
    return id;
}

static bool accept_filler(Reader *reader) {
    return reader_accept_kind(reader, ATOM_TYPE) || reader_accept(reader, ",");
}

/* Of a token's code, only 0 matters here: it makes the token the end of the input. */
static void read_code_and_alias(Reader *reader, int id) {
    Draft *draft = reader->draft;
    const bool as_bison = reader->notation->quoting == QUOTES_AS_BISON;
    if (as_bison && reader_sees(reader, 0, "0"))
        symbols_set_code(draft, id, 0, reader_peek(reader, 0).location);
    reader_accept_kind(reader, ATOM_NUMBER);
    /* Ruby's own grammar writes codes so, and has them replaced before Lrama runs. */
    if (reader_sees(reader, 0, "RUBY_TOKEN"))
        reader->at += head_length(reader, 0);
    const Atom alias = reader_peek(reader, 0);
    if (as_bison && alias.kind == ATOM_QUOTED && reader->text[alias.location.offset] == '"')
        symbols_set_alias(draft, id, reader_symbol(reader, reader_take(reader)), alias.location);
}

void read_tokens(Reader *reader) {
    for (;;) {
        if (at_declared_symbol(reader))
            read_code_and_alias(reader, declare_token(reader, reader_take(reader)));
        else if (!accept_filler(reader))
            return;
    }
}

/* Returns whether the token is to get the level. Some tools let it have a second. */
static bool admit_level(Reader *reader, int id, Location location) {
    Symbol *token = &draft_symbol(reader->draft, id)->symbol;
    const SecondLevel second = reader->notation->second_level;
    if (!token->precedence.level || second == SECOND_LEVEL_IS_ERROR)
        return true;
    diagnose_warning(reader->draft->diagnostics, "other", location,
                     "%s already has a precedence; this one %s", token->name,
                     second == SECOND_LEVEL_WINS ? "replaces it" : "has no effect");
    if (second == SECOND_LEVEL_WINS)
        token->precedence.level = 0;
    return second == SECOND_LEVEL_WINS;
}

void read_level(Reader *reader, Associativity associativity) {
    Draft *draft = reader->draft;
    const Location start = reader_last(reader);
    for (;;) {
        if (accept_filler(reader) || reader_accept_kind(reader, ATOM_NUMBER))
            continue;
        if (!at_declared_symbol(reader))
            break;
        const Atom atom = reader_take(reader);
        const int id = reader_symbol(reader, atom);
        /* Where names without rules are tokens, one with rules may have a level, to no effect. */
        if (!draft->declares_no_tokens)
            symbols_set_role(draft, id, ROLE_TOKEN, atom.location);
        if (!admit_level(reader, id, atom.location))
            continue;
        symbols_set_precedence(draft, (Terminal){id, NO_SUBTOKEN},
                               (Precedence){draft->levels.count + 1, associativity, atom.location});
    }
    VECTOR_PUSH(&draft->levels, reader_span(reader, start));
}

void read_starts(Reader *reader) {
    accept_filler(reader);
    if (!at_declared_symbol(reader))
        reader_unexpected(reader, "the start symbol");
    while (at_declared_symbol(reader)) {
        const Atom atom = reader_take(reader);
        const int id = reader_symbol(reader, atom);
        VECTOR_PUSH(&reader->draft->starts, (DraftMention){id, {atom.location, NULL}, false});
        accept_filler(reader);
    }
}

void read_expectation(Reader *reader) {
    enum { MOST_DIGITS = 9 };
    if (!reader_expect_kind(reader, ATOM_NUMBER, "a number of conflicts"))
        return;
    const Location number = reader->draft->expectation = reader_last(reader);
    const char *digits = reader->text + number.offset;
    if (number.length > MOST_DIGITS || strspn(digits, "0123456789") != (size_t)number.length)
        reader_fail(reader, number, "this is no number of conflicts");
    else
        reader->draft->grammar->expected_shift_reduce = (int)strtol(digits, NULL, 10);
}

void skip_arguments(Reader *reader) {
    while (!reader_at(reader, ATOM_END) && !reader_at(reader, ATOM_DIRECTIVE) &&
           !reader_sees(reader, 0, "%%") && !at_rule(reader))
        reader_take(reader);
}

static const struct {
    const char *name;
    Associativity associativity;
} LEVELS[] = {{"%left", ASSOC_LEFT}, {"%right", ASSOC_RIGHT}, {"%nonassoc", ASSOC_NONASSOC}};

static void refuse_directive(Reader *reader, Location location) {
    Suggester suggester = suggester_for(draft_text(reader->draft, location));
    for (int i = 0; i < COUNT_OF(LEVELS); i++)
        suggester_offer(&suggester, LEVELS[i].name);
    for (const Directive *known = reader->notation->directives; known->name; known++)
        suggester_offer(&suggester, known->name);
    for (const char *words = reader->notation->ignored; *words; words += strspn(words, " ")) {
        const size_t length = strcspn(words, " ");
        suggester_offer(&suggester, arena_string(&reader->macros->arena, words, length));
        words += length;
    }
    reader_fail(reader, location, "%s has no directive %s here%s%s%s",
                syntax_tool(reader->draft->grammar->syntax)->name, suggester.word,
                suggester.best ? "; did you mean " : "", suggester.best ? suggester.best : "",
                suggester.best ? "?" : "");
}

bool read_directive(Reader *reader) {
    if (!reader_at(reader, ATOM_DIRECTIVE))
        return false;
    for (const Directive *known = reader->notation->directives; known->name; known++) {
        if (reader_accept(reader, known->name)) {
            known->read(reader);
            return true;
        }
    }
    for (int i = 0; i < COUNT_OF(LEVELS); i++) {
        if (reader_accept(reader, LEVELS[i].name)) {
            read_level(reader, LEVELS[i].associativity);
            return true;
        }
    }
    const Location location = reader_take(reader).location;
    if (words_include(reader->notation->ignored, reader->text + location.offset, location.length))
        skip_arguments(reader);
    else
        refuse_directive(reader, location);
    return true;
}

void read_declarations(Reader *reader) {
    while (!at_rule(reader) &&
           (read_directive(reader) || reader_accept(reader, ";") ||
            reader_accept_kind(reader, ATOM_PROLOGUE) || reader_accept_kind(reader, ATOM_CODE)))
        continue;
    reader->draft->separator = reader_peek(reader, 0).location;
    if (!at_rule(reader) || !draft_begin_fragment(reader->draft, reader->draft->separator))
        reader_expect(reader, "%%", "a declaration, or %% and the rules");
}
