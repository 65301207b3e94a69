#ifndef LANETRACE_LR_LR0_STATES_H
#define LANETRACE_LR_LR0_STATES_H

#include "core/lr/machine.h"
#include "core/lr/size_limits.h"

/* States are expanded in order of number, and have those numbers until the machine is settled. */
typedef struct {
    void *context;
    /* The item has its dot before a nonterminal whose rules the state's closure lacked so far. */
    void (*closes)(void *context, ItemId item);
    /* No state had the kernel to which the symbol leads from this one, so the next is made. */
    void (*adds)(void *context, StateId from, SymbolId symbol);
} Lr0Observer;

/* Gives the machine its states in Bison's order: kernels, transitions and the rules to reduce by,
 * without contexts. Returns what is past its limit, if anything. The observer may be NULL. */
Measure lr0_states_build(Machine *machine, int state_limit, const Lr0Observer *observer);

#endif
