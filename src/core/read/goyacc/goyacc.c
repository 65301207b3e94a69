/* goyacc, the yacc of Go. */
#include "core/read/common/reader.h"
#include "core/read/front_ends.h"

static void read_binary(Reader *reader) {
    read_level(reader, ASSOC_NONASSOC);
}

/* %error TOKEN... : "message" looks like a rule, and names a message. */
static void read_error(Reader *reader) {
    while (reader_accept_kind(reader, ATOM_NAME) || reader_accept_kind(reader, ATOM_QUOTED))
        continue;
    reader_expect(reader, ":", "a token, or a colon and the message");
    reader_expect_kind(reader, ATOM_QUOTED, "the message in quotes");
}

/* An action may have an equals sign before it. */
static bool skip_equals(Reader *reader, Production *production) {
    (void)production;
    return reader_peek(reader, 1).kind == ATOM_CODE && reader_accept(reader, "=");
}

static void read_precedence(Reader *reader) {
    read_level(reader, ASSOC_NONE);
}

/* The goyacc of modernc.org has Bison's aliases, which Go's own refuses. */
static bool has_aliases(const Reader *reader) {
    for (int i = 1; reader_peek(reader, i).kind != ATOM_END && !reader_sees(reader, i, "%%"); i++) {
        const Atom atom = reader_peek(reader, i);
        if (atom.kind == ATOM_QUOTED && reader->text[atom.location.offset] == '"' &&
            atom.location.length > (int)strlen("\"\\n\"") &&
            reader_peek(reader, i - 1).kind == ATOM_NAME)
            return true;
    }
    return false;
}

static const Directive DIRECTIVES[] = {
    {"%binary", read_binary},
    {"%error", read_error},
    {"%precedence", read_precedence},
    {"%start", read_starts},
    {"%term", read_tokens},
    {"%token", read_tokens},
    {0},
};

static const Notation GOYACC = {
    {LANGUAGE_GO, COMMENTS_BLOCK | COMMENTS_SLASHES, ".$", "%% : | ; , =", .has_types = true},
    QUOTES_ALIKE,
    DIRECTIVES,
    "%type %union %struct %error-verbose",
    .joins_actions = true,
    .has_midrules = true,
    .read_part = skip_equals,
};

void read_goyacc(Draft *draft) {
    Reader reader;
    reader_open(&reader, draft, &GOYACC);
    Notation with_aliases = GOYACC;
    with_aliases.quoting = QUOTES_AS_BISON;
    if (has_aliases(&reader))
        reader.notation = &with_aliases;
    read_declarations(&reader);
    while (at_rule(&reader))
        read_rule(&reader);
    reader_close(&reader);
}
