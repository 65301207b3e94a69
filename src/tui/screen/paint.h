/* The screen: tabs, the view's panes, the status line, and the keys or the prompt. */
#ifndef LANETRACE_TUI_SCREEN_PAINT_H
#define LANETRACE_TUI_SCREEN_PAINT_H

#include "tui/session.h"

/* The room for the view. Its width is 0 if the window is too small. */
Area paint_view_area(void);
void paint_screen(Session *session);

/* The view whose tab is at that column of the top line, or -1. */
int paint_tab_at(const Session *session, int x);

void paint_frame(Session *session, Frame *frame);

#endif
