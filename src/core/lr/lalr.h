/* The two machines that have one state for each kernel. */
#ifndef LANETRACE_LR_LALR_H
#define LANETRACE_LR_LALR_H

#include "core/lr/machine.h"
#include "core/lr/size_limits.h"

/* NULL past a limit; the second form tells which. */
Machine *lalr_build(const Grammar *grammar, int state_limit);
Machine *lalr_build_within(const Grammar *grammar, int state_limit, Measure *excess);

/* Reduces on every token. Takes ownership of `lalr`. */
Machine *lr0_from_lalr(Machine *lalr);

#endif
