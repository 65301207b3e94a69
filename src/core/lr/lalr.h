/* The two machines that have one state for each kernel. Both return NULL past `state_limit`. */
#ifndef LANETRACE_LR_LALR_H
#define LANETRACE_LR_LALR_H

#include "core/lr/machine.h"

Machine *lalr_build(const Grammar *grammar, int state_limit);

/* Reduces on every token. Takes ownership of `lalr`. */
Machine *lr0_from_lalr(Machine *lalr);

#endif
