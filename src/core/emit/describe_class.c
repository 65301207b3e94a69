/* What a C++ parser class needs beyond a parser in C: names, variants and further files. */
#include "core/emit/describe.h"
#include "core/emit/literals.h"

bool skeleton_is_class(const Skeleton *skeleton) {
    return skeleton_supports(skeleton, "class");
}

static bool has_own_locations(const Grammar *grammar) {
    return grammar_locations(grammar, NULL) && !grammar_setting(grammar, "api.location.type");
}

static const char *location_file(const Grammar *grammar, bool has_header) {
    const Setting *file = grammar_setting(grammar, "api.location.file");
    if (!has_own_locations(grammar) || (file && file->form == VALUE_KEYWORD))
        return NULL;
    return file ? file->value : has_header ? "location.hh" : NULL;
}

/* Bison writes two files without content for grammars that may date from before its 3.2. */
static bool expects_old_files(const Grammar *grammar) {
    char *rest;
    long major = strtol(setting_or(grammar, "%require", "0.0"), &rest, 10);
    return major < 3 || (major == 3 && strtol(rest + (*rest == '.'), NULL, 10) < 2);
}

const char *emit_side_file(const Grammar *grammar, const Skeleton *skeleton, bool has_header,
                           SideFile side) {
    if (!skeleton_is_class(skeleton))
        return NULL;
    const char *locations = location_file(grammar, has_header);
    if (side == SIDE_LOCATION)
        return locations;
    if (!has_header || !expects_old_files(grammar))
        return NULL;
    return side == SIDE_STACK ? "stack.hh" : locations ? "position.hh" : NULL;
}

static void describe_namespaces(Emitter *emitter) {
    const Setting *setting = grammar_setting(emitter->grammar, "api.namespace");
    const char *at = setting ? setting->value : record_find(emitter->model, "prefix")->text;
    at += strncmp(at, "::", 2) == 0 ? 2 : 0;
    do {
        at += strspn(at, " \t\n");
        size_t length = strcspn(at, ": \t\n");
        const char *name = arena_string(emitter->arena, at, length);
        at += length + strspn(at + length, " \t\n");
        if (!is_c_identifier(name) || (*at && strncmp(at, "::", 2) != 0)) {
            diagnose_error(emitter->diagnostics, setting ? setting->location : NOWHERE,
                           "api.namespace must be names joined by ::, such as {calc::syntax}");
            return;
        }
        record_text(record_append(emitter->model, "namespaces"), "name", name);
        at += *at ? 2 : 0;
    } while (*at);
}

static void describe_location_classes(Emitter *emitter) {
    const Grammar *grammar = emitter->grammar;
    Record *model = emitter->model;
    bool locations = grammar_locations(grammar, NULL);
    record_number(model, "own_locations", has_own_locations(grammar));
    record_number(model, "comparisons",
                  setting_enabled(grammar, "define_location_comparison") != NULL);
    record_text(model, "filename_type",
                setting_or(grammar, "api.filename.type", "const std::string"));
    record_text(model, "location_pointer", locations ? ", location_type *yylp" : "");
    record_text(model, "location_parameter", locations ? ", location_type yyplace" : "");
    record_text(model, "location_argument", locations ? ", std::move(yyplace)" : "");
    const char *file = location_file(grammar, emitter->options->header_path != NULL);
    if (!file)
        return;
    const char *include = setting_or(grammar, "api.location.include", NULL);
    record_text(model, "location_include", emitter_include(emitter, include ? include : file));
    record_text(model, "location_guard",
                emitter_guard(emitter, include ? include : emitter->options->sides[SIDE_LOCATION]));
}

/* Records of a list, one for each distinct type. */
typedef struct {
    const char *list;
    Interner types;
    VECTOR(Record *) records;
} Groups;

static Record *group_of(Emitter *emitter, Groups *groups, const char *type) {
    int id = interner_add(&groups->types, type, strlen(type), NULL);
    VECTOR_RESERVE(&groups->records, 1);
    if (id == groups->records.count) {
        Record *group = record_append(emitter->model, groups->list);
        record_text(group, "type", type);
        record_number(group, "number", id);
        VECTOR_PUSH(&groups->records, group);
    }
    return groups->records.items[id];
}

static void groups_free(Groups *groups) {
    interner_free(&groups->types);
    VECTOR_FREE(&groups->records);
}

static bool passes_first_value(const Grammar *grammar, const Rule *rule) {
    const char *first = rule->length ? grammar->symbols[rule->rhs[0]].type : NULL;
    return !rule->action.text && first && strcmp(first, grammar->symbols[rule->lhs].type) == 0;
}

static void describe_variant(Emitter *emitter) {
    const Grammar *grammar = emitter->grammar;
    Groups all = {.list = "value_types"}, tokens = {.list = "token_types"},
           results = {.list = "results"}, passed = {.list = "results"};
    bool has_destructors = false;
    for (SymbolId id = 0; id < grammar->symbol_count; id++) {
        const char *type = grammar->symbols[id].type;
        has_destructors |= grammar->symbols[id].destructor.text != NULL;
        if (type)
            group_of(emitter, &all, type);
        if (type && grammar_is_token(grammar, id))
            record_number(record_append(group_of(emitter, &tokens, type), "members"), "symbol", id);
    }
    for (RuleId id = 1; id < grammar->rule_count; id++) {
        const Rule *rule = &grammar->rules[id];
        for (int i = 0; i < rule->action.reference_count; i++)
            if (rule->action.references[i].has_tag && *rule->action.references[i].type)
                group_of(emitter, &all, rule->action.references[i].type);
        const char *type = grammar->symbols[rule->lhs].type;
        if (!type)
            continue;
        /* $1 can move as a whole, whatever its type, unless a destructor is yet to see it. */
        bool passes = passes_first_value(grammar, rule);
        Record *group = passes ? group_of(emitter, &passed, has_destructors ? type : "")
                               : group_of(emitter, &results, type);
        record_number(group, "passes", passes);
        record_number(record_append(group, "rules"), "rule", id);
    }
    groups_free(&all);
    groups_free(&tokens);
    groups_free(&results);
    groups_free(&passed);
}

static void warn_of_second_moves(Emitter *emitter) {
    const Grammar *grammar = emitter->grammar;
    for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->rule_count; rule++) {
        Interner moved = {0};
        for (int i = 0; i < rule->action.reference_count; i++) {
            const Reference *use = &rule->action.references[i];
            bool is_first = true;
            if (!use->is_location && !use->is_result)
                interner_add(&moved, &use->position, sizeof use->position, &is_first);
            if (!is_first)
                diagnose_warning(emitter->diagnostics, "other", use->location,
                                 "api.value.automove has already moved $%d away", use->position);
        }
        interner_free(&moved);
    }
}

void describe_class(Emitter *emitter) {
    static const char *const only_for_classes[] = {
        "api.filename.type", "api.location.file",     "api.location.include", "api.namespace",
        "api.parser.class",  "api.token.constructor", "api.value.automove"};
    const Grammar *grammar = emitter->grammar;
    Record *model = emitter->model;
    if (!emitter->is_class) {
        for (int i = 0; i < COUNT_OF(only_for_classes); i++)
            emitter_need_setting(emitter, "class", grammar_setting(grammar, only_for_classes[i]));
        return;
    }
    record_text(model, "class", setting_or(grammar, "api.parser.class", "parser"));
    record_number(model, "checks", setting_enabled(grammar, "parse.assert") != NULL);
    record_text(model, "name_type",
                setting_equal(grammar, "parse.error", "verbose") ? "std::string" : "const char *");
    describe_namespaces(emitter);
    describe_location_classes(emitter);
    const Setting *constructor = setting_enabled(grammar, "api.token.constructor");
    record_number(model, "token_constructor", constructor != NULL);
    if (emitter->is_variant)
        describe_variant(emitter);
    else if (constructor)
        diagnose_error(emitter->diagnostics, constructor->location,
                       "api.token.constructor needs %%define api.value.type variant");
    bool moves = setting_enabled(grammar, "api.value.automove");
    record_number(model, "automove", moves);
    if (moves)
        warn_of_second_moves(emitter);
}
