/* How generators other than Bison settle a token, and how each tool counts conflicts. */
#ifndef LANETRACE_LR_TOOLS_TOOLS_H
#define LANETRACE_LR_TOOLS_TOOLS_H

#include "core/lr/build.h"

typedef struct {
    int shift_reduce, reduce_reduce;
} ConflictCounts;

/* The part of resolve_token for a tool that does not settle as Bison does. The contenders come
 * marked as winning. */
void tool_settle(const Grammar *grammar, Decision *decision, Contender *contenders);

/* What the grammar's tool counts for the state's decision at this index. */
ConflictCounts tool_count(const Grammar *grammar, const State *state, int index);

/* Whether the state is the one after a token of a multi-terminal, which Lemon does not have. */
bool state_only_names_multiterminal(const Grammar *grammar, const State *state);

/* What the state takes a token for: itself, or if Lemon's table has no entry for that, its
 * %fallback or the %wildcard. */
SymbolId token_or_fallback(const Machine *machine, StateId state, SymbolId token);

static inline Action machine_action_or_fallback(const Machine *machine, StateId state,
                                                SymbolId token) {
    return machine_action(machine, state, token_or_fallback(machine, state, token));
}

/* Lemon's: the tokens that one state shifts both within a multi-terminal and otherwise. */
int count_shift_shift(const Machine *machine);

/* Says where the machine differs from the one that the grammar's tool builds. */
void warn_of_tool_differences(const Machine *machine, const BuildOptions *options,
                              Diagnostics *diagnostics);

#endif
