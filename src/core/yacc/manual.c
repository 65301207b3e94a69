#include "core/yacc/manual.h"

#include "core/base/builtin.h"

#include <stdbool.h>
#include <string.h>

enum { PAGE_WIDTH = 79, BODY_INDENT = 4, ITEM_INDENT = 8 };

typedef struct {
    Buffer *out;
    Buffer words; /* of the paragraph so far */
    int indent;
    bool verbatim;  /* lines are kept as they are */
    bool wants_tag; /* the next line names an item */
} Page;

void wrap_words(Buffer *out, const char *words, int indent) {
    int column = indent;
    for (words += strspn(words, " "); *words; words += strspn(words, " ")) {
        int length = (int)strcspn(words, " ");
        if (column > indent && column + 1 + length > PAGE_WIDTH) {
            buffer_printf(out, "\n%*s", indent, "");
            column = indent;
        }
        buffer_printf(out, "%s%.*s", column > indent ? " " : "", length, words);
        column += length + (column > indent);
        words += length;
    }
    buffer_char(out, '\n');
}

static void write_unescaped(Buffer *out, const char *line) {
    for (; *line && *line != '\n'; line++) {
        if (*line != '\\')
            buffer_char(out, *line);
        else if (*++line == 'f')
            line++;
        else if (*line != '&')
            buffer_char(out, *line == 'e' ? '\\' : *line);
    }
}

static void write_line(Buffer *out, int indent, const char *line) {
    buffer_repeat(out, ' ', indent);
    write_unescaped(out, line);
    buffer_char(out, '\n');
}

static void end_paragraph(Page *page) {
    if (page->words.length == 0)
        return;
    buffer_repeat(page->out, ' ', page->indent);
    wrap_words(page->out, page->words.data, page->indent);
    buffer_truncate(&page->words, 0);
}

static bool is_macro(const char *line, const char *name) {
    return strncmp(line, name, strlen(name)) == 0;
}

static void obey(Page *page, const char *line) {
    end_paragraph(page);
    page->verbatim = is_macro(line, ".nf");
    page->wants_tag = is_macro(line, ".TP");
    if (!is_macro(line, ".SH") && !is_macro(line, ".PP") && !page->wants_tag)
        return;
    page->indent = page->wants_tag ? ITEM_INDENT : BODY_INDENT;
    buffer_repeat(page->out, '\n', page->out->length > 0);
    if (is_macro(line, ".SH"))
        write_line(page->out, 0, line + strlen(".SH "));
}

static void format_line(Page *page, const char *line) {
    if (line[0] == '.') {
        obey(page, line);
    } else if (page->verbatim || page->wants_tag) {
        write_line(page->out, page->wants_tag ? BODY_INDENT : page->indent, line);
        page->wants_tag = false;
    } else {
        write_unescaped(&page->words, line);
        buffer_char(&page->words, ' ');
    }
}

void manual_write(Buffer *out) {
    Page page = {.out = out};
    for (const char *line = builtin_text("doc/ltyacc.1"); line && *line; line += *line == '\n') {
        format_line(&page, line);
        line += strcspn(line, "\n");
    }
    end_paragraph(&page);
    buffer_free(&page.words);
}
