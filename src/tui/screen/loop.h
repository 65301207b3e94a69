#ifndef LANETRACE_TUI_SCREEN_LOOP_H
#define LANETRACE_TUI_SCREEN_LOOP_H

#include "tui/session.h"

/* Runs the full screen until the user quits. Returns false if the terminal cannot be used. */
bool screen_run(Session *session);

#endif
