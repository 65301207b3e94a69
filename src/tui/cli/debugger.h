/* Runs a session: on the screen, or through the commands given with -c. */
#ifndef LANETRACE_TUI_CLI_DEBUGGER_H
#define LANETRACE_TUI_CLI_DEBUGGER_H

#include "tui/session.h"

/* Loads the grammar and opens the debugger. `start`, unless NULL, runs first, like a command; if it
 * fails, its message goes to standard error and the screen stays closed. */
Status debugger_run(const Arguments *arguments,
                    bool (*start)(Session *session, const Arguments *arguments));

#endif
