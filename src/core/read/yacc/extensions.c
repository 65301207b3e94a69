/* The syntax of subtokens, %generic, %oracle, %map and "=>". */
#include "core/read/draft.h"

#include "core/grammar/literal.h"
#include "core/read/limits.h"

static bool is_literal(const Lexeme *lexeme) {
    return lexeme->kind == LEXEME_CHARACTER || lexeme->kind == LEXEME_STRING;
}

/* Moves on to a literal that may have several characters between single quotes, as in '<<'. */
static Lexeme advance_to_literal(Draft *draft) {
    draft->scanner.long_characters = true;
    const Lexeme taken = draft_advance(draft);
    draft->scanner.long_characters = false;
    return taken;
}

static SubtokenId add_subtoken(Draft *draft, Location token_name, const Lexeme *literal,
                               Location location) {
    DraftExtensions *extensions = &draft->extensions;
    const int token = symbols_of_lexeme(
        draft, &(Lexeme){.kind = LEXEME_NAME, .location = token_name, .inner = token_name});
    const char *text = draft_decode(draft, literal);
    Buffer name = {0};
    buffer_printf(&name, "%.*s.'", token_name.length, draft->scanner.text + token_name.offset);
    for (const unsigned char *next = (const unsigned char *)text; *next; next++) {
        const CharacterName character = literal_character_name(*next);
        if (*next > '~')
            buffer_char(&name, (char)*next);
        else
            buffer_append(&name, character.text + 1, strlen(character.text) - 2);
    }
    buffer_char(&name, '\'');
    bool added = false;
    const SubtokenId id = interner_add(&extensions->subtoken_names, name.data, name.length, &added);
    if (added) {
        const char *kept = arena_string(&draft->grammar->arena, name.data, name.length);
        VECTOR_PUSH(&extensions->subtokens, (Subtoken){token, kept, text, 0, {0}, location});
        symbols_set_class(draft, token, CLASS_TOKEN, token_name);
        draft_symbol(draft, token)->is_generic = extensions->used = true;
        draft_within_limit(draft, id + 1, SUBTOKEN_LIMIT, "subtokens");
        if (draft_resolve(draft, token) <= SYMBOL_UNDEFINED)
            diagnose_error(draft->diagnostics, token_name, "this token cannot be generic");
    }
    buffer_free(&name);
    return id;
}

/* A name may end in a period, so `a.'x'` is two symbols if there is one called `a.`. */
static bool at_subtoken(const Draft *draft) {
    const Location name = draft->next.location;
    const char *text = draft->scanner.text + name.offset;
    return draft->next.kind == LEXEME_NAME && name.length > 1 && text[name.length - 1] == '.' &&
           (text[name.length] == '\'' || text[name.length] == '"') &&
           interner_find(&draft->grammar->spellings, text, (size_t)name.length) < 0;
}

Terminal parse_terminal(Draft *draft) {
    if (!at_subtoken(draft)) {
        const Lexeme name = draft_advance(draft);
        return (Terminal){symbols_of_lexeme(draft, &name), NO_SUBTOKEN};
    }
    const Location name = advance_to_literal(draft).location;
    const Lexeme literal = draft_advance(draft);
    const SubtokenId id = add_subtoken(draft, (Location){name.offset, name.length - 1}, &literal,
                                       draft_span(draft, name));
    return (Terminal){draft->extensions.subtokens.items[id].token, id};
}

static void parse_generic(Draft *draft) {
    Lexeme tag;
    const char *type = draft_accept(draft, LEXEME_TAG, &tag) ? draft_text(draft, tag.inner) : NULL;
    if (draft->next.kind != LEXEME_NAME && draft->next.kind != LEXEME_RULE_START) {
        draft_unexpected(draft, "the name of a generic token");
        return;
    }
    const Lexeme name = advance_to_literal(draft);
    symbols_set_type(draft, symbols_of_lexeme(draft, &name), type, name.inner);
    if (!is_literal(&draft->next))
        draft_unexpected(draft, "its subtokens, as in %generic op : '+' '<<'");
    while (is_literal(&draft->next)) {
        const Lexeme literal = advance_to_literal(draft);
        add_subtoken(draft, name.inner, &literal, literal.location);
    }
}

/* The characters that the scanner matched, where the way a token is written fixes them. */
static const char *fixed_text(Draft *draft, Terminal terminal, const Lexeme *first) {
    if (terminal.subtoken != NO_SUBTOKEN)
        return draft->extensions.subtokens.items[terminal.subtoken].text;
    return is_literal(first) ? draft_decode(draft, first) : NULL;
}

static void parse_oracle(Draft *draft, Location start) {
    const Lexeme first = draft->next;
    if (!lexeme_is_symbol(&first) && first.kind != LEXEME_RULE_START) {
        draft_unexpected(draft, "a token, as in %oracle ID : TYPENAME { code }");
        return;
    }
    Oracle oracle = {.from = parse_terminal(draft)};
    if (first.kind != LEXEME_RULE_START && !draft_expect(draft, LEXEME_COLON, "a colon", NULL))
        return;
    const Lexeme second = draft->next;
    if (!lexeme_is_symbol(&second)) {
        draft_unexpected(draft, "the token that may replace the first");
        return;
    }
    oracle.to = parse_terminal(draft);
    oracle.location = draft_span(draft, start);
    const char *before = fixed_text(draft, oracle.from, &first);
    const char *after = fixed_text(draft, oracle.to, &second);
    if (before && after && strcmp(before, after) != 0)
        diagnose_error(draft->diagnostics, oracle.location,
                       "an oracle cannot change the input, so '%s' cannot become '%s'", before,
                       after);
    Lexeme code;
    if (!draft_accept(draft, LEXEME_PROLOGUE, &code) &&
        !draft_expect(draft, LEXEME_CODE, "code in braces", &code))
        return;
    oracle.code = draft_code(draft, &code);
    references_resolve(draft, &oracle.code, NULL);
    VECTOR_PUSH(&draft->extensions.oracles, oracle);
    draft_within_limit(draft, draft->extensions.oracles.count, ORACLE_LIMIT, "oracles");
}

static int intern_name(Draft *draft, Interner *names, Location name, bool *added) {
    return interner_add(names, draft_text(draft, name), (size_t)name.length + 1, added);
}

static int map_named(Draft *draft, Location name) {
    bool added = false;
    const int map = intern_name(draft, &draft->extensions.map_names, name, &added);
    if (added)
        VECTOR_PUSH(&draft->extensions.maps, (DraftMap){name, false});
    draft_within_limit(draft, map + 1, MAP_LIMIT, "maps");
    return map;
}

static int parse_node(Draft *draft) {
    Lexeme name;
    if (!draft_expect(draft, LEXEME_NAME, "the name of a node", &name))
        return NO_TREE_NODE;
    bool added = false;
    const int node = intern_name(draft, &draft->extensions.node_names, name.inner, &added);
    if (added)
        VECTOR_PUSH(&draft->extensions.node_locations, name.inner);
    return node;
}

bool parse_tree_action(Draft *draft, TreeAction *tree) {
    Lexeme arrow, name;
    if (!draft_accept(draft, LEXEME_ARROW, &arrow))
        return false;
    if (tree_action_builds(*tree))
        diagnose_error(draft->diagnostics, arrow.location, "there is already a => for this");
    if (!draft->extensions.tree_location.length)
        draft->extensions.tree_location = arrow.location;
    draft->extensions.used = true;
    if (!draft_accept_directive(draft, "%map"))
        tree->node = parse_node(draft);
    else if (draft_expect(draft, LEXEME_NAME, "the name of a map", &name))
        tree->map = map_named(draft, name.inner);
    return true;
}

static void parse_map(Draft *draft) {
    Lexeme name;
    if (!draft_expect(draft, LEXEME_RULE_START, "a name and a colon after %map", &name))
        return;
    const int map = map_named(draft, name.inner);
    if (draft->extensions.maps.items[map].defined)
        diagnose_error(draft->diagnostics, name.inner, "there is already a map of this name");
    draft->extensions.maps.items[map] = (DraftMap){name.inner, true};
    do {
        if (!at_subtoken(draft)) {
            draft_unexpected(draft, "a subtoken, such as op.'+'");
            return;
        }
        const Location start = draft->next.location;
        MapEntry entry = {map, parse_terminal(draft).subtoken, NO_TREE_NODE, {0}};
        entry.location = draft_span(draft, start);
        if (!draft_expect(draft, LEXEME_ARROW, "=> and a node", NULL))
            return;
        entry.node = parse_node(draft);
        VECTOR_PUSH(&draft->extensions.map_entries, entry);
    } while (draft_accept(draft, LEXEME_BAR, NULL));
}

bool parse_extension_declaration(Draft *draft) {
    const Location start = draft->next.location;
    if (draft_accept_directive(draft, "%generic"))
        parse_generic(draft);
    else if (draft_accept_directive(draft, "%oracle"))
        parse_oracle(draft, start);
    else if (draft_accept_directive(draft, "%map"))
        parse_map(draft);
    else
        return false;
    return draft->extensions.used = true;
}
