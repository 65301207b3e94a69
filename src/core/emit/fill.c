/* Fills a skeleton from a model. */
#include "core/base/unicode.h"
#include "core/emit/literals.h"
#include "core/emit/skeleton.h"
#include "core/emit/tables.h"

enum { NAME_LIMIT = 64 };

typedef struct Scope {
    const Record *record;
    bool is_first;
    const struct Scope *outer;
} Scope;

typedef struct {
    const Skeleton *skeleton;
    const LinePaths *paths;
    Buffer *out, *problem;
    size_t counted; /* `line_ends` covers this much of the output */
    int line_ends;
    int depth;
} Filler;

static bool fill_lines(Filler *filler, int first, int end, const Scope *scope);

static const Field *look_up(const Scope *scope, const char *name) {
    for (; scope; scope = scope->outer) {
        const Field *field = record_find(scope->record, name);
        if (field)
            return field;
    }
    return NULL;
}

/* Copies text up to one of `ends`, and returns what follows. */
static const char *take_name(const char *text, const char *ends, char name[NAME_LIMIT]) {
    size_t length = strcspn(text, ends);
    size_t kept = length < NAME_LIMIT ? length : NAME_LIMIT - 1;
    memcpy(name, text, kept);
    name[kept] = '\0';
    return text + length;
}

static bool name_is_true(const Scope *scope, const char *name) {
    if (strcmp(name, "first") == 0)
        return scope->is_first;
    return strcmp(name, "last") == 0 ? !scope->record->next : field_is_true(look_up(scope, name));
}

/* Names joined by "and" and "or", each with an optional "not". */
static bool evaluate(Filler *filler, const SkeletonLine *line, const Scope *scope, bool *result) {
    bool any = false, all = true, negated = false, wants_name = true;
    for (const char *at = line->text; *at; at += strspn(at, " \t")) {
        char word[NAME_LIMIT];
        at = take_name(at, " \t", word);
        if (wants_name && strcmp(word, "not") == 0) {
            negated = !negated;
        } else if (wants_name) {
            all = all && name_is_true(scope, word) != negated;
            wants_name = negated = false;
        } else if (strcmp(word, "and") == 0) {
            wants_name = true;
        } else if (strcmp(word, "or") == 0) {
            any = any || all;
            all = wants_name = true;
        } else {
            return skeleton_fault(line, filler->problem, "expected \"and\" or \"or\" before %s",
                                  word);
        }
    }
    *result = any || all;
    return !wants_name || skeleton_fault(line, filler->problem, "the condition ends too soon");
}

static void write_line_directive(Buffer *out, int line, const char *path) {
    buffer_string(out, "#line ");
    buffer_int(out, line);
    buffer_char(out, ' ');
    literal_c(out, path);
}

static int current_line(Filler *filler) {
    const char *at = filler->out->data + filler->counted,
               *end = filler->out->data + filler->out->length;
    for (; (at = memchr(at, '\n', (size_t)(end - at))) != NULL; at++)
        filler->line_ends++;
    filler->counted = filler->out->length;
    return filler->line_ends + 1;
}

static void write_c_code(Filler *filler, const Field *code) {
    Buffer *out = filler->out;
    if (filler->paths) {
        write_line_directive(out, code->number, filler->paths->grammar);
        buffer_char(out, '\n');
    }
    /* The blanks before the closing brace are not code, unless they end a continued line. */
    size_t length = strlen(code->text);
    while (length > 0 && strchr(" \t\n", code->text[length - 1]))
        length--;
    buffer_append(out, code->text,
                  length > 0 && code->text[length - 1] == '\\' ? strlen(code->text) : length);
    if (filler->paths) {
        buffer_char(out, '\n');
        write_line_directive(out, current_line(filler) + 1, filler->paths->output);
    }
}

/* These three return whether the filter suits the field. */
static bool write_text(Buffer *out, const char *text, const char *filter) {
    if (!*filter)
        buffer_string(out, text);
    else if (strcmp(filter, "c") == 0)
        literal_c(out, text);
    else if (strcmp(filter, "python") == 0)
        literal_python(out, text);
    else if (strcmp(filter, "json") == 0)
        escape_for_json(out, text);
    else
        return false;
    return true;
}

static bool write_code(Filler *filler, const Field *code, const char *filter, int column) {
    if (!*filter)
        buffer_string(filler->out, code->text);
    else if (strcmp(filter, "c") == 0)
        write_c_code(filler, code);
    else if (strcmp(filter, "indent") == 0)
        code_reindent(filler->out, code->text, column);
    else
        return false;
    return true;
}

static bool write_numbers(Buffer *out, const Field *field, const char *filter) {
    bool is_array = field->kind == FIELD_NUMBERS;
    if (strcmp(filter, field->kind == FIELD_NUMBER ? "" : "count") == 0)
        buffer_int(out, field->number);
    else if (is_array && !*filter)
        literal_numbers(out, field->numbers, field->number);
    else if (is_array && strcmp(filter, "ctype") == 0)
        buffer_string(out, narrowest_type(field->numbers, field->number).name);
    else
        return false;
    return true;
}

/* `at` points to a "${". Returns what follows the "}", or NULL. */
static const char *substitute(Filler *filler, const SkeletonLine *line, const char *at,
                              const Scope *scope) {
    char name[NAME_LIMIT], filter[NAME_LIMIT] = "";
    int column = (int)(at - line->text);
    at = take_name(at + 2, "|}", name);
    if (*at == '|')
        at = take_name(at + 1, "}", filter);
    const Field *field = look_up(scope, name);
    if (*at != '}')
        skeleton_fault(line, filler->problem, "${%s has no closing brace", name);
    else if (!field)
        skeleton_fault(line, filler->problem, "unknown name %s", name);
    else if (field->kind == FIELD_TEXT   ? write_text(filler->out, field->text, filter)
             : field->kind == FIELD_CODE ? write_code(filler, field, filter, column)
                                         : write_numbers(filler->out, field, filter))
        return at + 1;
    else
        skeleton_fault(line, filler->problem, "%s cannot be written with the filter \"%s\"", name,
                       filter);
    return NULL;
}

static bool fill_text(Filler *filler, const SkeletonLine *line, const Scope *scope) {
    const char *at = line->text;
    for (const char *dollar; (dollar = strchr(at, '$')) != NULL;) {
        buffer_append(filler->out, at, (size_t)(dollar - at));
        if (dollar[1] == '{') {
            at = substitute(filler, line, dollar, scope);
            if (!at)
                return false;
        } else {
            buffer_char(filler->out, '$');
            at = dollar + (dollar[1] == '$' && dollar[2] == '{' ? 2 : 1);
        }
    }
    buffer_string(filler->out, at);
    buffer_char(filler->out, '\n');
    return true;
}

static bool fill_block(Filler *filler, int start, const Scope *scope) {
    const SkeletonLine *line = &filler->skeleton->lines.items[start];
    if (filler->depth == SKELETON_NESTING_LIMIT)
        return skeleton_fault(line, filler->problem, "blocks and hooks nest more than %d deep",
                              SKELETON_NESTING_LIMIT);
    filler->depth++;
    bool filled = fill_lines(filler, start + 1, line->partner, scope);
    filler->depth--;
    return filled;
}

static bool fill_branch(Filler *filler, int branch, const Scope *scope) {
    const SkeletonLine *lines = filler->skeleton->lines.items;
    for (; lines[branch].kind != LINE_END; branch = lines[branch].partner) {
        bool holds = true;
        if (lines[branch].kind != LINE_ELSE && !evaluate(filler, &lines[branch], scope, &holds))
            return false;
        if (holds)
            return fill_block(filler, branch, scope);
    }
    return true;
}

static bool fill_each(Filler *filler, int start, const Scope *scope) {
    const SkeletonLine *line = &filler->skeleton->lines.items[start];
    const Field *list = look_up(scope, line->text);
    if (list && list->kind != FIELD_LIST)
        return skeleton_fault(line, filler->problem, "%s is not a list", line->text);
    for (const Record *item = list ? list->first : NULL; item; item = item->next)
        if (!fill_block(filler, start, &(Scope){item, item == list->first, scope}))
            return false;
    return true;
}

static bool fill_parts(Filler *filler, const char *name, const Scope *scope) {
    const Skeleton *skeleton = filler->skeleton;
    for (int i = 0; i < skeleton->parts.count; i++) {
        int start = skeleton->parts.items[i];
        const char *part = skeleton->lines.items[start].text;
        if (*part == *name && strcmp(part, name) == 0 && !fill_block(filler, start, scope))
            return false;
    }
    return true;
}

static bool fill_lines(Filler *filler, int first, int end, const Scope *scope) {
    const SkeletonLine *lines = filler->skeleton->lines.items;
    bool filled = true;
    for (int i = first; filled && i < end; i++) {
        if (lines[i].kind == LINE_TEXT)
            filled = fill_text(filler, &lines[i], scope);
        else if (lines[i].kind == LINE_HOOK)
            filled = fill_parts(filler, lines[i].text, scope);
        else if (lines[i].kind == LINE_IF)
            filled = fill_branch(filler, i, scope);
        else if (lines[i].kind == LINE_EACH)
            filled = fill_each(filler, i, scope);
        while (lines[i].partner)
            i = lines[i].partner;
    }
    return filled;
}

bool skeleton_fill(const Skeleton *skeleton, const char *part, const Record *model,
                   const LinePaths *paths, Buffer *out, Buffer *problem) {
    Filler filler = {.skeleton = skeleton, .paths = paths, .out = out, .problem = problem};
    Scope scope = {model, true, NULL};
    return part ? fill_parts(&filler, part, &scope)
                : fill_lines(&filler, 0, skeleton->lines.count, &scope);
}
