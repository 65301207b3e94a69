/* The commands that belong to no view. */
#ifndef LANETRACE_TUI_COMMANDS_TABLES_H
#define LANETRACE_TUI_COMMANDS_TABLES_H

#include "tui/command.h"

extern const Command moving_commands[], building_commands[], editing_commands[];

bool run_help(Session *session, const Call *call);

#endif
