#include "core/yacc/paths.h"

#include "core/base/output.h"
#include "core/grammar/declarations.h"

#include <ctype.h>
#include <unistd.h>

static const char *file_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* From the last dot of the file's name; else the empty string at the end. */
static const char *extension(const char *path) {
    const char *dot = strrchr(file_name(path), '.');
    return dot ? dot : path + strlen(path);
}

static char *without_extension(Arena *arena, const char *path) {
    return arena_string(arena, path, (size_t)(extension(path) - path));
}

/* Turns .y into .c, .ypp into .cpp, .CC into .HH and so on; `otherwise` where that does not work.
 */
static const char *sibling_extension(Arena *arena, const char *path, char from, char to,
                                     const char *otherwise) {
    char *result = arena_printf(arena, "%s", extension(path));
    if (result[0] != '.' || tolower((unsigned char)result[1]) != from)
        return otherwise;
    for (char *at = result; *at; at++)
        if (tolower((unsigned char)*at) == from)
            *at = (char)(*at - from + to);
    return result;
}

static const char *given(const char *option, const Grammar *grammar, const char *directive) {
    const Setting *setting = grammar_setting(grammar, directive);
    return option || !setting || !*setting->value ? option : setting->value;
}

static const char *parser_path(Options *options, const Grammar *grammar, const char *suffix) {
    Arena *arena = &options->arena;
    const char *path = given(options->output_path, grammar, "%output");
    if (path)
        return path;
    const char *prefix = given(options->file_prefix, grammar, "%file-prefix");
    if (!prefix)
        prefix = options_as_bison(options)
                     ? without_extension(arena, file_name(options->grammar_path))
                     : "y";
    bool is_class = strcmp(suffix, ".tab.cc") == 0;
    if (is_class && options->as_yacc)
        return arena_printf(arena, "%s.tab.c", prefix);
    /* Bison takes the ending from the language, which a skeleton does not choose. */
    bool follows_grammar =
        is_class ? strcmp(extension(options->grammar_path), ".y") != 0 ||
                       (options_as_bison(options) && !grammar_setting(grammar, "%language"))
                 : options_as_bison(options) && strcmp(suffix, ".tab.c") == 0;
    if (follows_grammar)
        return arena_printf(
            arena, "%s.tab%s", prefix,
            sibling_extension(arena, options->grammar_path, 'y', 'c', extension(suffix)));
    return arena_printf(arena, "%s%s", prefix, suffix);
}

/* The parser's path without its extension, and without ".tab" or "_tab" before that. */
static const char *report_stem(Arena *arena, const char *parser) {
    char *stem = without_extension(arena, parser);
    size_t length = strlen(stem), tab = strlen(".tab");
    if (length > tab &&
        (strcmp(stem + length - tab, ".tab") == 0 || strcmp(stem + length - tab, "_tab") == 0))
        stem[length - tab] = '\0';
    return stem;
}

static const char *requested(Arena *arena, OutputRequest request, const char *stem,
                             const char *suffix) {
    if (!request.wanted)
        return NULL;
    return request.path ? request.path : arena_printf(arena, "%s%s", stem, suffix);
}

/* NULL stays NULL. */
static const char *beside(Arena *arena, const char *parser, const char *name) {
    if (!name || name[0] == '/')
        return name;
    return arena_printf(arena, "%.*s%s", (int)(file_name(parser) - parser), parser, name);
}

static bool collide(const char *a, const char *b) {
    return is_same_file(a, b) || (strcmp(a, b) == 0 && access(a, F_OK) != 0);
}

static bool are_distinct(const OutputPaths *paths, const char *grammar_path, Buffer *problem) {
    for (int i = 0; i < OUTPUT_COUNT && problem->length == 0; i++) {
        if (!paths->of[i])
            continue;
        if (is_same_file(paths->of[i], grammar_path))
            buffer_printf(problem, "%s is the grammar, and will not be overwritten", paths->of[i]);
        for (int j = 0; j < i && problem->length == 0; j++)
            if (paths->of[j] && collide(paths->of[i], paths->of[j]))
                buffer_printf(problem, "two outputs would both go to %s", paths->of[i]);
    }
    return problem->length == 0;
}

bool output_paths_choose(OutputPaths *paths, Options *options, const Grammar *grammar,
                         const Skeleton *skeleton, Buffer *problem) {
    Arena *arena = &options->arena;
    *paths = (OutputPaths){0};
    if (options->no_output)
        return true;
    const char *parser = parser_path(options, grammar, skeleton->suffix);
    OutputRequest header = {options->header.wanted || grammar_setting(grammar, "%header"),
                            given(options->header.path, grammar, "%header")};
    OutputRequest report = {options->report.wanted || grammar_setting(grammar, "%verbose"),
                            options->report.path};
    if (!options->no_parser) {
        paths->of[OUTPUT_PARSER] = parser;
        paths->of[OUTPUT_HEADER] = requested(arena, header, without_extension(arena, parser),
                                             sibling_extension(arena, parser, 'c', 'h', ".h"));
        for (SideFile side = 0; side < SIDE_COUNT; side++)
            paths->of[OUTPUT_SIDES + side] =
                beside(arena, parser, emit_side_file(grammar, skeleton, header.wanted, side));
    }
    const char *stem = report_stem(arena, parser);
    paths->of[OUTPUT_REPORT] = requested(arena, report, stem, ".output");
    paths->of[OUTPUT_GRAPH] = requested(arena, options->graph, stem, options->graph_suffix);
    paths->of[OUTPUT_HTML] = requested(arena, options->html, stem, ".html");
    return are_distinct(paths, options->grammar_path, problem);
}

const char *output_path_mapped(Options *options, const char *path) {
    for (int i = options->prefix_maps.count - 1; path && i >= 0; i--) {
        const char *map = options->prefix_maps.items[i];
        size_t length = strcspn(map, "=");
        if (strncmp(path, map, length) == 0)
            return arena_printf(&options->arena, "%s%s", map + length + 1, path + length);
    }
    return path;
}
