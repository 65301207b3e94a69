/* Happy, for Haskell. */
#include "core/read/common/reader.h"
#include "core/read/front_ends.h"

typedef struct {
    bool starts_at_first; /* some %name gives no nonterminal */
} Entries;

/* In a literate file only the lines that start with > count. */
static void hide_prose(Draft *draft) {
    const Source *source = draft->grammar->source;
    bool is_literate = false;
    for (int line = 1; line <= source->line_count && !is_literate; line++) {
        const char *text =
            draft->text + source_line(source, line).offset + draft_margin(draft, line);
        is_literate = *text == '>' && text[1 + strspn(text + 1, " \t")] == '%';
    }
    for (int number = 1; number <= source->line_count && is_literate; number++) {
        const Location line = source_line(source, number);
        const int mark = line.offset + draft_margin(draft, number);
        draft_hide(draft, draft->text[mark] == '>' ? (Location){mark, 1} : line);
    }
    draft->line_prefix = is_literate ? "> " : NULL;
}

static void read_happy_tokens(Reader *reader) {
    while (at_declared_symbol(reader)) {
        const Atom atom = reader_take(reader);
        const int id = declare_token(reader, atom);
        if (atom.kind == ATOM_QUOTED)
            draft_symbol(reader->draft, id)->symbol.alias = draft_text(
                reader->draft, (Location){atom.location.offset + 1, atom.location.length - 2});
        reader_expect_kind(reader, ATOM_CODE, "the token's pattern in braces");
    }
}

static void read_name(Reader *reader) {
    Entries *entries = reader->data;
    reader_expect_kind(reader, ATOM_NAME, "the name of the parsing function");
    if (at_declared_symbol(reader))
        read_starts(reader);
    else
        entries->starts_at_first = true;
}

static void read_partial(Reader *reader) {
    if (!settings_find(reader->draft, "%partial"))
        diagnose_remark(reader->draft->diagnostics, reader_last(reader),
                        "%%partial is read as %%name: Happy's parser may stop before the end of "
                        "the input, and this machine does not");
    settings_add(reader->draft, (Setting){"%partial", "", VALUE_KEYWORD, reader_last(reader)});
    read_name(reader);
}

static bool at_happy_rule(const Reader *reader) {
    const int length = head_length(reader, 0);
    return length && (reader_sees(reader, length, ":") || reader_sees(reader, length, "::"));
}

static bool read_shift(Reader *reader, Production *production) {
    if (!reader_accept(reader, "%shift"))
        return false;
    production->rule.yields = true;
    production->rule.prec_slot = 0;
    return true;
}

/* name :: { type } may be followed by the colon, or by the name again. */
static void read_happy_rule(Reader *reader) {
    const Location head = reader_peek(reader, 0).location;
    const int macro = read_head(reader, false);
    if (reader_accept(reader, "::")) {
        reader_expect_kind(reader, ATOM_CODE, "a type in braces");
        reader_accept(reader, ";");
        const Atom again = reader_peek(reader, 0);
        reader->at += head_length(reader, 0);
        if (again.kind == ATOM_NAME &&
            strcmp(reader_spelling(reader, again), reader->macros->list.items[macro].name) != 0)
            diagnose_warning(
                reader->draft->diagnostics, "other", again.location,
                "Happy takes these rules for those of %s, whose signature comes before them",
                reader->macros->list.items[macro].name);
    }
    reader_expect(reader, ":", "a colon after the name of the rule");
    read_alternatives(reader, macro, head);
    read_deferred(reader);
}

static const Directive DIRECTIVES[] = {
    {"%expect", read_expectation},
    {"%name", read_name},
    {"%partial", read_partial},
    {"%token", read_happy_tokens},
    {0},
};

static const Notation HAPPY = {
    {LANGUAGE_HASKELL, COMMENTS_HASKELL, "", .signs = "%% :: : | ; , ( )"},
    QUOTES_AS_WRITTEN,
    DIRECTIVES,
    "%tokentype %monad %lexer %error %error.expected %errorhandlertype %attributetype %attribute "
    "%importedidentity",
    .placement = PLACE_LAST,
    SECOND_LEVEL_LOSES,
    .has_calls = true,
    .needs_action = true,
    .at_rule = at_happy_rule,
    .read_part = read_shift,
};

/* Like error, it needs no declaration. */
static void declare_catch(Reader *reader) {
    for (int i = 0; i < reader->limit && macros_find(reader->macros, "catch", 0, false) < 0; i++)
        if (reader_sees(reader, i - reader->at, "catch"))
            declare_token(reader, reader->atoms.items[i]);
}

/* Happy starts a state from the first rule too. If no entry leads to that rule, its lookaheads
 * still reach the states that it shares with the others, and can make conflicts there. */
static void add_stray_start(Draft *draft) {
    const Rule *first = &draft->rules.items[1].rule;
    if (draft_reaches(draft, first->lhs))
        return;
    diagnose_remark(draft->diagnostics, first->lhs_mention.location,
                    "no %%name leads to %s, but Happy builds states for the first rule all the "
                    "same; so it is a start symbol here",
                    draft_symbol(draft, first->lhs)->symbol.name);
    VECTOR_PUSH(&draft->starts, (DraftMention){first->lhs, first->lhs_mention, false});
}

void read_happy(Draft *draft) {
    hide_prose(draft);
    Entries entries = {0};
    Reader reader;
    reader_open(&reader, draft, &HAPPY);
    reader.data = &entries;
    read_declarations(&reader);
    if (entries.starts_at_first && draft->starts.count && at_rule(&reader)) {
        const Atom first = reader_peek(&reader, 0);
        const int id = reader_symbol(&reader, first);
        VECTOR_PUSH(&draft->starts, (DraftMention){id, {first.location, NULL}, false});
    }
    while (at_rule(&reader))
        read_happy_rule(&reader);
    reader_accept_kind(&reader, ATOM_CODE);
    declare_catch(&reader);
    reader_close(&reader);
    if (!draft->gave_up)
        add_stray_start(draft);
}
