/* A machine in a line, and what changed between two. */
#ifndef LANETRACE_TUI_SUMMARY_H
#define LANETRACE_TUI_SUMMARY_H

#include "core/lr/build.h"
#include "render/text.h"

/* "lane-table, 41 states (LALR 39), 1 shift/reduce" */
void summary_of_machine(Text *text, const Machine *machine, const BuildOptions *options,
                        bool is_brief);

/* The conflicts that went and appeared: a sentence, and one line for each. A conflict is known by
 * its token and rules, in however many states it occurs. */
void summary_of_changes(const Machine *old, const Machine *machine, Text *sentence, Text *list);

#endif
