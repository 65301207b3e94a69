/* Two derivations of one phrase, which part ways at a conflict. */
#ifndef LANETRACE_EXPLAIN_AMBIGUITY_PROOF_H
#define LANETRACE_EXPLAIN_AMBIGUITY_PROOF_H

#include "core/derive/postfix.h"
#include "core/derive/sampling/surroundings.h"

typedef struct Proof {
    Action actions[2]; /* taken at the mark */
    Tree trees[2];
    IntVector leaves;
    int before_mark; /* leaves */
} Proof;

/* The tree, with its mark, of a parser that has `symbols` on its stack at the conflict. */
Tree tree_of_moves(const Grammar *grammar, const IntVector *symbols, const Postfix *moves);

/* In a tree from rule 0: the smallest phrase around the mark with so many leaves after it, or with
 * as many as can be had without $end. */
NodeId phrase_past_mark(const Tree *tree, int leaves);

/* From the symbols on the stack at the conflict, and each parser's moves from there on until it is
 * left with one symbol. Keeps only the smallest phrase that holds the difference. */
Proof proof_from_moves(const Grammar *grammar, const IntVector *stack, const Postfix moves[2]);
void proof_free(Proof *proof);

SymbolId proof_root(const Proof *proof);

/* So it is if one action shifts $end: no smaller phrase holds that choice. */
static inline bool proof_is_whole_input(const Proof *proof) {
    return VECTOR_LAST(&proof->trees[0].nodes).rule == 0;
}

/* A proof holds wherever its phrase can start. For a start in one state: the state of the conflict,
 * and the tokens that can come next there; or NO_STATE. */
StateId proof_reach(const Proof *proof, const Surroundings *surroundings, StateId start,
                    const Word **tokens);

#endif
