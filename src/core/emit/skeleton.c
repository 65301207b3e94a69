#include "core/emit/skeleton.h"

#include "core/base/builtin.h"
#include "core/base/source.h"
#include "core/base/unicode.h"

#include <string.h>
#include <unistd.h>

enum { SKELETON_SIZE_LIMIT = 16 << 20, INCLUDE_LIMIT = 1000 };

typedef struct {
    const char *path;
    bool is_builtin;
    char *rest; /* the text that is yet to be read */
    int line;
} OpenFile;

typedef struct {
    Skeleton *skeleton;
    VECTOR(OpenFile) files;
    IntVector blocks; /* the lines whose blocks are open */
    int files_read;
    Buffer *problem;
} Loader;

bool skeleton_fault(const SkeletonLine *line, Buffer *problem, const char *format, ...) {
    Buffer message = {0};
    buffer_printf(&message, "%s:%d: error: ", line->path, line->number);
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    escape_for_terminal(problem, message.data, message.length);
    buffer_free(&message);
    return false;
}

static bool open_builtin(Loader *loader, const char *path) {
    const char *text = builtin_text(path);
    if (text) {
        char *copy = arena_string(&loader->skeleton->arena, text, strlen(text));
        VECTOR_PUSH(&loader->files, (OpenFile){path, true, copy, 0});
    }
    return text != NULL;
}

static bool open_file(Loader *loader, const char *path) {
    Source *source = source_load(path, SKELETON_SIZE_LIMIT, loader->problem);
    if (!source)
        return false;
    char *copy = arena_string(&loader->skeleton->arena, source->text, (size_t)source->length);
    VECTOR_PUSH(&loader->files, (OpenFile){path, false, copy, 0});
    source_free(source);
    return true;
}

/* Looks beside the including file, and then among the built-in files. */
static bool include(Loader *loader, const SkeletonLine *line) {
    Arena *arena = &loader->skeleton->arena;
    if (++loader->files_read > INCLUDE_LIMIT)
        return skeleton_fault(line, loader->problem,
                              "more than %d files are included; does %s "
                              "include itself?",
                              INCLUDE_LIMIT, line->text);
    const char *slash = strrchr(line->path, '/');
    int folder = slash && line->text[0] != '/' ? (int)(slash + 1 - line->path) : 0;
    const char *beside = arena_printf(arena, "%.*s%s", folder, line->path, line->text);
    bool is_builtin = VECTOR_LAST(&loader->files).is_builtin;
    if (!is_builtin && access(beside, F_OK) == 0)
        return open_file(loader, beside);
    return (is_builtin && open_builtin(loader, beside)) ||
           open_builtin(loader, arena_printf(arena, "skeletons/%s", line->text)) ||
           skeleton_fault(line, loader->problem, "cannot find %s", line->text);
}

static bool end_block(Loader *loader, const SkeletonLine *line, const char *keyword) {
    if (loader->blocks.count == 0)
        return skeleton_fault(line, loader->problem, "%%%s has nothing to belong to", keyword);
    SkeletonLine *start = &loader->skeleton->lines.items[VECTOR_POP(&loader->blocks)];
    if (line->kind != LINE_END && start->kind != LINE_IF && start->kind != LINE_ELIF)
        return skeleton_fault(line, loader->problem, "%%%s does not follow %%if", keyword);
    start->partner = loader->skeleton->lines.count;
    return true;
}

static bool add_directive(Loader *loader, const SkeletonLine *line, const char *keyword) {
    Skeleton *skeleton = loader->skeleton;
    LineKind kind = line->kind;
    if ((kind == LINE_ELSE || kind == LINE_END) != (line->text[0] == '\0'))
        return skeleton_fault(line, loader->problem,
                              line->text[0] ? "%%%s takes nothing after it" : "%%%s needs a name",
                              keyword);
    if ((kind == LINE_ELIF || kind == LINE_ELSE || kind == LINE_END) &&
        !end_block(loader, line, keyword))
        return false;
    if (kind == LINE_PART && loader->blocks.count > 0)
        return skeleton_fault(line, loader->problem, "%%part cannot stand inside another block");
    if (kind == LINE_PART)
        VECTOR_PUSH(&skeleton->parts, skeleton->lines.count);
    if (kind != LINE_END && kind != LINE_HOOK)
        VECTOR_PUSH(&loader->blocks, skeleton->lines.count);
    VECTOR_PUSH(&skeleton->lines, *line);
    return true;
}

static bool read_directive(Loader *loader, SkeletonLine *line, const char *keyword) {
    static const char *const keywords[] = {
        [LINE_IF] = "if",     [LINE_ELIF] = "elif", [LINE_ELSE] = "else", [LINE_END] = "end",
        [LINE_EACH] = "each", [LINE_PART] = "part", [LINE_HOOK] = "hook"};
    for (line->kind = LINE_IF; line->kind <= LINE_HOOK; line->kind++)
        if (*keyword == *keywords[line->kind] && strcmp(keyword, keywords[line->kind]) == 0)
            return add_directive(loader, line, keyword);
    if (strcmp(keyword, "include") == 0)
        return include(loader, line);
    if (strcmp(keyword, "supports") == 0)
        buffer_printf(&loader->skeleton->supported, " %s ", line->text);
    else if (strcmp(keyword, "suffix") == 0)
        loader->skeleton->suffix = line->text;
    else if (strcmp(keyword, "skeleton") != 0)
        return skeleton_fault(line, loader->problem,
                              "unknown directive %%%s; write %%%% for a line that starts with %%",
                              keyword);
    else if (strtol(line->text, NULL, 10) != SKELETON_VERSION)
        return skeleton_fault(line, loader->problem,
                              "this skeleton is of version %s, and ltyacc reads version %d",
                              line->text, SKELETON_VERSION);
    return true;
}

static bool read_line(Loader *loader, OpenFile *file) {
    char *text = file->rest;
    char *end = strchr(text, '\n');
    end = end ? end : text + strlen(text);
    file->rest = *end ? end + 1 : end;
    *end = '\0';
    SkeletonLine line = {LINE_TEXT, text, 0, file->path, ++file->line, file->is_builtin};
    if (text[0] != '%' || text[1] == '%') {
        line.text += text[0] == '%';
        VECTOR_PUSH(&loader->skeleton->lines, line);
        return true;
    }
    if (text[1] == '#')
        return true;
    while (end[-1] == ' ' || end[-1] == '\t')
        *--end = '\0';
    char *keyword_end = text + strcspn(text, " \t");
    line.text = keyword_end + strspn(keyword_end, " \t");
    *keyword_end = '\0';
    return read_directive(loader, &line, text + 1);
}

static bool read_files(Loader *loader) {
    const OpenFile *first = loader->files.items;
    if (strncmp(first->rest, "%skeleton ", strlen("%skeleton ")) != 0)
        return skeleton_fault(&(SkeletonLine){.path = first->path, .number = 1}, loader->problem,
                              "a skeleton for ltyacc starts with \"%%skeleton %d\"",
                              SKELETON_VERSION);
    while (loader->files.count > 0) {
        OpenFile *file = &VECTOR_LAST(&loader->files);
        if (*file->rest == '\0')
            loader->files.count--;
        else if (!read_line(loader, file))
            return false;
    }
    return loader->blocks.count == 0 ||
           skeleton_fault(&loader->skeleton->lines.items[VECTOR_LAST(&loader->blocks)],
                          loader->problem, "this block has no %%end");
}

Skeleton *skeleton_load(const char *name, Buffer *problem) {
    Skeleton *skeleton = NEW(Skeleton, 1);
    skeleton->name = arena_string(&skeleton->arena, name, strlen(name));
    skeleton->suffix = ".tab.c";
    Loader loader = {.skeleton = skeleton, .problem = problem};
    const char *builtin = arena_printf(&skeleton->arena, "skeletons/%s/parser.skel", name);
    bool loaded = (open_builtin(&loader, builtin) || open_file(&loader, skeleton->name)) &&
                  read_files(&loader);
    VECTOR_FREE(&loader.files);
    VECTOR_FREE(&loader.blocks);
    if (loaded)
        return skeleton;
    skeleton_free(skeleton);
    return NULL;
}

void skeleton_free(Skeleton *skeleton) {
    if (!skeleton)
        return;
    VECTOR_FREE(&skeleton->lines);
    VECTOR_FREE(&skeleton->parts);
    buffer_free(&skeleton->supported);
    arena_free(&skeleton->arena);
    free(skeleton);
}

bool skeleton_supports(const Skeleton *skeleton, const char *feature) {
    const char *words = buffer_text(&skeleton->supported);
    for (const char *at = strstr(words, feature); at; at = strstr(at + 1, feature))
        if (at[-1] == ' ' && at[strlen(feature)] == ' ')
            return true;
    return false;
}
