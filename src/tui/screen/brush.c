#include "tui/screen/brush.h"

#include "core/base/unicode.h"
#include "tui/startup/console.h"

#include <curses.h>
#include <string.h>
#include <wchar.h>

enum { DEFAULT_COLOUR = -1 };

/* Of 256 colours, those of middling brightness, which read on light and dark backgrounds alike. Of
 * eight, neither yellow nor blue. */
static const struct {
    short of_256, of_8;
    attr_t attributes;
} looks[STYLE_COUNT] = {
    [STYLE_PLAIN] = {DEFAULT_COLOUR, DEFAULT_COLOUR, A_NORMAL},
    [STYLE_HEADING] = {DEFAULT_COLOUR, DEFAULT_COLOUR, A_BOLD},
    [STYLE_DIM] = {244, DEFAULT_COLOUR, A_NORMAL},
    [STYLE_TOKEN] = {64, COLOR_GREEN, A_NORMAL},
    [STYLE_NONTERMINAL] = {DEFAULT_COLOUR, DEFAULT_COLOUR, A_NORMAL},
    [STYLE_STATE] = {32, COLOR_CYAN, A_NORMAL},
    [STYLE_MARK] = {133, COLOR_MAGENTA, A_BOLD},
    [STYLE_GOOD] = {64, COLOR_GREEN, A_BOLD},
    [STYLE_WARNING] = {166, COLOR_MAGENTA, A_BOLD},
    [STYLE_BAD] = {167, COLOR_RED, A_BOLD},
};

static attr_t attributes_of[STYLE_COUNT];
static bool is_ascii;

void brush_prepare(void) {
    is_ascii = !locale_is_utf8();
    bool coloured =
        colour_is_wanted() && has_colors() && start_color() == OK && use_default_colors() == OK;
    for (int style = 0; style < STYLE_COUNT; style++) {
        attributes_of[style] = looks[style].attributes;
        if (coloured) {
            init_pair((short)(style + 1), COLORS >= 256 ? looks[style].of_256 : looks[style].of_8,
                      DEFAULT_COLOUR);
            attributes_of[style] |= COLOR_PAIR(style + 1);
        }
    }
    if (!coloured || COLORS < 256)
        attributes_of[STYLE_DIM] |= A_DIM;
}

static void put(const Brush *brush, uint32_t code, int width) {
    wchar_t wide = (wchar_t)code;
    if (!is_ascii && wcwidth(wide) == width) {
        if (width)
            move(brush->y, brush->x);
        addnwstr(&wide, 1);
        return;
    }
    for (int i = 0; i < width; i++)
        mvaddch(brush->y, brush->x + i, (chtype)text_ascii_for(code));
}

void brush_bytes(Brush *brush, Style style, const char *bytes, size_t length) {
    attrset((int)(attributes_of[style] | (brush->emphasis & EMPHASIS_BOLD ? A_BOLD : 0) |
                  (brush->emphasis & EMPHASIS_UNDERLINE ? A_UNDERLINE : 0) |
                  (brush->emphasis & EMPHASIS_REVERSE ? A_REVERSE : 0)));
    for (size_t at = 0; at < length;) {
        uint32_t code;
        at += utf8_decode(bytes + at, length - at, &code);
        int width = unicode_width(code);
        if (brush->x >= brush->left + (width == 0) && brush->x + width <= brush->right)
            put(brush, code, width);
        brush->x += width;
    }
}

void brush_string(Brush *brush, Style style, const char *string) {
    brush_bytes(brush, style, string, strlen(string));
}

void brush_line(Brush *brush, const Text *text, int line) {
    for (int i = 0; line < text->lines.count && i < text->lines.items[line].span_count; i++) {
        const Span *span = &text->spans.items[text->lines.items[line].first_span + i];
        brush_bytes(brush, span->style, text->bytes.data + span->offset, (size_t)span->length);
    }
}

void brush_fill(Brush *brush, Style style, const char *string) {
    while (brush->x < brush->right)
        brush_string(brush, style, string);
}
