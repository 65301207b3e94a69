/* Which %define variables and directives a generated parser can follow. */
#include "core/emit/describe.h"
#include "core/emit/literals.h"
#include "core/grammar/suggestion.h"

#include <strings.h>

#define BOOLEAN "true, false"

/* `values` is a list of the keywords allowed, or one of these. The reader checks the values that
 * shape the machine. */
static const char ANY[] = "", IDENTIFIER[] = "the start of a C identifier";

static const struct {
    const char *name, *values;
} VARIABLES[] = {
    {"api.filename.type", ANY},
    {"api.header.include", ANY},
    {"api.location.file", ANY},
    {"api.location.include", ANY},
    {"api.location.type", ANY},
    {"api.namespace", ANY},
    {"api.parser.class", IDENTIFIER},
    {"api.prefix", IDENTIFIER},
    {"api.pure", BOOLEAN ", full"},
    {"api.push-pull", "pull, push, both"},
    {"api.symbol.prefix", IDENTIFIER},
    {"api.token.constructor", BOOLEAN},
    {"api.token.prefix", IDENTIFIER},
    {"api.token.raw", BOOLEAN},
    {"api.tree.result", ANY},
    {"api.value.automove", BOOLEAN},
    {"api.value.type", ANY},
    {"api.value.union.name", IDENTIFIER},
    {"cex.timeout", ANY},
    {"define_location_comparison", BOOLEAN},
    {"lr.default-reduction", ANY},
    {"lr.keep-unreachable-state", BOOLEAN},
    {"lr.type", ANY},
    {"parse.assert", BOOLEAN},
    {"parse.error", "simple, verbose, detailed, custom"},
    {"parse.lac", "none, full"},
    {"parse.lac.es-capacity-initial", ANY},
    {"parse.recovery", ANY},
    {"parse.repair.window", ANY},
    {"parse.trace", BOOLEAN},
    {"%name-prefix", IDENTIFIER},
};

#define GLR "GLR parsers"

/* A NULL value stands for any. */
static const struct {
    const char *name, *value, *feature;
} REFUSALS[] = {
    {"%glr-parser", NULL, GLR},
    {"%nondeterministic-parser", NULL, GLR},
    {"%dprec", NULL, GLR},
    {"%merge", NULL, GLR},
    {"%?", NULL, GLR},
    {"%skeleton", "glr.c", GLR},
    {"%skeleton", "glr.cc", GLR},
    {"%skeleton", "glr2.cc", GLR},
    {"%skeleton", "lalr1.java", "Java parsers"},
    {"%language", "java", "Java parsers"},
    {"api.package", NULL, "Java parsers"},
    {"%skeleton", "lalr1.d", "D parsers"},
    {"%language", "d", "D parsers"},
    {"%start", NULL, "parsers with several start symbols"},
};

const Setting *setting_enabled(const Grammar *grammar, const char *name) {
    const Setting *setting = grammar_setting(grammar, name);
    return setting && strcmp(setting->value, "false") != 0 ? setting : NULL;
}

const Setting *setting_equal(const Grammar *grammar, const char *name, const char *value) {
    const Setting *setting = grammar_setting(grammar, name);
    return setting && strcmp(setting->value, value) == 0 ? setting : NULL;
}

const Setting *setting_push(const Grammar *grammar) {
    return setting_equal(grammar, "api.push-pull", "pull")
               ? NULL
               : grammar_setting(grammar, "api.push-pull");
}

const char *setting_or(const Grammar *grammar, const char *name, const char *otherwise) {
    const Setting *setting = grammar_setting(grammar, name);
    return setting ? setting->value : otherwise;
}

static bool refuse(const Setting *setting, Diagnostics *diagnostics) {
    bool names_a_type =
        setting->form == VALUE_BRACED && strcmp(setting->name, "api.value.type") == 0;
    for (int i = 0; i < COUNT_OF(REFUSALS) && !names_a_type; i++) {
        const char *value = REFUSALS[i].value;
        if (strcmp(setting->name, REFUSALS[i].name) != 0 ||
            (value && strcasecmp(setting->value, value) != 0))
            continue;
        diagnose_error(diagnostics, setting->location,
                       "%s%s%s%s is for %s, which ltyacc does not generate",
                       setting->name[0] == '%' ? "" : "%define ", setting->name, value ? " " : "",
                       value ? setting->value : "", REFUSALS[i].feature);
        return true;
    }
    return false;
}

static bool is_allowed(const char *value, const char *values) {
    size_t length = strlen(value);
    if (values == ANY)
        return true;
    if (values == IDENTIFIER)
        return length == 0 || is_c_identifier(value);
    if (length == 0)
        return strncmp(values, BOOLEAN, strlen(BOOLEAN)) == 0;
    for (const char *at = values; *at; at += strspn(at, ", ")) {
        size_t word = strcspn(at, ",");
        if (word == length && strncmp(at, value, length) == 0)
            return true;
        at += word;
    }
    return false;
}

static void check_variable(const Setting *setting, Diagnostics *diagnostics) {
    Suggester suggester = suggester_for(setting->name);
    for (int i = 0; i < COUNT_OF(VARIABLES); i++) {
        const char *values = VARIABLES[i].values;
        if (strcmp(setting->name, VARIABLES[i].name) != 0) {
            suggester_offer(&suggester, VARIABLES[i].name);
            continue;
        }
        if (!is_allowed(setting->value, values))
            diagnose_error(diagnostics, setting->location, "%s cannot be \"%s\"; it must be %s%s",
                           setting->name, setting->value,
                           values == IDENTIFIER ? "" : "one of: ", values);
        return;
    }
    if (setting->name[0] == '%')
        return;
    diagnose_error(diagnostics, setting->location, "unknown %%define variable %s%s%s%s",
                   setting->name, suggester.best ? "; did you mean " : "",
                   suggester.best ? suggester.best : "", suggester.best ? "?" : "");
}

/* The built-in skeleton of a language, or NULL. */
static const char *builtin_for(const char *language) {
    static const char *const names[] = {"c", "c++", "python"};
    for (int i = 0; i < COUNT_OF(names); i++)
        if (strcasecmp(language, names[i]) == 0)
            return names[i];
    return NULL;
}

static void check_language(const Grammar *grammar, Diagnostics *diagnostics) {
    const Setting *language = grammar_setting(grammar, "%language");
    if (language && !builtin_for(language->value))
        diagnose_error(
            diagnostics, language->location,
            "ltyacc has no skeleton for the language \"%s\"; it has C, C++ and Python, and "
            "--skeleton FILE takes your own",
            language->value);
}

static void check_value_type(const Grammar *grammar, const Block *union_block,
                             Diagnostics *diagnostics) {
    const Setting *type = grammar_setting(grammar, "api.value.type");
    if (!type)
        return;
    bool is_keyword = type->form != VALUE_BRACED;
    bool wants_block = is_keyword && strcmp(type->value, "union-directive") == 0;
    if (!*type->value || (is_keyword && !wants_block && strcmp(type->value, "union") != 0 &&
                          strcmp(type->value, "variant") != 0))
        diagnose_error(
            diagnostics, type->location,
            "api.value.type must be union, union-directive, variant or a type in braces");
    else if (union_block && !wants_block)
        diagnose_error(diagnostics, type->location,
                       "api.value.type and %%union cannot be used together");
    else if (!union_block && wants_block)
        diagnose_error(diagnostics, type->location,
                       "api.value.type union-directive needs a %%union");
}

static void check_location_file(const Grammar *grammar, Diagnostics *diagnostics) {
    const Setting *file = grammar_setting(grammar, "api.location.file");
    if (file && (file->form == VALUE_KEYWORD ? strcmp(file->value, "none") != 0 : !*file->value))
        diagnose_error(diagnostics, file->location,
                       "api.location.file must be none, or a file's name in double quotes");
}

/* Returns a %union, if there is one. */
static const Block *check_blocks(const Declarations *declarations, Diagnostics *diagnostics) {
    const Block *union_block = NULL;
    for (int i = 0; i < declarations->block_count; i++) {
        const Block *block = &declarations->blocks[i];
        if (block->kind == BLOCK_UNION)
            union_block = block;
        if (block->kind == BLOCK_CODE && block->name &&
            !is_allowed(block->name, "top, requires, provides, pre-printer, post-printer"))
            diagnose_error(diagnostics, (Location){block->code.location.offset, 0},
                           "unknown %%code qualifier %s; there are top, requires and provides",
                           block->name);
    }
    return union_block;
}

void emit_check_settings(const Grammar *grammar, Diagnostics *diagnostics) {
    const Declarations *declarations = grammar->declarations;
    bool refused = false;
    for (int i = 0; i < declarations->setting_count; i++)
        refused |= refuse(&declarations->settings[i], diagnostics);
    if (refused) /* the rest may well be right for that kind of parser */
        return;
    for (int i = 0; i < declarations->setting_count; i++)
        check_variable(&declarations->settings[i], diagnostics);
    check_language(grammar, diagnostics);
    check_location_file(grammar, diagnostics);
    check_value_type(grammar, check_blocks(declarations, diagnostics), diagnostics);
}

const char *emit_skeleton_name(const Grammar *grammar) {
    const char *builtin = builtin_for(setting_or(grammar, "%language", "c"));
    const char *name = setting_or(grammar, "%skeleton", builtin ? builtin : "c");
    return strcmp(name, "yacc.c") == 0 ? "c" : strcmp(name, "lalr1.cc") == 0 ? "c++" : name;
}
