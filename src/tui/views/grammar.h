#ifndef LANETRACE_TUI_VIEWS_GRAMMAR_H
#define LANETRACE_TUI_VIEWS_GRAMMAR_H

#include "tui/session.h"

/* The line of the file that a rule, symbol or line link stands for. */
int link_line(const Grammar *grammar, Link link);

void grammar_view_go_to(Session *session, Link link);
int grammar_view_line(Session *session);

#endif
