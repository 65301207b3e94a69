/* Puts styled text on the curses screen. */
#ifndef LANETRACE_TUI_SCREEN_BRUSH_H
#define LANETRACE_TUI_SCREEN_BRUSH_H

#include "render/text.h"

typedef enum {
    EMPHASIS_NONE = 0,
    EMPHASIS_BOLD = 1,
    EMPHASIS_UNDERLINE = 2,
    EMPHASIS_REVERSE = 4
} Emphasis;

/* Moves along a row. What falls outside the columns from `left` up to `right` is dropped. */
typedef struct {
    int x, y, left, right;
    unsigned emphasis;
} Brush;

/* Chooses colours and characters for the terminal, once it is open. */
void brush_prepare(void);

void brush_bytes(Brush *brush, Style style, const char *bytes, size_t length);
void brush_string(Brush *brush, Style style, const char *string);
void brush_line(Brush *brush, const Text *text, int line);

/* Repeats the string up to the right edge. */
void brush_fill(Brush *brush, Style style, const char *string);

#endif
