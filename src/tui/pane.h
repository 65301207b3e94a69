/* A titled part of a view. The view fills it; wrapping, the cursor, links, scrolling, search and
 * the mouse are handled here, once. */
#ifndef LANETRACE_TUI_PANE_H
#define LANETRACE_TUI_PANE_H

#include "render/text.h"

typedef struct Session Session;

typedef struct {
    int x, y, width, height;
} Area;

/* Each takes a strip off `area` and returns it. */
Area area_cut_left(Area *area, int width);
Area area_cut_top(Area *area, int height);
Area area_cut_bottom(Area *area, int height);

/* Adds one row of a list, as an open line. */
typedef void RowWriter(Session *session, int row, int width, Text *out);

typedef struct {
    int line, link; /* the cursor: a line, and which of its links, or -1 */
    int top, left;  /* the first line and column in sight */
} PanePosition;

typedef struct {
    /* For the view to fill in. `title` is one line. */
    Text title, text;
    Text
        head; /* lines that stay in sight above the rest, such as a table's headings; not wrapped */
    bool unprinted; /* -c leaves it out */
    bool is_canvas; /* the arrows pan; of the cursor only its link shows, unless that is -1 */

    Area area; /* with the title row; the view may still change `y` and `height` after filling */
    int width; /* the columns for text */
    bool is_shown;
    PanePosition position;
    RowWriter *write_row; /* of a list, else NULL */
    int row_count;
    Text wrapped; /* `text` as shown; of a list, the row last asked for */
    int subject;
    struct {
        int line, column, width, height;
    } wanted, revealed; /* by pane_reveal; `line` is one of `text`, or -1 */
} Pane;

/* Makes the pane a list whose rows are written on demand, so that millions cost nothing. The
 * cursor goes to `selected`; when the user moves it, View.select is told. */
void pane_list(Pane *pane, int row_count, RowWriter *write_row, int selected);

/* Says what the pane is about, by any number. When that changes it scrolls back to the start. */
void pane_subject(Pane *pane, int subject);

/* Puts the cursor on a line of `text`, and scrolls until that line and column are in sight. Asking
 * again for the same place in the same subject does nothing, so the user can scroll away. */
void pane_reveal(Pane *pane, int line, int column);

/* The height, with the title row, that would show all of `text`. */
int pane_height_needed(const Pane *pane);

/* The rows above the text: the title, and the head if there is room for it. */
static inline int pane_top_rows(const Pane *pane) {
    return pane->head.lines.count + 2 < pane->area.height ? pane->head.lines.count + 1 : 1;
}

/* The rows for text. */
static inline int pane_rows(const Pane *pane) {
    return int_max(pane->area.height - pane_top_rows(pane), 1);
}

enum { MOST_PANES = 6 };

/* The room that a view draws in: at least 40 by 9. */
typedef struct {
    Area area;
    bool is_printed; /* for -c: panes are printed one below another, by index, at full width */
    Pane panes[MOST_PANES];
    bool hides_hints; /* the view's keys have nothing to act on, so the bottom line omits them */
    int focus;
    bool is_zoomed; /* the focused pane takes all the room */
} Frame;

/* Shows a pane, emptied. Its cursor and scrolling carry over from the last time. Tab goes through
 * the panes by index. */
Pane *frame_pane(Frame *frame, int index, Area area);

/* The rest is for the framework. */

void frame_begin(Frame *frame, Area area);
void frame_end(Frame *frame);
void frame_free(Frame *frame);

/* A line as it is shown, valid until the next call. */
typedef struct {
    const char *bytes;
    const Span *spans;
    int span_count, width;
} ShownLine;

int pane_line_count(const Pane *pane);
ShownLine pane_line(Session *session, Pane *pane, int line);

/* Keeps the position within the contents and the cursor in sight. */
void pane_settle(Pane *pane);
void pane_show_columns(Pane *pane, int start, int end);

/* Columns of a pane that hold no text: the cursor's mark on the left, the scroll bar on the right.
 * A pane with another on its left also gives one to the line between them. */
enum { PANE_GUTTER = 2, PANE_SCROLL_BAR = 2 };

static inline int pane_text_x(const Pane *pane) {
    return pane->area.x + (pane->area.x > 0) + PANE_GUTTER;
}

#endif
