#include "core/read/common/reader.h"

#include "core/grammar/literal.h"

enum { LONGEST_QUOTED_ATOM = 40 };

static void start_reading(Reader *reader, const char *text) {
    reader->text = text;
    reader->atoms = atoms_cut(reader->draft, text, &reader->notation->lexicon);
    reader->limit = reader->atoms.count - 1;
}

static void stop_reading(Reader *reader) {
    VECTOR_FREE(&reader->atoms);
    VECTOR_FREE(&reader->terms);
    VECTOR_FREE(&reader->deferred);
}

void reader_open(Reader *reader, Draft *draft, const Notation *notation) {
    *reader = (Reader){.draft = draft, .notation = notation, .macros = NEW(Macros, 1)};
    *reader->macros = (Macros){.draft = draft, .placement = notation->placement};
    start_reading(reader, draft->text);
}

/* Libraries are written in one notation, with %inline before the name of a rule that is so. */
static void read_library(const Reader *user) {
    static const Notation NOTATION = {.lexicon = {.name_signs = "", .signs = ": | ; ( ) ,"},
                                      .has_calls = true};
    Reader reader = {
        .draft = user->draft, .notation = &NOTATION, .macros = user->macros, .is_library = true};
    user->draft->word_count = 0;
    start_reading(&reader, user->notation->library);
    while (!reader_at(&reader, ATOM_END)) {
        const int macro = read_head(&reader, reader_accept(&reader, "%inline"));
        reader_take(&reader);
        read_alternatives(&reader, macro, NOWHERE);
        read_deferred(&reader);
    }
    stop_reading(&reader);
}

/* A call's rules may come before those of the first nonterminal, so that is named here. */
static void choose_start(Reader *reader) {
    Draft *draft = reader->draft;
    const Macros *macros = reader->macros;
    for (int i = 0; i < macros->list.count && !draft->starts.count; i++) {
        const Macro *macro = &macros->list.items[i];
        if (!macro_is_plain(macro) || macro->is_inline)
            continue;
        const int id = symbols_named(draft, macro->name, strlen(macro->name), macro->location);
        VECTOR_PUSH(&draft->starts, (DraftMention){id, {macro->location, NULL}, false});
    }
    for (int i = 0; i < draft->starts.count; i++) {
        const DraftMention *start = &draft->starts.items[i];
        const char *name = draft_symbol(draft, start->symbol)->symbol.name;
        const int macro = macros_find(macros, name, 0, false);
        if (macro != NO_MACRO && macros->list.items[macro].is_inline)
            reader_fail(reader, start->mention.location, "the start symbol %s cannot be inlined",
                        name);
    }
}

void reader_close(Reader *reader) {
    Draft *draft = reader->draft;
    if (!reader_at(reader, ATOM_END))
        reader_unexpected(reader, "a rule");
    choose_start(reader);
    if (!draft->gave_up && reader->notation->library && !reader->skips_library)
        read_library(reader);
    if (!draft->gave_up)
        macros_expand(reader->macros);
    if (draft->rules.count == 1)
        reader_fail(reader, VECTOR_LAST(&reader->atoms).location,
                    "the file ends without a rule that a sentence could start from");
    macros_free(reader->macros);
    free(reader->macros);
    stop_reading(reader);
}

Atom reader_peek(const Reader *reader, int ahead) {
    Atom atom = reader->atoms.items[int_min(reader->at + ahead, reader->limit)];
    if (reader->at + ahead >= reader->limit || reader->draft->gave_up)
        atom.kind = ATOM_END;
    return atom;
}

Atom reader_take(Reader *reader) {
    const Atom atom = reader_peek(reader, 0);
    reader->at += atom.kind != ATOM_END;
    if (!reader->is_library)
        reader->draft->consumed = atom.location.offset + atom.location.length;
    return atom;
}

bool reader_sees(const Reader *reader, int ahead, const char *text) {
    const Atom atom = reader_peek(reader, ahead);
    const char *own = reader->text + atom.location.offset;
    return atom.kind != ATOM_END && *own == *text && strlen(text) == (size_t)atom.location.length &&
           starts_with(own, text);
}

bool reader_accept(Reader *reader, const char *text) {
    return reader_sees(reader, 0, text) && reader_take(reader).kind != ATOM_END;
}

bool reader_accept_kind(Reader *reader, AtomKind kind) {
    return reader_at(reader, kind) && reader_take(reader).kind != ATOM_END;
}

void reader_fail(Reader *reader, Location location, const char *format, ...) {
    if (reader->draft->gave_up)
        return;
    Buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    diagnose_error(reader->draft->diagnostics, location, "%s", buffer_text(&message));
    buffer_free(&message);
    reader->draft->gave_up = true;
}

void reader_unexpected(Reader *reader, const char *wanted) {
    const Atom atom = reader->atoms.items[reader->at];
    const char *text = reader->text + atom.location.offset;
    if (atom.kind == ATOM_END)
        reader_fail(reader, atom.location, "expected %s, but the grammar ends", wanted);
    else if (atom.kind == ATOM_CODE || atom.kind == ATOM_PROLOGUE)
        reader_fail(reader, atom.location, "expected %s, not code", wanted);
    else
        reader_fail(reader, atom.location, "expected %s, not %.*s", wanted,
                    int_min(atom.location.length, LONGEST_QUOTED_ATOM), text);
}

bool reader_expect(Reader *reader, const char *text, const char *wanted) {
    if (!reader_accept(reader, text))
        reader_unexpected(reader, wanted);
    return !reader->draft->gave_up;
}

bool reader_expect_kind(Reader *reader, AtomKind kind, const char *wanted) {
    if (!reader_accept_kind(reader, kind))
        reader_unexpected(reader, wanted);
    return !reader->draft->gave_up;
}

Location reader_last(const Reader *reader) {
    return reader->atoms.items[int_max(reader->at - 1, 0)].location;
}

Location reader_span(const Reader *reader, Location start) {
    const Location last = reader_last(reader);
    const int end = last.offset + last.length;
    return end > start.offset ? (Location){start.offset, end - start.offset} : (Location){end, 0};
}

static bool is_plain_name(const char *text) {
    if (!is_letter(*text))
        return false;
    while (is_letter(*text) || is_digit(*text) || *text == '-')
        text++;
    return !*text;
}

/* The spelling is one that the file's own syntax reads back as the same symbol. */
static void spell_literal(Quoting quoting, const char *written, const Buffer *value, Buffer *out) {
    const char *text = buffer_text(value);
    if (quoting == QUOTES_OPTIONAL && is_plain_name(text)) {
        buffer_string(out, text);
    } else if (value->length == 1 && (quoting != QUOTES_AS_BISON || *written == '\'') &&
               (quoting == QUOTES_AS_BISON || (*text >= ' ' && *text <= '~'))) {
        buffer_string(out, literal_character_name((unsigned char)*text).text);
    } else {
        buffer_char(out, '"');
        for (; *text; text++) {
            const CharacterName name = literal_character_name((unsigned char)*text);
            if (*text == '"' || *text == '\\')
                buffer_printf(out, "\\%c", *text);
            else if ((unsigned char)*text < ' ')
                buffer_append(out, name.text + 1, strlen(name.text) - 2);
            else
                buffer_char(out, *text);
        }
        buffer_char(out, '"');
    }
}

const char *reader_spelling(Reader *reader, Atom atom) {
    Draft *draft = reader->draft;
    const char *written = reader->text + atom.location.offset;
    const size_t length = (size_t)atom.location.length;
    const Quoting quoting = reader->notation->quoting;
    if (atom.kind != ATOM_QUOTED || quoting == QUOTES_AS_WRITTEN)
        return arena_string(&reader->macros->arena, written, length);
    Buffer value = {0}, spelling = {0};
    if (literal_decode(written + 1, atom.location.length - 2, &value) >= 0) {
        buffer_truncate(&value, 0);
        buffer_append(&value, written + 1, length - 2);
    }
    spell_literal(quoting, written, &value, &spelling);
    const char *kept = arena_string(&reader->macros->arena, spelling.data, spelling.length);
    const int known = draft->symbols.count;
    if (!is_letter(*kept) && symbols_named(draft, kept, spelling.length, atom.location) == known) {
        DraftSymbol *symbol = draft_symbol(draft, known);
        symbol->role = ROLE_TOKEN;
        symbol->is_string = *kept == '"' && quoting == QUOTES_AS_BISON;
        if (*kept == '"')
            symbol->symbol.alias =
                arena_string(&draft->grammar->arena, buffer_text(&value), value.length);
    }
    buffer_free(&value);
    buffer_free(&spelling);
    return kept;
}

int reader_symbol(Reader *reader, Atom atom) {
    const char *spelling = reader_spelling(reader, atom);
    return symbols_named(reader->draft, spelling, strlen(spelling), atom.location);
}
