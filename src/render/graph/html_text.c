#include "render/graph/html_text.h"

#include "core/base/unicode.h"

#include <string.h>

static bool is_xml_character(uint32_t code) {
    return code >= ' ' && code != 0xfffe && code != 0xffff;
}

/* Graphviz expands \N and its like even here, and its reader trips over a lone ']'. */
static void html_bytes(Buffer *out, const char *bytes, size_t length) {
    while (length > 0) {
        uint32_t code;
        size_t size = utf8_decode(bytes, length, &code);
        if (code == '\\')
            buffer_string(out, "\\\\");
        else if (code == '<' || code == '>' || code == '&' || code == '"' || code == ']')
            buffer_printf(out, "&#%u;", code);
        else
            utf8_encode(out, is_xml_character(code) ? code : 0xfffd);
        bytes += size;
        length -= size;
    }
}

/* Graphviz takes escapes out of a tooltip twice, and its reader takes no very long string. */
void html_tooltip(Buffer *out, const Text *text) {
    enum { LONGEST_STRING = 8000 };
    Buffer plain = {0};
    text_print(text, (PrintStyle){0}, &plain);
    buffer_char(out, '"');
    for (size_t at = 0, start = out->length; at + 1 < plain.length;) {
        uint32_t code;
        const size_t size = utf8_decode(plain.data + at, plain.length - at, &code);
        if (code == '\n' || code == '\\')
            buffer_string(out, code == '\n' ? "&#10;" : "\\\\\\\\");
        else
            html_bytes(out, plain.data + at, size);
        at += size;
        if (out->length - start > LONGEST_STRING) {
            buffer_string(out, "\" + \"");
            start = out->length;
        }
    }
    buffer_char(out, '"');
    buffer_free(&plain);
}

static void add_blanks(Flow *flow, int count) {
    for (int i = 0; i < count; i++)
        buffer_string(flow->out, "&#160;");
    flow->column += count;
}

/* Viewers drop blanks at the start of a piece of text, so these are a piece of their own. */
static void add_lead(Flow *flow, int count, const char *font) {
    if (count == 0)
        return;
    buffer_printf(flow->out, "<font %s>", font);
    add_blanks(flow, count);
    buffer_string(flow->out, "</font>");
}

static void add_gap(Flow *flow, int count, bool follows_word) {
    if (!follows_word) {
        add_lead(flow, count, "face=\"monospace\"");
    } else if (count > 0) {
        buffer_char(flow->out, ' ');
        flow->column++;
        add_blanks(flow, count - 1);
    }
}

/* A line is as high as its largest type, so the indent also keeps the lines apart. */
void flow_break(Flow *flow) {
    buffer_string(flow->out, "<br/>");
    flow->column = 0;
    add_lead(flow, flow->indent, "point-size=\"13\"");
}

/* The bytes of a word that go on a line with so much room: all of them, if they fit. */
static size_t first_piece(const char *word, size_t length, int room) {
    size_t at = 0, after_punctuation = 0;
    for (int used = 0; at < length;) {
        uint32_t code;
        const size_t size = utf8_decode(word + at, length - at, &code);
        used += unicode_width(code);
        if (used > room && at > 0)
            return after_punctuation ? after_punctuation : at;
        at += size;
        if (code && code < 0x80 && strchr("_-.,(/", (int)code) && used > room / 3)
            after_punctuation = at;
    }
    return at;
}

/* A name may stand out a little before it is broken. */
static void flow_word(Flow *flow, const char *word, size_t length) {
    for (size_t piece; length > 0; word += piece, length -= piece) {
        const int room = flow->width - flow->column;
        piece = utf8_width(word, length) <= room + flow->width / 4
                    ? length
                    : first_piece(word, length, room - 1);
        html_bytes(flow->out, word, piece);
        flow->column += utf8_width(word, piece);
        if (piece < length) {
            buffer_string(flow->out, "↵");
            flow_break(flow);
        }
    }
}

void flow_bytes(Flow *flow, const char *bytes, size_t length) {
    for (size_t at = 0; at < length;) {
        const size_t gap = at;
        while (at < length && bytes[at] == ' ')
            at++;
        const size_t start = at;
        while (at < length && bytes[at] != ' ' && bytes[at] != '\n')
            at++;
        const int spaces = (int)(start - gap), width = utf8_width(bytes + start, at - start);
        if (spaces && width && flow->column > flow->indent &&
            flow->column + spaces + width > flow->width)
            flow_break(flow);
        else
            add_gap(flow, spaces, gap > 0 && bytes[gap - 1] != '\n' && width > 0);
        flow_word(flow, bytes + start, at - start);
        if (at < length && bytes[at] == '\n') {
            buffer_string(flow->out, "<br/>");
            flow->column = 0;
            at++;
        }
    }
}

void flow_string(Flow *flow, const char *text) {
    flow_bytes(flow, text, strlen(text));
}

void flow_line(Flow *flow, const Text *text, int index) {
    const Line *line = &text->lines.items[index];
    Buffer whole = {0};
    for (int i = 0; i < line->span_count; i++) {
        const Span *span = &text->spans.items[line->first_span + i];
        buffer_append(&whole, text->bytes.data + span->offset, (size_t)span->length);
    }
    flow_bytes(flow, buffer_text(&whole), whole.length);
    buffer_free(&whole);
}
