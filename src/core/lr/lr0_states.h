#ifndef LANETRACE_LR_LR0_STATES_H
#define LANETRACE_LR_LR0_STATES_H

#include "core/lr/machine.h"
#include "core/lr/size_limits.h"

/* Gives the machine its states in Bison's order: kernels, transitions and the rules to reduce by,
 * without contexts. Returns what is past its limit, if anything. */
Measure lr0_states_build(Machine *machine, int state_limit);

#endif
