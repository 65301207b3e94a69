#include "core/emit/describe.h"

#include <ctype.h>

/* On one line, without comments. */
static const char *tidy_declaration(Emitter *emitter, const char *text) {
    Buffer tidy = {0};
    for (bool gap = false; *text;) {
        if (isspace((unsigned char)*text)) {
            text++;
        } else if (text[0] == '/' && text[1] == '/') {
            text += strcspn(text, "\n");
        } else if (text[0] == '/' && text[1] == '*' && strstr(text + 2, "*/")) {
            text = strstr(text + 2, "*/") + 2;
        } else {
            buffer_repeat(&tidy, ' ', gap && tidy.length > 0);
            buffer_char(&tidy, *text++);
            gap = false;
            continue;
        }
        gap = true;
    }
    return emitter_keep(emitter, &tidy);
}

/* The last identifier before any array size or list of parameters; of length 0 if there is none. */
static const char *find_name(const char *declaration, size_t *name_length) {
    const char *name = declaration;
    size_t length = 0;
    for (const char *at = declaration; *at && *at != '[' && *at != '=' &&
                                       strncmp(at, ")(", 2) != 0 && strncmp(at, ") (", 3) != 0;) {
        if (*at == '<' && strrchr(at, '>')) /* the arguments of a template can be anything */
            at = strrchr(at, '>');
        const char *start = at;
        while (isalnum((unsigned char)*at) || *at == '_')
            at++;
        if (at == start) {
            at++;
        } else if (length && strncmp(start, "__attribute__", strlen("__attribute__")) == 0 &&
                   declaration[strlen(declaration) - 1] == ')') {
            break;
        } else if (!isdigit((unsigned char)*start)) {
            name = start;
            length = (size_t)(at - start);
        }
    }
    *name_length = length;
    return name;
}

static const char *declared_name(Emitter *emitter, const char *declaration) {
    size_t length;
    const char *name = find_name(declaration, &length);
    return arena_string(emitter->arena, name, length);
}

static bool declares_several(const char *declaration) {
    int depth = 0;
    for (const char *at = declaration; *at; at++) {
        depth += (strchr("([<", *at) != NULL) - (strchr(")]>", *at) != NULL);
        if (*at == ',' && depth == 0)
            return true;
    }
    return false;
}

/* Both lists have ", " before each entry. */
typedef struct {
    Buffer declarations, names;
} Parameters;

static void add_parameter(Parameters *list, const char *declaration, const char *name) {
    buffer_printf(&list->declarations, ", %s", declaration);
    buffer_printf(&list->names, ", %s", name);
}

static void add_declared(Emitter *emitter, BlockKind kind, Parameters *list, const char *records) {
    const Declarations *declarations = emitter->grammar->declarations;
    for (int i = 0; i < declarations->block_count; i++) {
        const Block *block = &declarations->blocks[i];
        if (block->kind != kind)
            continue;
        const char *declaration = tidy_declaration(emitter, block->code.text);
        const char *name = declared_name(emitter, declaration);
        if (records && !*name)
            diagnose_error(emitter->diagnostics, block->code.location,
                           "this parameter has no name");
        else if (records && kind == BLOCK_PARSE_PARAM && declares_several(declaration))
            diagnose_error(emitter->diagnostics, block->code.location,
                           "give each parameter its own braces, as in {int a} {int b}");
        add_parameter(list, declaration, name);
        if (records) {
            Record *parameter = record_append(emitter->model, records);
            record_text(parameter, "name", name);
            record_text(parameter, "declaration", declaration);
            emitter_need(emitter, "parameters",
                         kind == BLOCK_LEX_PARAM ? "%lex-param" : "%parse-param",
                         block->code.location);
        }
    }
}

static const char *joined(const char *list, const char *if_empty) {
    return *list ? list + strlen(", ") : if_empty;
}

static const char *leading(Emitter *emitter, Buffer *list) {
    const char *text = emitter_keep(emitter, list);
    return *text ? arena_printf(emitter->arena, "%s, ", joined(text, "")) : "";
}

/* A class keeps its parameters as members, so its constructor gives them other names. */
static void describe_constructor(Emitter *emitter) {
    const Field *parameters = record_find(emitter->model, "parameters");
    Buffer list = {0};
    for (const Record *item = parameters ? parameters->first : NULL; item; item = item->next) {
        const char *declaration = record_find(item, "declaration")->text;
        size_t length;
        const char *end = find_name(declaration, &length);
        end += length;
        buffer_printf(&list, ", %.*s_yyarg%s", (int)(end - declaration), declaration, end);
    }
    record_text(emitter->model, "constructor_parameters", joined(emitter_keep(emitter, &list), ""));
    record_text(emitter->model, "parameter_tail", "");
    record_text(emitter->model, "argument_tail", "");
}

/* The value and the location that a scanner fills in, where those are not globals. */
static void add_scanner_outputs(Emitter *emitter, Parameters *lex) {
    const Record *model = emitter->model;
    const char *macro_prefix = record_find(model, "PREFIX")->text;
    add_parameter(lex, arena_printf(emitter->arena, "%sSTYPE *", macro_prefix),
                  arena_printf(emitter->arena, "&%s", record_find(model, "lval")->text));
    if (field_is_true(record_find(model, "locations")))
        add_parameter(lex, arena_printf(emitter->arena, "%sLTYPE *", macro_prefix),
                      arena_printf(emitter->arena, "&%s", record_find(model, "lloc")->text));
}

void describe_calls(Emitter *emitter) {
    Record *model = emitter->model;
    const char *macro_prefix = record_find(model, "PREFIX")->text;
    bool locations = field_is_true(record_find(model, "locations"));
    const Setting *pure = setting_enabled(emitter->grammar, "api.pure");
    int purity = !pure ? 0 : strcmp(pure->value, "full") == 0 ? 2 : 1;
    record_number(model, "pure", purity);
    emitter_need_setting(emitter, "pure", pure);
    const Setting *push = setting_push(emitter->grammar);
    record_number(model, "push", push != NULL);
    record_number(model, "pull", !push || strcmp(push->value, "both") == 0);
    emitter_need_setting(emitter, "push", push);

    Parameters parse = {0}, lex = {0}, error = {0};
    add_declared(emitter, BLOCK_PARSE_PARAM, &parse, "parameters");
    if (pure || (emitter->is_class && !field_is_true(record_find(model, "token_constructor"))))
        add_scanner_outputs(emitter, &lex);
    add_declared(emitter, BLOCK_LEX_PARAM, &lex, "lex_parameter_names");
    /* A plain api.pure passes the location only along with parameters, as Bison does. */
    if (locations && (purity == 2 || (purity == 1 && parse.names.length > 0)))
        add_parameter(&error, arena_printf(emitter->arena, "const %sLTYPE *", macro_prefix),
                      "&yylloc");
    add_declared(emitter, BLOCK_PARSE_PARAM, &error, NULL);

    const char *declarations = emitter_keep(emitter, &parse.declarations);
    record_text(model, "parameter_tail", declarations);
    record_text(model, "parse_parameters", joined(declarations, "void"));
    record_text(model, "argument_tail", emitter_keep(emitter, &parse.names));
    record_text(model, "lex_parameters", joined(emitter_keep(emitter, &lex.declarations), "void"));
    record_text(model, "lex_arguments", joined(emitter_keep(emitter, &lex.names), ""));
    record_text(model, "error_parameters", leading(emitter, &error.declarations));
    record_text(model, "error_arguments", leading(emitter, &error.names));
    record_number(model, "posix", emitter->options->posix_prototypes);
    if (emitter->is_class)
        describe_constructor(emitter);
}
