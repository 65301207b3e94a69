/* Which states become code. No input is known, so seeded random sentences stand in for it, in which
 * all rules of a nonterminal are equally likely. */
#ifndef LANETRACE_EMIT_DIRECT_HEAT_H
#define LANETRACE_EMIT_DIRECT_HEAT_H

#include "core/emit/direct/pieces.h"

/* Flags the states worth compiling: the likeliest, as many as a C compiler gets through in
 * reasonable time. The caller frees the result. */
bool *heat_choose_states(const Machine *machine, const Row *rows, const PieceOptions *options);

#endif
