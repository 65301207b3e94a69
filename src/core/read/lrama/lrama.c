/* Lrama, Ruby's generator: Bison's syntax, and rules with parameters. */
#include "core/read/common/reader.h"
#include "core/read/front_ends.h"

/* As the release notes describe them; the lists recurse on the left. */
static const char LIBRARY[] =
    "option(X): | X; %inline ioption(X): | X;"
    "preceded(O, X): O X; terminated(X, C): X C; delimited(O, X, C): O X C;"
    "list(X): | list(X) X; nonempty_list(X): X | nonempty_list(X) X;"
    "separated_list(S, X): option(separated_nonempty_list(S, X));"
    "separated_nonempty_list(S, X): X | separated_nonempty_list(S, X) S X;";

/* A later %rule replaces an earlier one of the same name and number of parameters. */
static void read_parameterised(Reader *reader) {
    const bool is_inline = reader_accept(reader, "%inline");
    const Location head = reader_peek(reader, 0).location;
    const int macro = read_head(reader, is_inline);
    reader->macros->list.items[macro].productions.count = 0;
    reader_accept_kind(reader, ATOM_TYPE);
    reader_expect(reader, ":", "a colon after the name of the rule");
    read_alternatives(reader, macro, head);
    read_deferred(reader);
}

static void read_define(Reader *reader) {
    const Location start = reader_last(reader);
    if (reader_accept(reader, "lr.type") && reader_expect_kind(reader, ATOM_NAME, "lalr or ielr"))
        settings_add(reader->draft,
                     (Setting){"lr.type", draft_text(reader->draft, reader_last(reader)),
                               VALUE_KEYWORD, reader_span(reader, start)});
    skip_arguments(reader);
}

static void read_precedence(Reader *reader) {
    read_level(reader, ASSOC_NONE);
}

static void read_no_library(Reader *reader) {
    reader->skips_library = true;
}

static const Directive DIRECTIVES[] = {
    {"%define", read_define},        {"%expect", read_expectation},
    {"%no-stdlib", read_no_library}, {"%precedence", read_precedence},
    {"%rule", read_parameterised},   {"%start", read_starts},
    {"%token", read_tokens},         {0},
};

static const Notation LRAMA = {
    {LANGUAGE_C, COMMENTS_BLOCK | COMMENTS_SLASHES, ".-",
     "%% : | ; , ( ) [ ] ? * + =", .has_types = true},
    QUOTES_AS_BISON,
    DIRECTIVES,
    "%type %nterm %union %code %require %locations %destructor %printer %error-token %param "
    "%parse-param %lex-param %initial-action %after-shift %before-reduce %after-reduce "
    "%after-shift-error-token %after-pop-stack %categories %debug %verbose %pure-parser",
    LIBRARY,
    PLACE_BEFORE_USE,
    .has_calls = true,
    .has_suffixes = true,
    .has_midrules = true,
    .has_labels = true,
};

void read_lrama(Draft *draft) {
    Reader reader;
    reader_open(&reader, draft, &LRAMA);
    read_declarations(&reader);
    for (;;) {
        if (at_rule(&reader))
            read_rule(&reader);
        else if (!read_directive(&reader) && !reader_accept(&reader, ";"))
            break;
    }
    reader_close(&reader);
}
