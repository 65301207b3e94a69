/* Knuth's canonical LR(1), as plainly as it can be written and sharing no code with the real
 * constructions: the independent answer for small grammars. */
#ifndef LANETRACE_TESTS_KNUTH_H
#define LANETRACE_TESTS_KNUTH_H

#include "core/lr/machine.h"

/* A state is the context of every item, and one more bit for the items that it holds. */
typedef struct {
    const Grammar *grammar; /* of fewer than 64 tokens */
    Interner states;
    IntVector successors; /* by state and symbol */
} Knuth;

Knuth knuth_build(const Grammar *grammar);
void knuth_free(Knuth *knuth);

StateId knuth_successor(const Knuth *knuth, StateId state, SymbolId symbol);
Word knuth_context(const Knuth *knuth, StateId state, ItemId item);

/* After precedence, as Bison's manual describes it. */
Action knuth_action(const Knuth *knuth, StateId state, SymbolId token, bool *is_conflict);

#endif
