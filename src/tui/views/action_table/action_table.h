#ifndef LANETRACE_TUI_VIEWS_ACTION_TABLE_H
#define LANETRACE_TUI_VIEWS_ACTION_TABLE_H

#include "tui/session.h"

/* Shows the Table view, or with an operand writes the table. */
bool run_table(Session *session, const Call *call);

#endif
