#ifndef LANETRACE_TUI_SCREEN_EDITOR_H
#define LANETRACE_TUI_SCREEN_EDITOR_H

#include "tui/session.h"

/* Runs $VISUAL, $EDITOR or vi on the grammar file, with +LINE, and waits for it. */
void editor_run(Session *session, const char *path, int line);

#endif
