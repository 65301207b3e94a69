/* Moving about in the panes on show: by key, by search and by mouse. */
#ifndef LANETRACE_TUI_CURSOR_H
#define LANETRACE_TUI_CURSOR_H

#include "tui/session.h"

Pane *cursor_pane(Session *session);
void cursor_next_pane(Session *session, int direction);
void cursor_move(Session *session, int lines);

/* From link to link, scrolling where a line is wider than its pane. */
void cursor_sideways(Session *session, int direction);

/* The span of the line's link with that number, or -1. */
int line_link_span(ShownLine line, int link);
Link cursor_link(Session *session);
void cursor_follow(Session *session);

/* For session->search: in the focused pane, then in the others. */
bool cursor_search(Session *session, int direction);

/* The offset of the first match at or after `from`, or -1. Without capitals, case is ignored. */
int search_match(const char *text, const char *wanted, int from);
void line_flatten(ShownLine line, Buffer *out);

void cursor_click(Session *session, int x, int y);
void cursor_wheel(Session *session, int x, int y, int lines);

#endif
