#include "core/emit/describe.h"
#include "core/emit/literals.h"

static const char *macro_of(Emitter *emitter, const char *text) {
    Buffer macro = {0};
    macro_name(&macro, text);
    return emitter_keep(emitter, &macro);
}

const char *emitter_include(Emitter *emitter, const char *path) {
    bool is_bare = *path && *path != '"' && *path != '<';
    return is_bare ? arena_printf(emitter->arena, "\"%s\"", path) : path;
}

const char *emitter_guard(Emitter *emitter, const char *path) {
    const char *prefix = record_find(emitter->model, "prefix")->text;
    return macro_of(emitter, arena_printf(emitter->arena, "YY_%s_%s_INCLUDED",
                                          macro_of(emitter, prefix), path));
}

static void describe_header(Emitter *emitter) {
    const char *path = emitter->options->header_path;
    if (!path)
        return;
    emitter_need(emitter, "header", "a header file", NOWHERE);
    record_text(emitter->model, "guard", emitter_guard(emitter, path));
    /* A parser in C holds a copy of its header instead. */
    const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    const char *include =
        setting_or(emitter->grammar, "api.header.include", emitter->is_class ? name : "");
    record_text(emitter->model, "header_include", emitter_include(emitter, include));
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
    describe_header(emitter);
    if (strcmp(prefix, "yy") == 0)
        return macro_prefix;
    emitter_need(emitter, "prefix", "a prefix other than yy", NOWHERE);
    static const char *const externals[] = {"lex",   "parse", "error", "debug",
                                            "nerrs", "char",  "lval",  "lloc"};
    enum { PURE_EXTERNALS = 5 };
    int count = emitter->is_class                      ? 1
                : setting_enabled(grammar, "api.pure") ? PURE_EXTERNALS
                                                       : COUNT_OF(externals);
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
    emitter->is_variant = type && !is_named_type && strcmp(type->value, "variant") == 0;
    emitter_need_setting(emitter, emitter->is_variant ? "variant" : "types", type);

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
    const char *ahead = emitter->is_class ? "yyla.value" : "yylval";
    record_text(emitter->model, "lval", ahead);
    emitter_attribute(emitter, "v", emitter->is_class ? "value_type" : "YYSTYPE", ahead, "yyval");
}

static const Reference *location_in(Code code, const Reference *earlier) {
    for (int i = 0; !earlier && i < code.reference_count; i++)
        if (code.references[i].is_location)
            return &code.references[i];
    return earlier;
}

bool grammar_locations(const Grammar *grammar, Location *where) {
    const Setting *setting = grammar_setting(grammar, "%locations");
    const Reference *use = NULL;
    for (RuleId rule = 0; rule < grammar->rule_count; rule++)
        use = location_in(grammar->rules[rule].action, use);
    for (const Symbol *symbol = grammar->symbols; symbol < grammar->symbols + grammar->symbol_count;
         symbol++)
        use = location_in(symbol->maker,
                          location_in(symbol->printer, location_in(symbol->destructor, use)));
    for (int i = 0; i < grammar->declarations->block_count; i++)
        use = location_in(grammar->declarations->blocks[i].code, use);
    if (where && (setting || use))
        *where = setting ? setting->location : use->location;
    return setting || use;
}

static void describe_locations(Emitter *emitter) {
    const char *type = emitter->is_class ? "location_type" : "YYLTYPE";
    const char *ahead = emitter->is_class ? "yyla.location" : "yylloc";
    record_text(emitter->model, "lloc", ahead);
    Location where = NOWHERE;
    if (!grammar_locations(emitter->grammar, &where))
        return;
    emitter_need(emitter, "locations", "%locations", where);
    record_text(emitter->model, "location_type",
                setting_or(emitter->grammar, "api.location.type", ""));
    record_text(emitter->model, "location_name", type);
    emitter_attribute(emitter, "l", type, ahead, "yyloc");
}

void describe_interface(Emitter *emitter) {
    const char *macro_prefix = describe_prefixes(emitter);
    describe_value_type(emitter, macro_prefix);
    describe_locations(emitter);
}
