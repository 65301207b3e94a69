/* Jison, for JavaScript. */
#include "core/grammar/literal.h"
#include "core/read/common/reader.h"
#include "core/read/front_ends.h"

static const char LIBRARY[] =
    "option(X): | X; list(X): | list(X) X; nonempty_list(X): X | nonempty_list(X) X;";

static int length_to(const char *text, const char *closer) {
    const char *found = strstr(text + 1, closer);
    return found ? (int)(found - text + (ptrdiff_t)strlen(closer)) : -1;
}

/* The scanner, from %lex to a /lex that starts its line. */
static int scanner_length(const char *text) {
    for (const char *line = strchr(text, '\n'); line; line = strchr(line, '\n')) {
        line += 1 + strspn(line + 1, " \t");
        if (starts_with(line, "/lex") && !is_letter(line[4]))
            return (int)(line + 4 - text);
    }
    return -1;
}

/* Jison passes over the line of a directive that it does not know. */
static int cut_own(const char *text, AtomKind *kind) {
    *kind = ATOM_CODE;
    if (starts_with(text, "{{"))
        return length_to(text, "}}");
    if (starts_with(text, "%{"))
        return length_to(text, "%}");
    if (starts_with(text, "->") || starts_with(text, "=>") || starts_with(text, "→"))
        return (int)strcspn(text, "\n");
    *kind = ATOM_BLANK;
    if (*text != '%' || !is_letter(text[1]))
        return 0;
    const int length = 1 + (int)strspn(text + 1, "abcdefghijklmnopqrstuvwxyz-_");
    if (words_include("%lex", text, length))
        return scanner_length(text);
    return words_include(
               "%left %right %nonassoc %start %token %prec %empty %ebnf %parser-type %code", text,
               length)
               ? 0
               : (int)strcspn(text, "\n");
}

static const Notation EXTENDED;

static void read_ebnf(Reader *reader) {
    reader->notation = &EXTENDED;
}

static void read_parser_type(Reader *reader) {
    const Location place = reader_peek(reader, 0).location;
    if (reader_sees(reader, 0, "lr") || reader_sees(reader, 0, "lr1"))
        settings_add(reader->draft, (Setting){"lr.type", "canonical-lr", VALUE_KEYWORD, place});
    else if (!reader_sees(reader, 0, "lalr"))
        diagnose_remark(reader->draft->diagnostics, place,
                        "the LALR(1) machine stands in for this type of parser");
    skip_arguments(reader);
}

static bool refuse_extension(Reader *reader, Production *production) {
    (void)production;
    const Atom atom = reader_peek(reader, 0);
    const char sign = reader->text[atom.location.offset];
    if (atom.kind == ATOM_SIGN && strchr("(?*+", sign))
        reader_fail(reader, atom.location, "%c needs %%ebnf among the declarations, or quotes",
                    sign);
    return false;
}

static const Directive DIRECTIVES[] = {
    {"%ebnf", read_ebnf},
    {"%parser-type", read_parser_type},
    {"%start", read_starts},
    {"%token", read_tokens},
    {0},
};

#define JISON_NOTATION                                                                             \
    {LANGUAGE_JAVASCRIPT,                                                                          \
     COMMENTS_BLOCK | COMMENTS_SLASHES,                                                            \
     "-",                                                                                          \
     "%% : | ; , ( ) [ ] ? * +",                                                                   \
     true,                                                                                         \
     cut_own,                                                                                      \
     true},                                                                                        \
        QUOTES_OPTIONAL, DIRECTIVES, "%code", LIBRARY, PLACE_BEFORE_USE, SECOND_LEVEL_WINS,        \
        .has_labels = true, .calls_are_fresh = true

static const Notation PLAIN = {JISON_NOTATION, .read_part = refuse_extension};
static const Notation EXTENDED = {JISON_NOTATION, .has_suffixes = true, .has_groups = true};

void read_jison(Draft *draft) {
    Reader reader;
    reader_open(&reader, draft, &PLAIN);
    draft->declares_no_tokens = true;
    read_declarations(&reader);
    reader_accept_kind(&reader, ATOM_CODE);
    while (at_rule(&reader))
        read_rule(&reader);
    reader_close(&reader);
}
