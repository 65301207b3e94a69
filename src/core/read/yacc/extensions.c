/* The syntax of subtokens, %generic, %oracle, %map and "=>". */
#include "core/read/yacc/parser.h"

#include "core/grammar/literal.h"
#include "core/read/limits.h"

static bool is_literal(const Lexeme *lexeme) {
    return lexeme->kind == LEXEME_CHARACTER || lexeme->kind == LEXEME_STRING;
}

/* Moves on to a literal that may have several characters between single quotes, as in '<<'. */
static Lexeme advance_to_literal(Parser *parser) {
    parser->scanner.long_characters = true;
    const Lexeme taken = parser_advance(parser);
    parser->scanner.long_characters = false;
    return taken;
}

static SubtokenId add_subtoken(Draft *draft, Location token_name, const Lexeme *literal,
                               Location location) {
    DraftExtensions *extensions = &draft->extensions;
    const int token = lexeme_symbol(
        draft, &(Lexeme){.kind = LEXEME_NAME, .location = token_name, .inner = token_name});
    const char *text = lexeme_decode(draft, literal);
    Buffer name = {0};
    buffer_printf(&name, "%.*s.'", token_name.length, draft->text + token_name.offset);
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
        symbols_set_role(draft, token, ROLE_TOKEN, token_name);
        draft_symbol(draft, token)->is_generic = extensions->used = true;
        draft_within_limit(draft, id + 1, SUBTOKEN_LIMIT, "subtokens");
        if (draft_resolve(draft, token) <= SYMBOL_UNDEFINED)
            diagnose_error(draft->diagnostics, token_name, "this token cannot be generic");
    }
    buffer_free(&name);
    return id;
}

/* A name may end in a period, so `a.'x'` is two symbols if there is one called `a.`. */
static bool at_subtoken(const Parser *parser) {
    const Location name = parser->next.location;
    const char *text = parser->draft->text + name.offset;
    return parser->next.kind == LEXEME_NAME && name.length > 1 && text[name.length - 1] == '.' &&
           (text[name.length] == '\'' || text[name.length] == '"') &&
           interner_find(&parser->draft->grammar->spellings, text, (size_t)name.length) < 0;
}

Terminal parse_terminal(Parser *parser) {
    Draft *draft = parser->draft;
    if (!at_subtoken(parser)) {
        const Lexeme name = parser_advance(parser);
        return (Terminal){lexeme_symbol(draft, &name), NO_SUBTOKEN};
    }
    const Location name = advance_to_literal(parser).location;
    const Lexeme literal = parser_advance(parser);
    const SubtokenId id = add_subtoken(draft, (Location){name.offset, name.length - 1}, &literal,
                                       draft_span(draft, name));
    return (Terminal){draft->extensions.subtokens.items[id].token, id};
}

static void parse_generic(Parser *parser) {
    Draft *draft = parser->draft;
    Lexeme tag;
    const char *type =
        parser_accept(parser, LEXEME_TAG, &tag) ? draft_text(draft, tag.inner) : NULL;
    if (parser->next.kind != LEXEME_NAME && parser->next.kind != LEXEME_RULE_START) {
        parser_unexpected(parser, "the name of a generic token");
        return;
    }
    const Lexeme name = advance_to_literal(parser);
    symbols_set_type(draft, lexeme_symbol(draft, &name), type, name.inner);
    if (!is_literal(&parser->next))
        parser_unexpected(parser, "its subtokens, as in %generic op : '+' '<<'");
    while (is_literal(&parser->next)) {
        const Lexeme literal = advance_to_literal(parser);
        add_subtoken(draft, name.inner, &literal, literal.location);
    }
}

/* The characters that the scanner matched, where the way a token is written fixes them. */
static const char *fixed_text(Draft *draft, Terminal terminal, const Lexeme *first) {
    if (terminal.subtoken != NO_SUBTOKEN)
        return draft->extensions.subtokens.items[terminal.subtoken].text;
    return is_literal(first) ? lexeme_decode(draft, first) : NULL;
}

static void parse_oracle(Parser *parser, Location start) {
    Draft *draft = parser->draft;
    const Lexeme first = parser->next;
    if (!lexeme_is_symbol(&first) && first.kind != LEXEME_RULE_START) {
        parser_unexpected(parser, "a token, as in %oracle ID : TYPENAME { code }");
        return;
    }
    Oracle oracle = {.from = parse_terminal(parser)};
    if (first.kind != LEXEME_RULE_START && !parser_expect(parser, LEXEME_COLON, "a colon", NULL))
        return;
    const Lexeme second = parser->next;
    if (!lexeme_is_symbol(&second)) {
        parser_unexpected(parser, "the token that may replace the first");
        return;
    }
    oracle.to = parse_terminal(parser);
    oracle.location = draft_span(draft, start);
    const char *before = fixed_text(draft, oracle.from, &first);
    const char *after = fixed_text(draft, oracle.to, &second);
    if (before && after && strcmp(before, after) != 0)
        diagnose_error(draft->diagnostics, oracle.location,
                       "an oracle cannot change the input, so '%s' cannot become '%s'", before,
                       after);
    Lexeme code;
    if (!parser_accept(parser, LEXEME_PROLOGUE, &code) &&
        !parser_expect(parser, LEXEME_CODE, "code in braces", &code))
        return;
    oracle.code = lexeme_code(draft, &code);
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

static int parse_node(Parser *parser) {
    Draft *draft = parser->draft;
    Lexeme name;
    if (!parser_expect(parser, LEXEME_NAME, "the name of a node", &name))
        return NO_TREE_NODE;
    bool added = false;
    const int node = intern_name(draft, &draft->extensions.node_names, name.inner, &added);
    if (added)
        VECTOR_PUSH(&draft->extensions.node_locations, name.inner);
    return node;
}

bool parse_tree_action(Parser *parser, TreeAction *tree) {
    Draft *draft = parser->draft;
    Lexeme arrow, name;
    if (!parser_accept(parser, LEXEME_ARROW, &arrow))
        return false;
    if (tree_action_builds(*tree))
        diagnose_error(draft->diagnostics, arrow.location, "there is already a => for this");
    if (!draft->extensions.tree_location.length)
        draft->extensions.tree_location = arrow.location;
    draft->extensions.used = true;
    if (!parser_accept_directive(parser, "%map"))
        tree->node = parse_node(parser);
    else if (parser_expect(parser, LEXEME_NAME, "the name of a map", &name))
        tree->map = map_named(draft, name.inner);
    return true;
}

static void parse_map(Parser *parser) {
    Draft *draft = parser->draft;
    Lexeme name;
    if (!parser_expect(parser, LEXEME_RULE_START, "a name and a colon after %map", &name))
        return;
    const int map = map_named(draft, name.inner);
    if (draft->extensions.maps.items[map].defined)
        diagnose_error(draft->diagnostics, name.inner, "there is already a map of this name");
    draft->extensions.maps.items[map] = (DraftMap){name.inner, true};
    do {
        if (!at_subtoken(parser)) {
            parser_unexpected(parser, "a subtoken, such as op.'+'");
            return;
        }
        const Location start = parser->next.location;
        MapEntry entry = {map, parse_terminal(parser).subtoken, NO_TREE_NODE, {0}};
        entry.location = draft_span(draft, start);
        if (!parser_expect(parser, LEXEME_ARROW, "=> and a node", NULL))
            return;
        entry.node = parse_node(parser);
        VECTOR_PUSH(&draft->extensions.map_entries, entry);
    } while (parser_accept(parser, LEXEME_BAR, NULL));
}

bool parse_extension_declaration(Parser *parser) {
    const Location start = parser->next.location;
    if (parser_accept_directive(parser, "%generic"))
        parse_generic(parser);
    else if (parser_accept_directive(parser, "%oracle"))
        parse_oracle(parser, start);
    else if (parser_accept_directive(parser, "%map"))
        parse_map(parser);
    else
        return false;
    return parser->draft->extensions.used = true;
}
