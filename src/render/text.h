/* Styled text with links: what the screen shows and what -c prints. A zeroed Text is empty.
 * Whatever is added is made safe for a terminal, and '\n' in it ends a line. */
#ifndef LANETRACE_RENDER_TEXT_H
#define LANETRACE_RENDER_TEXT_H

#include "core/base/buffer.h"
#include "core/base/vector.h"

#include <stdbool.h>

typedef enum {
    STYLE_PLAIN,
    STYLE_HEADING,
    STYLE_DIM,
    STYLE_TOKEN,
    STYLE_NONTERMINAL,
    STYLE_STATE,
    STYLE_MARK, /* the dot, the point of conflict, what this step changed */
    STYLE_GOOD,
    STYLE_WARNING,
    STYLE_BAD,
    STYLE_COUNT
} Style;

typedef enum {
    LINK_NONE,
    LINK_STATE,      /* of the current machine */
    LINK_LALR_STATE, /* of its LALR(1) machine */
    LINK_RULE,
    LINK_SYMBOL,
    LINK_LINE,  /* of the grammar file */
    LINK_CAUSE, /* of conflicts */
    LINK_LOSS,  /* an index of Losses.list */
    LINK_ENTRY, /* of the list being shown; its view gives the number a meaning */
} LinkKind;

typedef struct {
    LinkKind kind;
    int id;
} Link;

typedef struct {
    int offset, length; /* in Text.bytes, which are UTF-8 */
    Style style;
    Link link;
} Span;

typedef struct {
    int first_span, span_count;
    int width;  /* in columns */
    int hang;   /* the indent of its continuation when wrapped; -1 for the line's own indent */
    bool rigid; /* part of a drawing: scrolled rather than wrapped */
} Line;

typedef struct {
    Buffer bytes;
    VECTOR(Span) spans;
    VECTOR(Line) lines; /* the last one may still be open */
    bool line_is_open;
} Text;

void text_add(Text *text, Style style, const char *format, ...) PRINTF_LIKE(3);
void text_link(Text *text, Style style, Link link, const char *format, ...) PRINTF_LIKE(4);

/* Ends the open line; without one, adds an empty line. */
void text_newline(Text *text);

/* The width of the open line so far. */
int text_column(const Text *text);

/* Adds spaces up to the column. */
void text_pad(Text *text, int column);

/* If the open line has to wrap, it continues under the present column. */
void text_hang(Text *text);

/* The open line is never wrapped. */
void text_rigid(Text *text);

/* Continues the open line with one line of `from`, and leaves it open. */
void text_append_line(Text *text, const Text *from, int line);

/* The same for the part of the line between two offsets in from->bytes. */
void text_append_bytes(Text *text, const Text *from, int line, int start, int end);
void text_append(Text *text, const Text *from);

/* Appends `from` with its lines broken, at spaces where possible, to fit the width. */
void text_wrap(Text *text, const Text *from, int width);

/* Draw with any box-drawing characters, arrows and bullets: outside UTF-8 locales this gives the
 * ASCII character to show instead, once for each column; '?' where there is no likeness. */
char text_ascii_for(unsigned code);

typedef struct {
    int width; /* 0 for no wrapping */
    bool colour, ascii;
} PrintStyle;

void text_print(const Text *text, PrintStyle style, Buffer *out);
void text_clear(Text *text);
void text_free(Text *text);

/* In columns. A number is not negative. */
int string_width(const char *string);
int number_width(int number);

/* For counts in sentences: "%d state%s". */
static inline const char *plural(int count) {
    return count == 1 ? "" : "s";
}

#endif
