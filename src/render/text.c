#include "render/text.h"

#include "core/base/unicode.h"

#include <string.h>

static Line *open_line(Text *text) {
    if (!text->line_is_open) {
        VECTOR_PUSH(&text->lines, (Line){.first_span = text->spans.count, .hang = -1});
        text->line_is_open = true;
    }
    return &VECTOR_LAST(&text->lines);
}

/* Makes a span of the bytes from `offset` on. */
static void close_span(Text *text, size_t offset, Style style, Link link) {
    const size_t length = text->bytes.length - offset;
    if (!length)
        return;
    Line *line = open_line(text);
    line->width += utf8_width(text->bytes.data + offset, length);
    Span *last = line->span_count ? &VECTOR_LAST(&text->spans) : NULL;
    if (last && last->style == style && last->link.kind == LINK_NONE && link.kind == LINK_NONE) {
        last->length += (int)length;
        return;
    }
    VECTOR_PUSH(&text->spans, (Span){(int)offset, (int)length, style, link});
    line->span_count++;
}

__attribute__((format(printf, 4, 0))) static void
add_formatted(Text *text, Style style, Link link, const char *format, va_list arguments) {
    Buffer raw = {0};
    buffer_vprintf(&raw, format, arguments);
    for (const char *rest = raw.data;; rest++) {
        const size_t length = strcspn(rest, "\n"), offset = text->bytes.length;
        escape_for_terminal(&text->bytes, rest, length);
        close_span(text, offset, style, link);
        rest += length;
        if (!*rest)
            break;
        text_newline(text);
    }
    buffer_free(&raw);
}

void text_add(Text *text, Style style, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_formatted(text, style, (Link){LINK_NONE, 0}, format, arguments);
    va_end(arguments);
}

void text_link(Text *text, Style style, Link link, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_formatted(text, style, link, format, arguments);
    va_end(arguments);
}

void text_newline(Text *text) {
    open_line(text);
    text->line_is_open = false;
}

int text_column(const Text *text) {
    return text->line_is_open ? VECTOR_LAST(&text->lines).width : 0;
}

void text_pad(Text *text, int column) {
    const size_t offset = text->bytes.length;
    buffer_repeat(&text->bytes, ' ', column - text_column(text));
    close_span(text, offset, STYLE_PLAIN, (Link){LINK_NONE, 0});
}

void text_hang(Text *text) {
    Line *line = open_line(text);
    line->hang = line->width;
}

void text_rigid(Text *text) {
    open_line(text)->rigid = true;
}

void text_append_bytes(Text *text, const Text *from, int line, int start, int end) {
    const Line *source = &from->lines.items[line];
    for (int i = 0; i < source->span_count; i++) {
        const Span *span = &from->spans.items[source->first_span + i];
        const int first = int_max(start, span->offset);
        const int last = int_min(end, span->offset + span->length);
        if (first >= last)
            continue;
        const size_t offset = text->bytes.length;
        buffer_append(&text->bytes, from->bytes.data + first, (size_t)(last - first));
        close_span(text, offset, span->style, span->link);
    }
}

void text_append_line(Text *text, const Text *from, int line) {
    const Line *source = &from->lines.items[line];
    Line *target = open_line(text);
    target->rigid |= source->rigid;
    if (source->hang >= 0)
        target->hang = target->width + source->hang;
    text_append_bytes(text, from, line, 0, (int)from->bytes.length);
}

void text_append(Text *text, const Text *from) {
    for (int line = 0; line < from->lines.count; line++) {
        text_append_line(text, from, line);
        if (line + 1 < from->lines.count || !from->line_is_open)
            text_newline(text);
    }
}

void text_clear(Text *text) {
    buffer_truncate(&text->bytes, 0);
    text->spans.count = text->lines.count = 0;
    text->line_is_open = false;
}

void text_free(Text *text) {
    buffer_free(&text->bytes);
    VECTOR_FREE(&text->spans);
    VECTOR_FREE(&text->lines);
    text->line_is_open = false;
}

int string_width(const char *string) {
    return utf8_width(string, strlen(string));
}

int number_width(int number) {
    int width = 1;
    for (; number >= 10; number /= 10)
        width++;
    return width;
}
