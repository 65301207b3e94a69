#ifndef LANETRACE_LR_CONTEXTS_H
#define LANETRACE_LR_CONTEXTS_H

#include "core/lr/machine.h"

/* Phase 1 of lane tracing, for all lanes at once: gives every kernel item and goto the tokens that
 * can follow it, over all paths into its state. On LR(0) states these are LALR(1)'s lookaheads.
 * States marked in `known`, unless that is NULL, keep the contexts that they have. */
void contexts_compute(Machine *machine, const bool *known);

#endif
