/* The last steps of every construction. */
#ifndef LANETRACE_LR_SETTLE_H
#define LANETRACE_LR_SETTLE_H

#include "core/lr/machine.h"

/* Moves each state to its new number and drops those with NO_STATE, to which nothing may lead.
 * Decisions are not updated. Returns whether anything moved. */
bool machine_renumber(Machine *machine, const StateId *numbers);

/* For states that have their contexts: resolves conflicts, and numbers the states that remain
 * reachable, originals before copies. Returns each state's new number; the caller frees it. */
StateId *machine_settle(Machine *machine);

#endif
