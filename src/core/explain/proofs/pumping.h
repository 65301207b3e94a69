/* The proof that no fixed lookahead decides: two actions can go on with one text of any length. */
#ifndef LANETRACE_EXPLAIN_PROOFS_PUMPING_H
#define LANETRACE_EXPLAIN_PROOFS_PUMPING_H

#include "core/explain/ambiguity/proof.h"
#include "core/explain/proofs/pairs.h"

/* A run for each action, from one stack and over the same symbols. Both end in reading one. */
typedef struct {
    Action actions[2];
    IntVector stack; /* the states on top at the conflict, from there down */
    Postfix moves[2];
    IntVector symbols;  /* that they read, the conflict's token first */
    int repeated;       /* the last so many of them can be read again and again; or else 0, and the
                         * last is a nonterminal that derives texts of any length */
    bool uses_up_stack; /* each repetition pops more of what came before the conflict */
} Pumping;

/* False proves nothing. `is_infinite` is from infinite_symbols. Adds to `steps`. */
bool pumping_find(const Rivals *rivals, const bool *is_infinite, long long *steps,
                  Pumping *pumping);
void pumping_free(Pumping *pumping);

#endif
