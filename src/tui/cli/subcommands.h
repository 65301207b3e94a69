/* The table of subcommands. Each is defined in the file of its name. */
#ifndef LANETRACE_TUI_CLI_SUBCOMMANDS_H
#define LANETRACE_TUI_CLI_SUBCOMMANDS_H

#include "tui/startup/arguments.h"

extern const Subcommand debug_subcommand, check_subcommand, compare_subcommand, diff_subcommand,
    errors_subcommand, recovery_subcommand, export_subcommand, fix_subcommand, parse_subcommand,
    replay_subcommand, scan_subcommand, shrink_subcommand, operators_subcommand,
    generate_subcommand, railroad_subcommand, test_subcommand;

/* Ends with NULL. */
extern const Subcommand *const subcommands[];

/* The one that the word names, else the debugger, whose name is empty. */
const Subcommand *subcommand_for(const char *word);
void subcommand_print_help(const Subcommand *subcommand);

extern const Option shared_options[];

/* `words` are those after the subcommand's name. Says what is wrong on standard error. */
bool arguments_parse(const Subcommand *subcommand, int count, char *const *words, Arguments *out);
void arguments_free(Arguments *arguments);

/* Whether the command line or the settings name the file as one to read. */
bool is_named_input(const Arguments *arguments, const char *path);

#endif
