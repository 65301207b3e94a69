/* The three machines that have one state for each kernel. */
#ifndef LANETRACE_LR_LALR_H
#define LANETRACE_LR_LALR_H

#include "core/lr/machine.h"
#include "core/lr/size_limits.h"

/* NULL past a limit; the second form tells which. */
Machine *lalr_build(const Grammar *grammar, int state_limit);
Machine *lalr_build_within(const Grammar *grammar, int state_limit, Measure *excess);

/* The first reduces on every token, the second on FOLLOW of the rule's left-hand side (DeRemer,
 * 1971). Both take ownership of `lalr`. */
Machine *lr0_from_lalr(Machine *lalr);
Machine *slr_from_lalr(Machine *lalr);

#endif
