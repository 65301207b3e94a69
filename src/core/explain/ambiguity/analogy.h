/* n operators have n * n conflicts, whose proofs differ only in the operators. One search does for
 * them all. */
#ifndef LANETRACE_EXPLAIN_AMBIGUITY_ANALOGY_H
#define LANETRACE_EXPLAIN_AMBIGUITY_ANALOGY_H

#include "core/explain/ambiguity/proof.h"

/* What should follow the model's mark for a conflict on the token; NO_SYMBOL if nothing does. */
SymbolId analogous_next(const Shortest *shortest, const Proof *model, SymbolId token);

/* The model with the symbols of other actions before its mark, and `next` after it unless that is
 * NO_SYMBOL. Returns false if the grammar lacks a rule for that. Where it holds is for proof_reach.
 */
bool proof_by_analogy(const Shortest *shortest, const Proof *model, const Action actions[2],
                      SymbolId next, Proof *proof);

#endif
