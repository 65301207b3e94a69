#include "core/base/builtin.h"
#include "core/emit/describe.h"
#include "core/emit/direct/pieces.h"
#include "core/emit/extensions.h"

void emitter_need(Emitter *emitter, const char *feature, const char *spelling, Location location) {
    if (!record_find(emitter->model, feature))
        record_number(emitter->model, feature, 1);
    bool is_of_classes = strcmp(feature, "class") == 0 || strcmp(feature, "variant") == 0;
    if (!skeleton_supports(emitter->skeleton, feature))
        diagnose_error(emitter->diagnostics, location, "the skeleton %s does not support %s%s",
                       emitter->skeleton->name, spelling,
                       is_of_classes ? "; that needs %language \"C++\"" : "");
}

void emitter_need_setting(Emitter *emitter, const char *feature, const Setting *setting) {
    if (!setting)
        return;
    const char *spelling =
        arena_printf(emitter->arena, "%s%s%s%s", setting->name[0] == '%' ? "" : "%define ",
                     setting->name, *setting->value ? " " : "", setting->value);
    emitter_need(emitter, feature, spelling, setting->location);
}

void emitter_attribute(Emitter *emitter, const char *letter, const char *type, const char *ahead,
                       const char *result) {
    Record *attribute = record_append(emitter->model, "attributes");
    record_text(attribute, "letter", letter);
    record_text(attribute, "type", type);
    record_text(attribute, "ahead", ahead);
    record_text(attribute, "result", result);
}

const char *emitter_keep(Emitter *emitter, Buffer *text) {
    const char *kept = arena_string(emitter->arena, buffer_text(text), text->length);
    buffer_free(text);
    return kept;
}

static bool fill(const Emitter *emitter, const char *part, const char *path, Buffer *out) {
    LinePaths paths = {emitter->options->grammar_path, path};
    return skeleton_fill(emitter->skeleton, part, emitter->model,
                         emitter->options->line_directives ? &paths : NULL, out, emitter->problem);
}

static void warn_of_idle_settings(const Emitter *emitter) {
    static const struct {
        const char *name, *feature, *needs;
    } DEPENDENT[] = {{"api.header.include", "header", "a header"},
                     {"api.location.type", "locations", "%locations"},
                     {"parse.repair.window", "repair", "parse.recovery repair"},
                     {"api.tree.result", "trees", "rules that build a tree"},
                     {"api.value.union.name", "union_name", "a union"}};
    for (int i = 0; i < COUNT_OF(DEPENDENT); i++) {
        const Setting *setting = grammar_setting(emitter->grammar, DEPENDENT[i].name);
        if (setting && !field_is_true(record_find(emitter->model, DEPENDENT[i].feature)))
            diagnose_warning(emitter->diagnostics, "other", setting->location,
                             "%s has no effect without %s", setting->name, DEPENDENT[i].needs);
    }
}

bool emit_parser(const Machine *machine, const Skeleton *skeleton, const EmitOptions *options,
                 Emitted *emitted, Diagnostics *diagnostics, Buffer *problem) {
    Arena arena = {0};
    Tables tables = tables_build(machine, options->scheme);
    Emitter emitter = {.machine = machine,
                       .grammar = machine->grammar,
                       .options = options,
                       .skeleton = skeleton,
                       .is_class = skeleton_is_class(skeleton),
                       .tables = &tables,
                       .model = record_new(&arena),
                       .arena = &arena,
                       .diagnostics = diagnostics,
                       .problem = problem};
    int earlier_errors = diagnostics->error_count;
    record_text(emitter.model, "version", LANETRACE_VERSION);
    describe_interface(&emitter);
    describe_class(&emitter);
    describe_calls(&emitter);
    describe_symbols(&emitter);
    describe_code(&emitter);
    describe_machine(&emitter);
    describe_errors(&emitter);
    describe_extensions(&emitter);
    describe_pieces(&emitter);
    warn_of_idle_settings(&emitter);

    bool emitted_all =
        diagnostics->error_count == earlier_errors && problem->length == 0 &&
        fill(&emitter, NULL, options->parser_path, &emitted->parser) &&
        (!options->header_path || fill(&emitter, "header", options->header_path, &emitted->header));
    static const char *const side_parts[SIDE_COUNT] = {"location_file", "position_file",
                                                       "stack_file"};
    for (int i = 0; emitted_all && i < SIDE_COUNT; i++)
        if (options->sides[i])
            emitted_all = fill(&emitter, side_parts[i], options->sides[i], &emitted->sides[i]);
    interner_free(&emitter.types);
    tables_free(&tables);
    arena_free(&arena);
    return emitted_all;
}
