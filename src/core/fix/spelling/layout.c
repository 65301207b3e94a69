/* Lays out the statements of a composed action. */
#include "core/fix/spelling/spelling.h"

#include <limits.h>

enum { TAB_WIDTH = 8, LONGEST_ON_ONE_LINE = 100 };

const char *trimmed(Arena *arena, const char *text) {
    text += strspn(text, " \t\n");
    size_t length = strlen(text);
    while (length > 0 && strchr(" \t\n", text[length - 1]))
        length--;
    return arena_string(arena, text, length);
}

const char *margin_before(const Source *source, int offset, Arena *arena) {
    const int start = line_start(source, offset);
    char *margin = arena_string(arena, source->text + start, (size_t)(offset - start));
    for (char *at = margin; *at; at++)
        *at = *at == '\t' ? '\t' : ' ';
    return margin;
}

static int indentation_of(const char *line) {
    int width = 0;
    for (; *line == ' ' || *line == '\t'; line++)
        width += *line == ' ' ? 1 : TAB_WIDTH - width % TAB_WIDTH;
    return width;
}

/* Blank lines and those of the preprocessor say nothing about the indentation. */
static bool is_indented(const char *line) {
    return !strchr("\n#", line[strspn(line, " \t")]);
}

/* The lines of `code`, all at `margin` and as far apart as they were. Blanks may be part of a
 * continued line or a raw string, so code with those is left alone. */
static void write_indented(const char *code, const char *margin, Buffer *out, Arena *arena) {
    int least = INT_MAX;
    for (const char *at = code; (at = strchr(at, '\n'));)
        if (is_indented(++at))
            least = int_min(least, indentation_of(at));
    const bool is_rigid = strstr(code, "\\\n") || strstr(code, "R\"");
    const char *line = trimmed(arena, code);
    for (bool is_first = true; *line; is_first = false) {
        const size_t length = is_rigid ? strlen(line) : strcspn(line, "\n"),
                     blanks = strspn(line, " \t");
        buffer_char(out, '\n');
        if (is_indented(line)) {
            buffer_string(out, margin);
            buffer_repeat(out, ' ', is_first ? 0 : indentation_of(line) - least);
        }
        buffer_append(out, line + blanks, length - blanks);
        line += length + (line[length] == '\n');
    }
}

static const char *on_one_line(const Statements *statements, Arena *arena) {
    const char *line = " ";
    for (int i = 0; i < statements->count; i++) {
        const char *text = trimmed(arena, statements->items[i].text);
        if (strpbrk(text, "\n#") || strstr(text, "//"))
            return NULL;
        line = arena_printf(arena, "%s%s ", line, text);
    }
    return strlen(line) <= LONGEST_ON_ONE_LINE || statements->count == 1 ? line : NULL;
}

static const char *blanks_at(const char *text, Arena *arena) {
    return arena_string(arena, text, strspn(text, " \t"));
}

const char *lay_out_action(Speller *speller, const Rule *model, const Statements *statements) {
    Arena *arena = speller->arena;
    const char *code = model->action.text ? model->action.text : "";
    const char *first_break = strchr(code, '\n');
    const char *line = first_break ? NULL : on_one_line(statements, arena);
    if (line)
        return line;
    const char *closing = margin_before(speller->grammar->visible, model->location.offset, arena);
    const char *margin = arena_printf(arena, "%s    ", closing);
    if (first_break) {
        const char *last_line = strrchr(code, '\n') + 1;
        if (!last_line[strspn(last_line, " \t")])
            closing = last_line;
        while (first_break && !is_indented(first_break + 1))
            first_break = strchr(first_break + 1, '\n');
        margin = first_break ? blanks_at(first_break + 1, arena) : margin;
    }
    Buffer text = {0};
    for (const Statement *next = statements->items; next < statements->items + statements->count;
         next++)
        write_indented(next->text, arena_printf(arena, "%s%*s", margin, 4 * next->depth, ""), &text,
                       arena);
    const char *action = arena_printf(arena, "%s\n%s", buffer_text(&text), closing);
    buffer_free(&text);
    return action;
}
