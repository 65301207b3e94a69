/* Slow, plain answers about small grammars, to hold the proofs for undecided findings against. */
#ifndef LANETRACE_TESTS_BRUTE_PARTINGS_H
#define LANETRACE_TESTS_BRUTE_PARTINGS_H

#include "core/lr/machine.h"

/* Lists derivations, the smallest first, while the steps last, and notes where two of one sentence
 * part. */
Interner brute_partings(const Machine *lalr, int steps);
bool partings_have(const Interner *partings, StateId state, SymbolId token,
                   const Action actions[2]);

/* Whether a parser with the symbols of `path` on its stack can take the action and then read all of
 * `symbols`, trying every reduction that its states have. */
bool brute_goes_on(const Machine *lalr, const IntVector *path, Action action,
                   const IntVector *symbols);

/* By symbol, whether it derives texts of any length. The caller frees it. */
bool *brute_infinite(const Grammar *grammar);

/* A small seeded grammar in which twins are followed by lists, brackets and noise. */
const Grammar *far_decided_grammar(unsigned seed);

#endif
