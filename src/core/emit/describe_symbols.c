#include "core/emit/describe.h"
#include "core/emit/literals.h"

enum { EMPTY_CODE = -2 };

/* Of $end, error and $undefined, after "YY". */
static const char *const BUILTIN_NAMES[] = {"EOF", "error", "UNDEF"};

static const char *add_token(Emitter *emitter, const char *start, const char *rest, int code) {
    const char *prefix = setting_or(emitter->grammar, "api.token.prefix", "");
    Record *token = record_append(emitter->model, "tokens");
    const char *name = arena_printf(emitter->arena, "%s%s%s", prefix, start, rest);
    record_text(token, "name", name);
    record_number(token, "code", code);
    return name;
}

static void add_builtin_token(Emitter *emitter, const char *rest, int code) {
    const char *name = add_token(emitter, record_find(emitter->model, "PREFIX")->text, rest, code);
    if (strncmp(name, "YY", 2) != 0 || strcmp(name + 2, rest) != 0)
        record_text(record_append(emitter->model, "renamed_tokens"), "name", rest);
}

/* The token's identifier, if the user's code can call it that and it is not a built-in one. */
static const char *own_identifier(const Grammar *grammar, SymbolId id) {
    const char *identifier = grammar->symbols[id].identifier;
    if (id == SYMBOL_ERROR || !is_c_identifier(identifier))
        return NULL;
    for (int i = 0; i < COUNT_OF(BUILTIN_NAMES) && strncmp(identifier, "YY", 2) == 0; i++)
        if (strcmp(identifier + 2, BUILTIN_NAMES[i]) == 0)
            return NULL;
    return identifier;
}

/* The functions make_NAME of a class. */
static void add_maker(Emitter *emitter, const char *start, const char *rest, SymbolId id) {
    if (!emitter->is_variant)
        return;
    Record *maker = record_append(emitter->model, "makers");
    record_text(maker, "name", arena_printf(emitter->arena, "%s%s", start, rest));
    record_text(maker, "type", emitter->grammar->symbols[id].type);
    record_number(maker, "symbol", id);
}

static void describe_token(Emitter *emitter, SymbolId id) {
    const Symbol *symbol = &emitter->grammar->symbols[id];
    if (id <= SYMBOL_UNDEFINED) {
        add_builtin_token(emitter, BUILTIN_NAMES[id], symbol->code);
        add_maker(emitter, record_find(emitter->model, "PREFIX")->text, BUILTIN_NAMES[id], id);
    }
    if (!own_identifier(emitter->grammar, id))
        return;
    add_maker(emitter, "", symbol->identifier, id);
    const char *name = add_token(emitter, "", symbol->identifier, symbol->code);
    if (emitter->types_are_c && symbol->type) {
        Record *member = record_append(emitter->model, "union_members");
        record_text(member, "type", symbol->type);
        record_text(member, "name", name);
    }
}

static void describe_tokens(Emitter *emitter) {
    const Grammar *grammar = emitter->grammar;
    Record *model = emitter->model;
    record_text(model, "token_prefix", setting_or(grammar, "api.token.prefix", ""));
    /* Macros would rewrite the members of YYSTYPE, which then bear the tokens' names. */
    record_number(model, "token_macros", emitter->options->token_macros && !emitter->types_are_c);
    record_number(model, "error_code", grammar->symbols[SYMBOL_ERROR].code);
    record_number(model, "undefined_code", grammar->symbols[SYMBOL_UNDEFINED].code);
    add_builtin_token(emitter, "EMPTY", EMPTY_CODE);
    for (SymbolId token = 0; token < grammar->token_count; token++)
        describe_token(emitter, token);
}

static void add_kind(Emitter *emitter, const char *name, SymbolId symbol) {
    Record *kind = record_append(emitter->model, "symbol_kinds");
    record_text(kind, "name", name);
    record_number(kind, "number", symbol);
}

static void describe_kinds(Emitter *emitter) {
    const Grammar *grammar = emitter->grammar;
    record_text(emitter->model, "symbol_prefix",
                setting_or(grammar, "api.symbol.prefix", emitter->is_class ? "S_" : "YYSYMBOL_"));
    for (SymbolId id = 0; id < grammar->symbol_count; id++) {
        if (id <= SYMBOL_UNDEFINED)
            add_kind(emitter, arena_printf(emitter->arena, "YY%s", BUILTIN_NAMES[id]), id);
        if (own_identifier(grammar, id))
            add_kind(emitter, own_identifier(grammar, id), id);
        else if (id == grammar->token_count)
            add_kind(emitter, "YYACCEPT", id);
        else if (id > SYMBOL_UNDEFINED)
            add_kind(emitter, arena_printf(emitter->arena, "%d_", id), id);
    }
}

static const char *spelling_of(const Grammar *grammar, SymbolId id) {
    const char *name = grammar->symbols[id].name;
    if (id > SYMBOL_UNDEFINED || name[0] != '$')
        return name;
    return id == SYMBOL_END ? "\"end of file\"" : "\"invalid token\"";
}

/* The aliases written _("..."), and with them the parser's own names for tokens. The messages of
 * LR(1) recovery have room only for the names as they are. */
static void describe_translations(Emitter *emitter) {
    const Grammar *grammar = emitter->grammar;
    bool has_any = false;
    for (SymbolId id = 0; id < grammar->token_count; id++)
        has_any |= grammar->symbols[id].is_translatable;
    if (!has_any || setting_equal(grammar, "parse.recovery", "lr1"))
        return;
    for (SymbolId id = 0; id < grammar->token_count; id++) {
        const Symbol *symbol = &grammar->symbols[id];
        if (!symbol->is_translatable && (id > SYMBOL_UNDEFINED || symbol->alias))
            continue;
        Record *translated = record_append(emitter->model, "translated");
        record_number(translated, "symbol", id);
        record_text(translated, "label", symbol_label(grammar, id, false));
    }
}

void describe_symbols(Emitter *emitter) {
    const Grammar *grammar = emitter->grammar;
    bool is_verbose = setting_equal(grammar, "parse.error", "verbose");
    int longest = 0;
    for (SymbolId id = 0; id < grammar->symbol_count; id++) {
        Record *symbol = record_append(emitter->model, "symbols");
        const char *label = symbol_label(grammar, id, is_verbose);
        record_text(symbol, "name", spelling_of(grammar, id));
        record_text(symbol, "label", label);
        if (grammar_is_token(grammar, id))
            longest = int_max(longest, (int)strlen(label));
    }
    record_number(emitter->model, "longest_label", longest);
    describe_tokens(emitter);
    emitter_need_setting(emitter, "token_table", grammar_setting(grammar, "%token-table"));
    record_number(emitter->model, "raw_names", is_verbose);
    bool has_names = !is_verbose && !setting_equal(grammar, "parse.error", "simple") &&
                     grammar_setting(grammar, "parse.error");
    if (has_names)
        describe_translations(emitter);
    /* Other parsers are spared these two, which are large, unless their code asks for them. */
    bool wants_names = emitter->is_class || strstr(grammar->source->text, "yysymbol_") != NULL;
    record_number(emitter->model, "names", has_names || is_verbose || wants_names);
    if (has_names || wants_names || grammar_setting(grammar, "api.symbol.prefix") ||
        strstr(grammar->source->text, "YYSYMBOL_"))
        describe_kinds(emitter);
}
