#include "core/emit/describe.h"
#include "core/emit/literals.h"

static const char *macro_of(Emitter *emitter, const char *text) {
    Buffer macro = {0};
    macro_name(&macro, text);
    return emitter_keep(emitter, &macro);
}

static void describe_header(Emitter *emitter, const char *macro_prefix) {
    const char *path = emitter->options->header_path;
    if (!path)
        return;
    emitter_need(emitter, "header", "a header file", NOWHERE);
    const char *guard = arena_printf(emitter->arena, "YY_%s_%s_INCLUDED", macro_prefix, path);
    record_text(emitter->model, "guard", macro_of(emitter, guard));
    const char *include = setting_or(emitter->grammar, "api.header.include", "");
    bool is_bare = *include && *include != '"' && *include != '<';
    record_text(emitter->model, "header_include",
                is_bare ? arena_printf(emitter->arena, "\"%s\"", include) : include);
}

/* %name-prefix renames functions and variables; api.prefix renames types and macros too. Returns
 * the prefix of macros. */
static const char *describe_prefixes(Emitter *emitter) {
    const Grammar *grammar = emitter->grammar;
    Record *model = emitter->model;
    const char *type_prefix = setting_or(grammar, "api.prefix", "yy");
    const char *prefix = setting_or(grammar, "%name-prefix", type_prefix);
    const char *macro_prefix = macro_of(emitter, type_prefix);
    record_text(model, "prefix", prefix);
    record_text(model, "type_prefix", type_prefix);
    record_text(model, "PREFIX", macro_prefix);
    record_number(model, "api_prefix", strcmp(macro_prefix, "YY") != 0);
    describe_header(emitter, macro_of(emitter, prefix));
    if (strcmp(prefix, "yy") == 0)
        return macro_prefix;
    emitter_need(emitter, "prefix", "a prefix other than yy", NOWHERE);
    static const char *const externals[] = {"parse", "lex",  "error", "debug",
                                            "nerrs", "char", "lval",  "lloc"};
    enum { PURE_EXTERNALS = 5 };
    int count = setting_enabled(grammar, "api.pure") ? PURE_EXTERNALS : COUNT_OF(externals);
    for (int i = 0; i < count; i++)
        record_text(record_append(model, "externals"), "name", externals[i]);
    static const char *const of_push[] = {"pstate", "pstate_new", "pstate_delete", "push_parse",
                                          "pull_parse"};
    for (int i = 0; setting_push(grammar) && i < COUNT_OF(of_push); i++)
        record_text(record_append(model, "externals"), "name", of_push[i]);
    return macro_prefix;
}

const char *emitter_member(Emitter *emitter, const char *type) {
    if (!emitter->types_are_c)
        return type;
    bool is_new;
    int id = interner_add(&emitter->types, type, strlen(type), &is_new);
    const char *name = arena_printf(emitter->arena, "yytype_%d", id);
    if (is_new) {
        Record *member = record_append(emitter->model, "union_members");
        record_text(member, "type", type);
        record_text(member, "name", name);
    }
    return name;
}

static bool uses_tags(const Grammar *grammar) {
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++)
        if (grammar->symbols[symbol].type)
            return true;
    for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->rule_count; rule++)
        for (int i = 0; i < rule->action.reference_count; i++)
            if (rule->action.references[i].has_tag)
                return true;
    return false;
}

static void describe_value_type(Emitter *emitter, const char *macro_prefix) {
    const Grammar *grammar = emitter->grammar;
    const Setting *type = grammar_setting(grammar, "api.value.type");
    bool is_named_type = type && type->form == VALUE_BRACED;
    emitter->types_are_c = type && !is_named_type && strcmp(type->value, "union") == 0;
    emitter_need_setting(emitter, "types", type);

    const char *name = setting_or(grammar, "api.value.union.name",
                                  arena_printf(emitter->arena, "%sSTYPE", macro_prefix));
    bool is_union = false;
    for (SymbolId symbol = 0; emitter->types_are_c && symbol < grammar->symbol_count; symbol++) {
        if (grammar->symbols[symbol].type) {
            emitter_member(emitter, grammar->symbols[symbol].type);
            is_union = true;
        }
    }
    for (int i = 0; i < grammar->declarations->block_count; i++) {
        const Block *block = &grammar->declarations->blocks[i];
        if (block->kind == BLOCK_UNION) {
            emitter_need(emitter, "types", "%union", (Location){block->code.location.offset, 0});
            is_union = true;
        }
    }
    record_text(emitter->model, "union_name", is_union ? name : "");
    /* With <tags> but no %union, the grammar's own code declares the type. */
    const char *plain_type = !type && uses_tags(grammar) ? "" : "int";
    record_text(emitter->model, "value_type", is_named_type ? type->value : plain_type);
    emitter_attribute(emitter, "v", "YYSTYPE", "yylval", "yyval");
}

static const Reference *location_in(Code code, const Reference *earlier) {
    for (int i = 0; !earlier && i < code.reference_count; i++)
        if (code.references[i].is_location)
            return &code.references[i];
    return earlier;
}

/* An @ anywhere asks for locations, as %locations does. */
static void describe_locations(Emitter *emitter) {
    const Grammar *grammar = emitter->grammar;
    const Setting *setting = grammar_setting(grammar, "%locations");
    const Reference *use = NULL;
    for (RuleId rule = 0; rule < grammar->rule_count; rule++)
        use = location_in(grammar->rules[rule].action, use);
    for (const Symbol *symbol = grammar->symbols; symbol < grammar->symbols + grammar->symbol_count;
         symbol++)
        use = location_in(symbol->printer, location_in(symbol->destructor, use));
    for (int i = 0; i < grammar->declarations->block_count; i++)
        use = location_in(grammar->declarations->blocks[i].code, use);
    if (!setting && !use)
        return;
    emitter_need(emitter, "locations", "%locations", setting ? setting->location : use->location);
    record_text(emitter->model, "location_type", setting_or(grammar, "api.location.type", ""));
    record_text(emitter->model, "location_name", "YYLTYPE");
    emitter_attribute(emitter, "l", "YYLTYPE", "yylloc", "yyloc");
}

void describe_interface(Emitter *emitter) {
    const char *macro_prefix = describe_prefixes(emitter);
    record_text(emitter->model, "lval", "yylval");
    record_text(emitter->model, "lloc", "yylloc");
    describe_value_type(emitter, macro_prefix);
    describe_locations(emitter);
}
