/* The declarations that may also stand among the rules: those about symbols, %code and %union. */
#include "core/read/draft.h"

static const char *accept_tag(Draft *draft, const char *current) {
    Lexeme tag;
    if (!draft_accept(draft, LEXEME_TAG, &tag))
        return current;
    const char *type = draft_text(draft, tag.inner);
    if (!*type || strcmp(type, "*") == 0)
        diagnose_error(draft->diagnostics, tag.location,
                       "<%s> has a meaning only in %%destructor and %%printer", type);
    if (!lexeme_is_symbol(&draft->next))
        draft_unexpected(draft, "a symbol after the <tag>");
    return type;
}

static void accept_code_number(Draft *draft, int id) {
    Lexeme number;
    if (draft_accept(draft, LEXEME_NUMBER, &number))
        symbols_set_code(draft, id, number.value, number.location);
}

static void declare_token(Draft *draft, int id, const Lexeme *name) {
    symbols_set_class(draft, id, CLASS_TOKEN, name->location);
    if (name->kind == LEXEME_STRING) {
        diagnose_error(draft->diagnostics, name->location,
                       "an alias follows the name of its token, as in %%token PLUS \"+\"");
        return;
    }
    if (draft->symbols.items[id].declared)
        diagnose_warning(draft->diagnostics, "other", name->location, "%s is declared again",
                         draft->symbols.items[id].symbol.name);
    symbols_declare(draft, id, name->location);
    accept_code_number(draft, id);
    Lexeme alias;
    if (draft_accept(draft, LEXEME_STRING, &alias))
        symbols_set_alias(draft, id, &alias);
    TreeAction *tree = &draft_symbol(draft, id)->tree;
    if (parse_tree_action(draft, tree) && draft_resolve(draft, id) <= SYMBOL_UNDEFINED)
        diagnose_error(draft->diagnostics, name->location, "this token cannot have a node");
}

/* In Bison's numbering, a %nterm that follows a symbol's first rule moves the symbol. */
static void declare_nonterminal(Draft *draft, int id, Location location) {
    symbols_set_class(draft, id, CLASS_NONTERMINAL, location);
    DraftSymbol *symbol = draft_symbol(draft, id);
    if (symbol->class == CLASS_NONTERMINAL && !symbol->nterm_offset)
        symbol->nterm_offset = location.offset;
}

static void parse_ranked_token(Draft *draft, const char *type, Precedence precedence) {
    const Location start = draft->next.location;
    const Terminal terminal = parse_terminal(draft);
    precedence.location = draft_span(draft, start);
    symbols_set_type(draft, terminal.token, type, precedence.location);
    symbols_set_class(draft, terminal.token, CLASS_TOKEN, precedence.location);
    symbols_set_precedence(draft, terminal, precedence);
    if (terminal.subtoken == NO_SUBTOKEN)
        accept_code_number(draft, terminal.token);
}

/* Reads "<tag> a b <tag> c". Tokens get `precedence`, if it has a level. */
static void parse_symbol_list(Draft *draft, SymbolClass class, Precedence precedence) {
    if (!lexeme_is_symbol(&draft->next) && draft->next.kind != LEXEME_TAG)
        draft_unexpected(draft, "a symbol");
    for (const char *type = accept_tag(draft, NULL); lexeme_is_symbol(&draft->next);
         type = accept_tag(draft, type)) {
        if (precedence.level) {
            parse_ranked_token(draft, type, precedence);
            continue;
        }
        const Lexeme name = draft_advance(draft);
        const int id = symbols_of_lexeme(draft, &name);
        symbols_set_type(draft, id, type, name.location);
        if (class == CLASS_TOKEN)
            declare_token(draft, id, &name);
        else if (class == CLASS_NONTERMINAL)
            declare_nonterminal(draft, id, name.location);
    }
}

static bool parse_level(Draft *draft) {
    static const struct {
        const char *name;
        Associativity associativity;
    } KINDS[] = {{"%left", ASSOC_LEFT},         {"%right", ASSOC_RIGHT},
                 {"%nonassoc", ASSOC_NONASSOC}, {"%binary", ASSOC_NONASSOC},
                 {"%noassoc", ASSOC_NONASSOC},  {"%precedence", ASSOC_NONE}};
    const Location start = draft->next.location;
    for (int i = 0; i < COUNT_OF(KINDS); i++) {
        if (!draft_accept_directive(draft, KINDS[i].name))
            continue;
        if (KINDS[i].associativity == ASSOC_NONE)
            draft_warn_not_posix(draft, start, KINDS[i].name);
        draft_accept(draft, LEXEME_COLON, NULL);
        parse_symbol_list(draft, CLASS_TOKEN,
                          (Precedence){draft->levels.count + 1, KINDS[i].associativity, start});
        VECTOR_PUSH(&draft->levels, draft_span(draft, start));
        return true;
    }
    return false;
}

static TagCode *tag_code(Draft *draft, Location tag) {
    const int id =
        interner_add(&draft->tags, draft->scanner.text + tag.offset, (size_t)tag.length, NULL);
    if (id == draft->tag_codes.count)
        VECTOR_PUSH(&draft->tag_codes, (TagCode){0});
    return &draft->tag_codes.items[id];
}

static void parse_handler(Draft *draft, bool is_printer) {
    Lexeme braces;
    if (!draft_expect(draft, LEXEME_CODE, "code in braces", &braces))
        return;
    Code code = draft_code(draft, &braces);
    references_resolve(draft, &code, NULL);
    if (!lexeme_is_symbol(&draft->next) && draft->next.kind != LEXEME_TAG)
        draft_unexpected(draft, "a symbol or a <tag>");
    while (lexeme_is_symbol(&draft->next) || draft->next.kind == LEXEME_TAG) {
        const Lexeme owner = draft_advance(draft);
        Code *slot = NULL;
        if (owner.kind == LEXEME_TAG) {
            TagCode *tag = tag_code(draft, owner.inner);
            slot = is_printer ? &tag->printer : &tag->destructor;
        } else {
            Symbol *symbol = &draft_symbol(draft, symbols_of_lexeme(draft, &owner))->symbol;
            slot = is_printer ? &symbol->printer : &symbol->destructor;
        }
        symbols_set_handler(draft, slot, code, is_printer ? "%printer" : "%destructor",
                            owner.location);
    }
}

static void parse_start(Draft *draft) {
    if (!lexeme_is_symbol(&draft->next))
        draft_unexpected(draft, "the start symbol");
    while (lexeme_is_symbol(&draft->next)) {
        const Lexeme name = draft_advance(draft);
        const int id = symbols_of_lexeme(draft, &name);
        VECTOR_PUSH(&draft->starts, (DraftMention){id, {name.location, NULL}, false});
    }
}

static void parse_named_block(Draft *draft, BlockKind kind) {
    Lexeme name, braces;
    const bool named = draft_accept(draft, LEXEME_NAME, &name);
    const char *text = named ? draft_text(draft, name.inner) : NULL;
    if (named && kind == BLOCK_UNION)
        settings_add(draft, (Setting){"api.value.union.name", text, VALUE_KEYWORD, name.location});
    if (draft_expect(draft, LEXEME_CODE, "code in braces", &braces))
        VECTOR_PUSH(&draft->blocks, (Block){kind, text, draft_code(draft, &braces)});
    draft->typed |= kind == BLOCK_UNION;
}

static bool parse_posix_declaration(Draft *draft) {
    if (draft_accept_directive(draft, "%token") || draft_accept_directive(draft, "%term"))
        parse_symbol_list(draft, CLASS_TOKEN, (Precedence){0});
    else if (draft_accept_directive(draft, "%type"))
        parse_symbol_list(draft, CLASS_UNKNOWN, (Precedence){0});
    else if (draft_accept_directive(draft, "%start"))
        parse_start(draft);
    else if (draft_accept_directive(draft, "%union"))
        parse_named_block(draft, BLOCK_UNION);
    else
        return parse_level(draft);
    return true;
}

bool parse_symbol_declaration(Draft *draft) {
    const Location start = draft->next.location;
    if (parse_posix_declaration(draft))
        return true;
    if (draft_accept_directive(draft, "%nterm"))
        parse_symbol_list(draft, CLASS_NONTERMINAL, (Precedence){0});
    else if (draft_accept_directive(draft, "%destructor"))
        parse_handler(draft, false);
    else if (draft_accept_directive(draft, "%printer"))
        parse_handler(draft, true);
    else if (draft_accept_directive(draft, "%code"))
        parse_named_block(draft, BLOCK_CODE);
    else if (draft_accept_directive(draft, "%default-prec"))
        draft->no_default_precedence = false;
    else if (draft_accept_directive(draft, "%no-default-prec"))
        draft->no_default_precedence = true;
    else if (!parse_extension_declaration(draft))
        return false;
    draft_warn_not_posix(draft, start, draft_text(draft, start));
    return true;
}
