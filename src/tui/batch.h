/* Commands without a screen. */
#ifndef LANETRACE_TUI_BATCH_H
#define LANETRACE_TUI_BATCH_H

#include "tui/session.h"

/* Runs a command, waits for its jobs, and adds to `out` what the screen would have shown. If it
 * fails, the reason is session->message. */
bool batch_run(Session *session, const char *line, Text *out);

#endif
