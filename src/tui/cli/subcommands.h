/* The table of subcommands. Each is defined in the file of its name. */
#ifndef LANETRACE_TUI_CLI_SUBCOMMANDS_H
#define LANETRACE_TUI_CLI_SUBCOMMANDS_H

#include "tui/cli/arguments.h"

extern const Subcommand debug_subcommand, check_subcommand, compare_subcommand, diff_subcommand,
    export_subcommand, fix_subcommand, parse_subcommand, replay_subcommand, shrink_subcommand;

/* Ends with NULL. */
extern const Subcommand *const subcommands[];

/* The one that the word names, else the debugger, whose name is empty. */
const Subcommand *subcommand_for(const char *word);
void subcommand_print_help(const Subcommand *subcommand);

#endif
