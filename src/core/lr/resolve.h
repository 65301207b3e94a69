/* Conflict resolution, as in Bison, or in the grammar's own tool. */
#ifndef LANETRACE_LR_RESOLVE_H
#define LANETRACE_LR_RESOLVE_H

#include "core/lr/machine.h"

/* Settles one token. `contenders` come with their actions, the shift first and then reductions by
 * rule, and leave with their fates. The result points to them. There may be any number. */
Decision resolve_token(const Grammar *grammar, SymbolId token, Contender *contenders, int count);

/* From the contexts of the state's reductions, fills in its decisions and their lookaheads. */
void resolve_state(Machine *machine, State *state, Reduction *reductions);

/* Whether a machine that has its contexts would get at most so many decisions. */
bool resolve_fits(const Machine *machine, long long decisions);

/* Sets the machine's two conflict counts from its decisions. */
void resolve_count_conflicts(Machine *machine);

#endif
