/* Racc, for Ruby. */
#include "core/read/common/reader.h"
#include "core/read/front_ends.h"

static const char LIBRARY[] =
    "option(X): | X; list(X): | X list(X); nonempty_list(X): X | X nonempty_list(X);";

/* The user's code follows ---- and ends the grammar. */
static int cut_user_code(const char *text, AtomKind *kind) {
    *kind = ATOM_END;
    return starts_with(text, "----");
}

static bool at_keyword(const Reader *reader) {
    const Atom atom = reader_peek(reader, 0);
    return atom.kind == ATOM_NAME && (atom.starts_line || reader_sees(reader, 0, "rule")) &&
           words_include("prechigh preclow left right nonassoc token convert options start expect "
                         "error_on_expect_mismatch rule",
                         reader->text + atom.location.offset, atom.location.length);
}

/* A list of symbols ends where this holds: among the declarations, at a keyword. */
static bool at_racc_rule(const Reader *reader) {
    const bool *in_rules = reader->data;
    if (!*in_rules)
        return at_keyword(reader);
    return reader_sees(reader, 0, "end") ||
           (reader_at(reader, ATOM_NAME) && reader_sees(reader, 1, ":"));
}

/* Levels are numbered from the loosest, wherever that stands. */
static void turn_levels(Draft *draft) {
    const int last = draft->levels.count - 1;
    for (int low = 0, high = last; low < high; low++, high--) {
        const Location swapped = draft->levels.items[low];
        draft->levels.items[low] = draft->levels.items[high];
        draft->levels.items[high] = swapped;
    }
    for (int id = 0; id < draft->symbols.count; id++) {
        Precedence *precedence = &draft->symbols.items[id].symbol.precedence;
        if (precedence->level)
            precedence->level = last + 2 - precedence->level;
    }
}

static void read_table(Reader *reader, bool highest_first) {
    if (reader->draft->levels.count)
        reader_fail(reader, reader_last(reader), "there is already a table of precedence");
    for (;;) {
        if (reader_accept(reader, "left"))
            read_level(reader, ASSOC_LEFT);
        else if (reader_accept(reader, "right"))
            read_level(reader, ASSOC_RIGHT);
        else if (reader_accept(reader, "nonassoc"))
            read_level(reader, ASSOC_NONASSOC);
        else
            break;
    }
    if (highest_first) {
        reader_expect(reader, "preclow", "left, right, nonassoc or preclow");
        turn_levels(reader->draft);
    } else {
        reader_expect(reader, "prechigh", "left, right, nonassoc or prechigh");
    }
    reader->draft->levels_descend = highest_first;
}

static void read_conversions(Reader *reader) {
    while (!reader_at(reader, ATOM_END) && !reader_sees(reader, 0, "end")) {
        reader_take(reader);
        reader_expect_kind(reader, ATOM_QUOTED, "the token's value in quotes");
    }
    reader_expect(reader, "end", "the end of the conversions");
}

static bool read_declaration(Reader *reader) {
    if (reader_accept(reader, "prechigh"))
        read_table(reader, true);
    else if (reader_accept(reader, "preclow"))
        read_table(reader, false);
    else if (reader_accept(reader, "token") || reader_accept(reader, "|"))
        read_tokens(reader);
    else if (reader_accept(reader, "start"))
        read_starts(reader);
    else if (reader_accept(reader, "expect"))
        read_expectation(reader);
    else if (reader_accept(reader, "convert"))
        read_conversions(reader);
    else if (reader_accept(reader, "options") || reader_accept(reader, "error_on_expect_mismatch"))
        skip_arguments(reader);
    else
        return false;
    return true;
}

static void read_class(Reader *reader) {
    reader_expect(reader, "class", "class and the name of the parser");
    do {
        reader_accept(reader, "::");
        reader_expect_kind(reader, ATOM_NAME, "the name of a class");
    } while (reader_sees(reader, 0, "::") || reader_accept(reader, "<"));
}

static bool read_own_precedence(Reader *reader, Production *production) {
    if (!reader_accept(reader, "="))
        return false;
    read_prec(reader, production, reader_last(reader));
    return true;
}

static const Notation RACC = {
    {LANGUAGE_RUBY, COMMENTS_BLOCK | COMMENTS_HASH, "", ":: : | ; = < ( ) ? * +", false,
     .special = cut_user_code},
    QUOTES_ALIKE,
    .library = LIBRARY,
    PLACE_BEFORE_USE,
    SECOND_LEVEL_WINS,
    .has_suffixes = true,
    .has_groups = true,
    .has_midrules = true,
    .at_rule = at_racc_rule,
    .read_part = read_own_precedence,
};

void read_racc(Draft *draft) {
    bool in_rules = false;
    Reader reader;
    reader_open(&reader, draft, &RACC);
    reader.data = &in_rules;
    draft->declares_no_tokens = true;
    if (!at_keyword(&reader))
        read_class(&reader);
    while (read_declaration(&reader))
        continue;
    draft->separator = reader_peek(&reader, 0).location;
    in_rules = reader_expect(&reader, "rule", "a declaration, or rule");
    while (!reader_accept(&reader, "end") && reader_at(&reader, ATOM_NAME)) {
        /* After a semicolon, Racc does without the colon. */
        const Location head = reader_peek(&reader, 0).location;
        const int macro = read_head(&reader, false);
        if (!reader_sees(&reader, 0, "|"))
            reader_expect(&reader, ":", "a colon after the name of the rule");
        read_alternatives(&reader, macro, head);
        read_deferred(&reader);
    }
    reader_close(&reader);
}
