/* The `export` command, which works in every view. */
#ifndef LANETRACE_TUI_VIEWS_EXPORT_H
#define LANETRACE_TUI_VIEWS_EXPORT_H

#include "tui/session.h"

bool run_export(Session *session, const Call *call);

/* Opens the prompt with a file name for what is on show. */
bool offer_export(Session *session, const Call *call);

#endif
