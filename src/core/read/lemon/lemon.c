/* Lemon, SQLite's generator. A multi-terminal such as A|B becomes a nonterminal with a
 * rule for each token, whose reduction the finished machine skips. */
#include "core/read/common/reader.h"
#include "core/read/front_ends.h"
#include "core/read/lemon/conditions.h"

/* Multi-terminals with the same tokens in the same order are one, whatever they are called. */
typedef struct {
    Interner spellings; /* "A|B", and the names that %token_class gives */
    VECTOR(const char *) names;
} Multiterminals;

static bool at_token(const Reader *reader) {
    const char first = reader->text[reader_peek(reader, 0).location.offset];
    return reader_at(reader, ATOM_NAME) && first >= 'A' && first <= 'Z';
}

/* NO_SYMBOL after an error. */
static int take_token(Reader *reader) {
    if (at_token(reader))
        return declare_token(reader, reader_take(reader));
    reader_unexpected(reader, "a token, whose name starts with a capital");
    return NO_SYMBOL;
}

static bool accept_bar(Reader *reader) {
    return reader_accept(reader, "|") || reader_accept(reader, "/");
}

/* Returns the name that the spelling stands for, which is `name` if the spelling is new. */
static const char *name_multiterminal(Multiterminals *multiterminals, const char *spelling,
                                      const char *name) {
    const int id = interner_add(&multiterminals->spellings, spelling, strlen(spelling), NULL);
    if (id == multiterminals->names.count)
        VECTOR_PUSH(&multiterminals->names, name);
    return multiterminals->names.items[id];
}

/* Of the tokens among the atoms from `first` to the last one taken. */
static const char *define_multiterminal(Reader *reader, int first, const char *name) {
    Arena *arena = &reader->macros->arena;
    Buffer spelling = {0};
    Macro macro = {.location = reader_span(reader, reader->atoms.items[first].location),
                   .is_multiterminal = true};
    for (int i = first; i < reader->at; i++) {
        const Atom atom = reader->atoms.items[i];
        if (atom.kind != ATOM_NAME)
            continue;
        const Term member = {TERM_NAME, reader_spelling(reader, atom), NO_PARAMETER,
                             .location = atom.location};
        buffer_printf(&spelling, "%s%s", spelling.length ? "|" : "", member.name);
        VECTOR_PUSH(&macro.productions, (Production){ARENA_COPY(arena, &member, 1), 1,
                                                     .rule = {.location = atom.location}});
    }
    macro.name = name ? name : arena_string(arena, spelling.data, spelling.length);
    buffer_char(&spelling, '|');
    const char *known = name_multiterminal(reader->data, spelling.data, macro.name);
    if (macros_find(reader->macros, known, 0, false) == NO_MACRO)
        macros_define(reader->macros, macro);
    else
        VECTOR_FREE(&macro.productions);
    buffer_free(&spelling);
    return known;
}

static void read_multiterminal(Reader *reader) {
    if (at_token(reader) || !reader_at(reader, ATOM_NAME))
        reader_unexpected(reader, "the name of the class, in lower case");
    const char *name = reader_spelling(reader, reader_take(reader));
    const int first = reader->at;
    while (take_token(reader) != NO_SYMBOL && (accept_bar(reader) || at_token(reader)))
        continue;
    if (!reader->draft->gave_up)
        name_multiterminal(reader->data, name, define_multiterminal(reader, first, name));
}

static void end_list(Reader *reader) {
    reader_expect(reader, ".", "a token, or the period that ends the list");
}

/* Goes over the names from `first` again, since only Lemon knows a token by its capital. */
static void end_level(Reader *reader, int first) {
    const int end = reader->at;
    for (reader->at = int_min(first, end); reader->at < end && at_token(reader);)
        reader_take(reader);
    end_list(reader);
}

static void read_token_class(Reader *reader) {
    read_multiterminal(reader);
    end_list(reader);
}

static void read_token_list(Reader *reader) {
    while (at_token(reader))
        take_token(reader);
    end_list(reader);
}

static void read_fallback(Reader *reader) {
    const int substitute = at_token(reader) ? take_token(reader) : NO_SYMBOL;
    while (at_token(reader)) {
        const int id = take_token(reader);
        Symbol *token = &draft_symbol(reader->draft, id)->symbol;
        if (token->fallback)
            reader_fail(reader, reader_last(reader), "%s already has a fallback", token->name);
        token->fallback = substitute;
    }
    end_list(reader);
}

static void read_wildcard(Reader *reader) {
    if (reader->draft->grammar->wildcard)
        reader_fail(reader, reader_last(reader), "there is already a %%wildcard");
    if (at_token(reader))
        reader->draft->grammar->wildcard = take_token(reader);
    reader_expect(reader, ".", "a period after the wildcard");
}

static void read_value(Reader *reader) {
    const AtomKind kind = reader_peek(reader, 0).kind;
    if (kind == ATOM_END || kind == ATOM_SIGN || kind == ATOM_DIRECTIVE)
        reader_unexpected(reader, "a name, a number, a string or code in braces");
    reader_take(reader);
}

static void read_symbol_value(Reader *reader) {
    reader_expect_kind(reader, ATOM_NAME, "the name of a symbol");
    read_value(reader);
}

static void read_start_symbol(Reader *reader) {
    const Atom name = reader_peek(reader, 0);
    read_value(reader);
    Location inner = name.location;
    if (name.kind == ATOM_CODE || name.kind == ATOM_QUOTED)
        inner = (Location){inner.offset + 1, inner.length - 2};
    const int id = reader_symbol(reader, (Atom){ATOM_NAME, .location = inner});
    reader->draft->starts.count = 0;
    VECTOR_PUSH(&reader->draft->starts, (DraftMention){id, {inner, NULL}, false});
}

static void skip_alias(Reader *reader) {
    if (reader_accept(reader, "(") && reader_expect_kind(reader, ATOM_NAME, "a name for the value"))
        reader_expect(reader, ")", "a )");
}

static void read_position(Reader *reader) {
    const Multiterminals *multiterminals = reader->data;
    const int first = reader->at;
    const bool is_token = at_token(reader);
    Term term;
    read_term(reader, &term);
    const int known = interner_find(&multiterminals->spellings, term.name, strlen(term.name));
    if (known >= 0)
        term.name = multiterminals->names.items[known];
    if (is_token)
        declare_token(reader, reader->atoms.items[first]);
    while (is_token && accept_bar(reader))
        take_token(reader);
    if (reader->at > first + 1)
        term.name = define_multiterminal(reader, first, NULL);
    term.location = reader_span(reader, term.location);
    VECTOR_PUSH(&reader->terms, term);
    skip_alias(reader);
}

static bool at_lemon_rule(const Reader *reader) {
    return reader_at(reader, ATOM_NAME) &&
           reader_sees(reader, reader_sees(reader, 1, "(") ? 4 : 1, "::=");
}

static void read_rule_end(Reader *reader, Production *production) {
    for (;;) {
        const Location start = reader_peek(reader, 0).location;
        if (reader_at(reader, ATOM_CODE) && !production->rule.action.text) {
            take_action(reader, production);
        } else if (reader_accept(reader, "[")) {
            read_prec(reader, production, start);
            reader_expect(reader, "]", "a ] after the token");
            production->rule.prec_location = reader_span(reader, start);
        } else {
            return;
        }
    }
}

static void read_lemon_rule(Reader *reader) {
    const Location head = reader_peek(reader, 0).location;
    if (at_token(reader))
        reader_fail(reader, head, "a token cannot have rules; a nonterminal starts in lower case");
    Production production = production_start(reader, head);
    const int macro = read_head(reader, false);
    if (reader->macros->list.items[macro].is_multiterminal)
        reader_fail(reader, head, "a %%token_class cannot have rules");
    skip_alias(reader);
    reader_expect(reader, "::=", "::= after the name of the rule");
    while (at_declared_symbol(reader) && reader_at(reader, ATOM_NAME))
        read_position(reader);
    reader_expect(reader, ".", "a symbol, or the period that ends the rule");
    production.rule.prec_slot = reader_last(reader).offset + 1;
    read_rule_end(reader, &production);
    production.rule.removal = reader_span(reader, head);
    production_finish(reader, macro, production, -1);
}

static const Directive DIRECTIVES[] = {
    {"%code", read_value},
    {"%default_destructor", read_value},
    {"%default_type", read_value},
    {"%destructor", read_symbol_value},
    {"%extra_argument", read_value},
    {"%extra_context", read_value},
    {"%fallback", read_fallback},
    {"%free", read_value},
    {"%include", read_value},
    {"%name", read_value},
    {"%parse_accept", read_value},
    {"%parse_failure", read_value},
    {"%realloc", read_value},
    {"%stack_overflow", read_value},
    {"%stack_size", read_value},
    {"%stack_size_limit", read_value},
    {"%start_symbol", read_start_symbol},
    {"%syntax_error", read_value},
    {"%token", read_token_list},
    {"%token_class", read_token_class},
    {"%token_destructor", read_value},
    {"%token_prefix", read_value},
    {"%token_type", read_value},
    {"%type", read_symbol_value},
    {"%wildcard", read_wildcard},
    {0},
};

static const Notation LEMON = {
    {LANGUAGE_C, COMMENTS_BLOCK | COMMENTS_SLASHES, "", "::= . | / ( ) [ ]", .has_types = true},
    QUOTES_AS_WRITTEN,
    DIRECTIVES,
    .ignored = "",
    .placement = PLACE_LAST,
    .at_rule = at_lemon_rule,
};

static void warn_of_used_start(Draft *draft) {
    for (int i = 0; i < draft->mentions.count; i++) {
        const DraftMention *mention = &draft->mentions.items[i];
        if (mention->symbol != draft->starts.items[0].symbol)
            continue;
        diagnose_warning(draft->diagnostics, "other", mention->mention.location,
                         "Lemon refuses the start symbol within a rule; add a rule above it");
        return;
    }
}

void read_lemon(Draft *draft) {
    lemon_apply_conditions(draft);
    if (draft->gave_up)
        return;
    Multiterminals multiterminals = {0};
    Reader reader;
    reader_open(&reader, draft, &LEMON);
    reader.data = &multiterminals;
    while (reader_at(&reader, ATOM_NAME) || reader_at(&reader, ATOM_DIRECTIVE)) {
        const int level_count = draft->levels.count, first = reader.at + 1;
        if (reader_at(&reader, ATOM_NAME) && !draft->separator.length)
            draft->separator = reader_peek(&reader, 0).location;
        if (!read_directive(&reader))
            read_lemon_rule(&reader);
        if (draft->levels.count > level_count)
            end_level(&reader, first);
    }
    reader_close(&reader);
    if (!draft->gave_up)
        warn_of_used_start(draft);
    interner_free(&multiterminals.spellings);
    VECTOR_FREE(&multiterminals.names);
}
