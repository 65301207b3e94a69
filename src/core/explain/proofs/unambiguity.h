/* A conservative test: it can prove that no input has two derivations which part at a conflict. */
#ifndef LANETRACE_EXPLAIN_PROOFS_UNAMBIGUITY_H
#define LANETRACE_EXPLAIN_PROOFS_UNAMBIGUITY_H

#include "core/explain/proofs/pairs.h"

/* False proves nothing. `closers` is from brackets_find. Adds the steps that it takes to `steps`.
 */
bool unambiguity_prove(const Rivals *rivals, const SymbolId *closers, long long *steps);

#endif
