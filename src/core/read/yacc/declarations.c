/* The declarations that may also stand among the rules: those about symbols, %code and %union. */
#include "core/read/yacc/parser.h"

static const char *accept_tag(Parser *parser, const char *current) {
    Lexeme tag;
    if (!parser_accept(parser, LEXEME_TAG, &tag))
        return current;
    const char *type = draft_text(parser->draft, tag.inner);
    if (!*type || strcmp(type, "*") == 0)
        diagnose_error(parser->draft->diagnostics, tag.location,
                       "<%s> has a meaning only in %%destructor, %%printer and %%error-token",
                       type);
    if (!lexeme_is_symbol(&parser->next))
        parser_unexpected(parser, "a symbol after the <tag>");
    return type;
}

static void accept_code_number(Parser *parser, int id) {
    Lexeme number;
    if (parser_accept(parser, LEXEME_NUMBER, &number))
        symbols_set_code(parser->draft, id, number.value, number.location);
}

static void declare_token(Parser *parser, int id, const Lexeme *name) {
    Draft *draft = parser->draft;
    symbols_set_role(draft, id, ROLE_TOKEN, name->location);
    if (name->kind == LEXEME_STRING) {
        diagnose_error(draft->diagnostics, name->location,
                       "an alias follows the name of its token, as in %%token PLUS \"+\"");
        return;
    }
    if (draft->symbols.items[id].declared)
        diagnose_warning(draft->diagnostics, "other", name->location, "%s is declared again",
                         draft->symbols.items[id].symbol.name);
    symbols_declare(draft, id, name->location);
    accept_code_number(parser, id);
    Lexeme alias;
    if (parser_accept(parser, LEXEME_STRING, &alias))
        lexeme_make_alias(draft, id, &alias);
    TreeAction *tree = &draft_symbol(draft, id)->tree;
    if (parse_tree_action(parser, tree) && draft_resolve(draft, id) <= SYMBOL_UNDEFINED)
        diagnose_error(draft->diagnostics, name->location, "this token cannot have a node");
}

/* In Bison's numbering, a %nterm that follows a symbol's first rule moves the symbol. */
static void declare_nonterminal(Draft *draft, int id, Location location) {
    symbols_set_role(draft, id, ROLE_NONTERMINAL, location);
    DraftSymbol *symbol = draft_symbol(draft, id);
    if (symbol->role == ROLE_NONTERMINAL && !symbol->nterm_offset)
        symbol->nterm_offset = location.offset;
}

static void parse_ranked_token(Parser *parser, const char *type, Precedence precedence) {
    Draft *draft = parser->draft;
    const Location start = parser->next.location;
    const Terminal terminal = parse_terminal(parser);
    precedence.location = draft_span(draft, start);
    symbols_set_type(draft, terminal.token, type, precedence.location);
    symbols_set_role(draft, terminal.token, ROLE_TOKEN, precedence.location);
    symbols_set_precedence(draft, terminal, precedence);
    if (terminal.subtoken == NO_SUBTOKEN)
        accept_code_number(parser, terminal.token);
}

/* Reads "<tag> a b <tag> c". Tokens get `precedence`, if it has a level. */
static void parse_symbol_list(Parser *parser, SymbolRole role, Precedence precedence) {
    Draft *draft = parser->draft;
    if (!lexeme_is_symbol(&parser->next) && parser->next.kind != LEXEME_TAG)
        parser_unexpected(parser, "a symbol");
    for (const char *type = accept_tag(parser, NULL); lexeme_is_symbol(&parser->next);
         type = accept_tag(parser, type)) {
        if (precedence.level) {
            parse_ranked_token(parser, type, precedence);
            continue;
        }
        const Lexeme name = parser_advance(parser);
        const int id = lexeme_symbol(draft, &name);
        symbols_set_type(draft, id, type, name.location);
        if (role == ROLE_TOKEN)
            declare_token(parser, id, &name);
        else if (role == ROLE_NONTERMINAL)
            declare_nonterminal(draft, id, name.location);
    }
}

static bool parse_level(Parser *parser) {
    Draft *draft = parser->draft;
    static const struct {
        const char *name;
        Associativity associativity;
    } KINDS[] = {{"%left", ASSOC_LEFT},         {"%right", ASSOC_RIGHT},
                 {"%nonassoc", ASSOC_NONASSOC}, {"%binary", ASSOC_NONASSOC},
                 {"%noassoc", ASSOC_NONASSOC},  {"%precedence", ASSOC_NONE}};
    const Location start = parser->next.location;
    for (int i = 0; i < COUNT_OF(KINDS); i++) {
        if (!parser_accept_directive(parser, KINDS[i].name))
            continue;
        if (KINDS[i].associativity == ASSOC_NONE)
            warn_not_posix(draft, start, KINDS[i].name);
        parser_accept(parser, LEXEME_COLON, NULL);
        parse_symbol_list(parser, ROLE_TOKEN,
                          (Precedence){draft->levels.count + 1, KINDS[i].associativity, start});
        VECTOR_PUSH(&draft->levels, draft_span(draft, start));
        return true;
    }
    return false;
}

static TagCode *tag_code(Draft *draft, Location tag) {
    const int id = interner_add(&draft->tags, draft->text + tag.offset, (size_t)tag.length, NULL);
    if (id == draft->tag_codes.count)
        VECTOR_PUSH(&draft->tag_codes, (TagCode){0});
    return &draft->tag_codes.items[id];
}

typedef enum { HANDLER_DESTRUCTOR, HANDLER_PRINTER, HANDLER_MAKER } Handler;

static void parse_handler(Parser *parser, Handler handler) {
    static const char *const names[] = {"%destructor", "%printer", "%error-token"};
    Draft *draft = parser->draft;
    Lexeme braces;
    if (!parser_expect(parser, LEXEME_CODE, "code in braces", &braces))
        return;
    Code code = lexeme_code(draft, &braces);
    references_resolve(draft, &code, NULL);
    if (!lexeme_is_symbol(&parser->next) && parser->next.kind != LEXEME_TAG)
        parser_unexpected(parser, "a symbol or a <tag>");
    while (lexeme_is_symbol(&parser->next) || parser->next.kind == LEXEME_TAG) {
        const Lexeme owner = parser_advance(parser);
        Code *slot = NULL;
        if (owner.kind == LEXEME_TAG) {
            TagCode *tag = tag_code(draft, owner.inner);
            slot = (Code *[]){&tag->destructor, &tag->printer, &tag->maker}[handler];
        } else {
            Symbol *symbol = &draft_symbol(draft, lexeme_symbol(draft, &owner))->symbol;
            slot = (Code *[]){&symbol->destructor, &symbol->printer, &symbol->maker}[handler];
        }
        symbols_set_handler(draft, slot, code, names[handler], owner.location);
    }
}

/* A name with the colon after it comes as the start of a rule. */
static void parse_example(Parser *parser, Location start) {
    Draft *draft = parser->draft;
    VECTOR(const char *) symbols = {0};
    Lexeme last, message;
    while (lexeme_is_symbol(&parser->next))
        VECTOR_PUSH(&symbols, draft_text(draft, parser_advance(parser).location));
    const bool ends_in_name = parser_accept(parser, LEXEME_RULE_START, &last);
    if (ends_in_name)
        VECTOR_PUSH(&symbols, draft_text(draft, last.inner));
    if (symbols.count == 0)
        parser_unexpected(parser, "the tokens of an input that fails");
    else if ((ends_in_name ||
              parser_expect(parser, LEXEME_COLON, "a colon and the message", NULL)) &&
             parser_expect(parser, LEXEME_STRING, "the message in double quotes", &message))
        VECTOR_PUSH(&draft->examples,
                    (ErrorExample){ARENA_COPY(&draft->grammar->arena, symbols.items, symbols.count),
                                   symbols.count, lexeme_decode(draft, &message),
                                   draft_span(draft, start)});
    VECTOR_FREE(&symbols);
}

static void parse_start(Parser *parser) {
    if (!lexeme_is_symbol(&parser->next))
        parser_unexpected(parser, "the start symbol");
    while (lexeme_is_symbol(&parser->next)) {
        const Lexeme name = parser_advance(parser);
        const int id = lexeme_symbol(parser->draft, &name);
        VECTOR_PUSH(&parser->draft->starts, (DraftMention){id, {name.location, NULL}, false});
    }
}

static void parse_named_block(Parser *parser, BlockKind kind) {
    Draft *draft = parser->draft;
    Lexeme name, braces;
    const bool named = parser_accept(parser, LEXEME_NAME, &name);
    const char *text = named ? draft_text(draft, name.inner) : NULL;
    if (named && kind == BLOCK_UNION)
        settings_add(draft, (Setting){"api.value.union.name", text, VALUE_KEYWORD, name.location});
    if (parser_expect(parser, LEXEME_CODE, "code in braces", &braces))
        VECTOR_PUSH(&draft->blocks, (Block){kind, text, lexeme_code(draft, &braces)});
    draft->typed |= kind == BLOCK_UNION;
}

static bool parse_posix_declaration(Parser *parser) {
    if (parser_accept_directive(parser, "%token") || parser_accept_directive(parser, "%term"))
        parse_symbol_list(parser, ROLE_TOKEN, (Precedence){0});
    else if (parser_accept_directive(parser, "%type"))
        parse_symbol_list(parser, ROLE_UNKNOWN, (Precedence){0});
    else if (parser_accept_directive(parser, "%start"))
        parse_start(parser);
    else if (parser_accept_directive(parser, "%union"))
        parse_named_block(parser, BLOCK_UNION);
    else
        return parse_level(parser);
    return true;
}

bool parse_symbol_declaration(Parser *parser) {
    Draft *draft = parser->draft;
    const Location start = parser->next.location;
    if (parse_posix_declaration(parser))
        return true;
    if (parser_accept_directive(parser, "%nterm"))
        parse_symbol_list(parser, ROLE_NONTERMINAL, (Precedence){0});
    else if (parser_accept_directive(parser, "%destructor"))
        parse_handler(parser, HANDLER_DESTRUCTOR);
    else if (parser_accept_directive(parser, "%printer"))
        parse_handler(parser, HANDLER_PRINTER);
    else if (parser_accept_directive(parser, "%error-token"))
        parse_handler(parser, HANDLER_MAKER);
    else if (parser_accept_directive(parser, "%error"))
        parse_example(parser, start);
    else if (parser_accept_directive(parser, "%code"))
        parse_named_block(parser, BLOCK_CODE);
    else if (parser_accept_directive(parser, "%default-prec"))
        draft->no_default_precedence = false;
    else if (parser_accept_directive(parser, "%no-default-prec"))
        draft->no_default_precedence = true;
    else if (!parse_extension_declaration(parser))
        return false;
    warn_not_posix(draft, start, draft_text(draft, start));
    return true;
}
