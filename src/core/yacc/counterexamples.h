/* Examples of a machine's conflicts as plain text, for -Wcounterexamples and --report. */
#ifndef LANETRACE_YACC_COUNTEREXAMPLES_H
#define LANETRACE_YACC_COUNTEREXAMPLES_H

#include "core/lr/machine.h"

/* A paragraph for each conflict of the machine. */
void counterexamples_write(const Machine *machine, Buffer *out);

/* A warning for each cause of conflicts, with one example. */
void counterexamples_warn(const Machine *machine, Diagnostics *diagnostics);

#endif
