/* Fitting a Text to a width and to a terminal's abilities. */
#include "core/base/unicode.h"
#include "render/text.h"

/* Where a row that starts at `start` must end: at a space if there is one, else at the margin. */
static int row_end(const char *bytes, int start, int end, int room) {
    int last_space = -1, used = 0;
    bool seen_word = false;
    for (int at = start; at < end;) {
        uint32_t code = 0;
        const int size = (int)utf8_decode(bytes + at, (size_t)(end - at), &code);
        if (code == ' ' && seen_word && bytes[at - 1] != ' ')
            last_space = at;
        seen_word |= code != ' ';
        used += unicode_width(code);
        if (used > room && at > start)
            return last_space >= 0 ? last_space : at;
        at += size;
    }
    return end;
}

static int skip_spaces(const char *bytes, int at, int end) {
    while (at < end && bytes[at] == ' ')
        at++;
    return at;
}

static void wrap_line(Text *text, const Text *from, int index, int width) {
    const Line *line = &from->lines.items[index];
    const Span *last = &from->spans.items[line->first_span + line->span_count - 1];
    const char *bytes = from->bytes.data;
    const int end = last->offset + last->length;
    int start = from->spans.items[line->first_span].offset;
    int indent = line->hang >= 0 ? line->hang : skip_spaces(bytes, start, end) - start;
    /* A deep indent would leave a thin column of words. */
    if (indent > width * 2 / 3)
        indent = width / 4;
    for (int margin = 0; start < end; margin = indent) {
        const int stop = row_end(bytes, start, end, width - margin);
        text_pad(text, margin);
        text_append_bytes(text, from, index, start, stop);
        text_newline(text);
        start = skip_spaces(bytes, stop, end);
    }
}

void text_wrap(Text *text, const Text *from, int width) {
    for (int i = 0; i < from->lines.count; i++) {
        const Line *line = &from->lines.items[i];
        if (width > 0 && line->width > width && !line->rigid) {
            wrap_line(text, from, i, width);
        } else {
            text_append_line(text, from, i);
            text_newline(text);
        }
    }
}

char text_ascii_for(unsigned code) {
    static const struct {
        unsigned first, last;
        char likeness;
    } likenesses[] = {{0x00A0, 0x00A0, ' '}, {0x00B7, 0x00B7, '.'},  {0x00D7, 0x00D7, 'x'},
                      {0x2010, 0x2015, '-'}, {0x2018, 0x2019, '\''}, {0x201C, 0x201D, '"'},
                      {0x2022, 0x2022, '.'}, {0x2026, 0x2026, '~'},  {0x2190, 0x2190, '<'},
                      {0x2191, 0x2191, '^'}, {0x2192, 0x2192, '>'},  {0x2193, 0x2193, 'v'},
                      {0x21BA, 0x21BB, '@'}, {0x2500, 0x2501, '-'},  {0x2502, 0x2503, '|'},
                      {0x2504, 0x2505, '-'}, {0x2506, 0x2507, ':'},  {0x2508, 0x2509, '-'},
                      {0x250A, 0x250B, ':'}, {0x254C, 0x254D, '-'},  {0x254E, 0x254F, ':'},
                      {0x2550, 0x2550, '='}, {0x2551, 0x2551, '|'},  {0x2500, 0x257F, '+'},
                      {0x2591, 0x2592, '.'}, {0x2580, 0x259F, '#'},  {0x25B2, 0x25B5, '^'},
                      {0x25B6, 0x25BB, '>'}, {0x25BC, 0x25BF, 'v'},  {0x25C0, 0x25C5, '<'},
                      {0x25CB, 0x25CB, 'o'}, {0x25A0, 0x25CF, '*'},  {0x2713, 0x2714, '+'},
                      {0x2715, 0x2718, 'x'}, {0x27E6, 0x27E6, '{'},  {0x27E7, 0x27E7, '}'}};
    if (code < 0x80)
        return (char)code;
    for (int i = 0; i < COUNT_OF(likenesses); i++)
        if (code >= likenesses[i].first && code <= likenesses[i].last)
            return likenesses[i].likeness;
    return '?';
}

static void print_span(const Text *text, const Span *span, PrintStyle style, Buffer *out) {
    /* Colours that read on light and dark backgrounds alike. */
    static const char *const attributes[STYLE_COUNT] = {
        [STYLE_HEADING] = "1",    [STYLE_DIM] = "2",     [STYLE_TOKEN] = "32",
        [STYLE_STATE] = "36",     [STYLE_MARK] = "1;35", [STYLE_GOOD] = "1;32",
        [STYLE_WARNING] = "1;35", [STYLE_BAD] = "1;31"};
    const char *attribute = style.colour ? attributes[span->style] : NULL;
    const char *bytes = text->bytes.data + span->offset;
    const size_t length = (size_t)span->length;
    if (attribute)
        buffer_printf(out, "\033[%sm", attribute);
    if (!style.ascii)
        buffer_append(out, bytes, length);
    for (size_t at = 0; style.ascii && at < length;) {
        uint32_t code = 0;
        at += utf8_decode(bytes + at, length - at, &code);
        buffer_repeat(out, text_ascii_for(code), unicode_width(code));
    }
    if (attribute)
        buffer_string(out, "\033[m");
}

void text_print(const Text *text, PrintStyle style, Buffer *out) {
    Text wrapped = {0};
    if (style.width > 0) {
        text_wrap(&wrapped, text, style.width);
        text = &wrapped;
    }
    for (int i = 0; i < text->lines.count; i++) {
        const Line *line = &text->lines.items[i];
        const size_t start = out->length;
        for (int s = 0; s < line->span_count; s++)
            print_span(text, &text->spans.items[line->first_span + s], style, out);
        while (out->length > start && out->data[out->length - 1] == ' ')
            buffer_truncate(out, out->length - 1);
        buffer_char(out, '\n');
    }
    text_free(&wrapped);
}
