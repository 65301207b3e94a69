/* A machine in a line. */
#ifndef LANETRACE_TUI_SUMMARY_H
#define LANETRACE_TUI_SUMMARY_H

#include "core/lr/build.h"
#include "render/text.h"

/* "lane-table, 41 states (LALR 39), 1 shift/reduce" */
void summary_of_machine(Text *text, const Machine *machine, const BuildOptions *options,
                        bool is_brief);

#endif
