/* Two derivations of one phrase, which part ways at a conflict. */
#ifndef LANETRACE_EXPLAIN_AMBIGUITY_PROOF_H
#define LANETRACE_EXPLAIN_AMBIGUITY_PROOF_H

#include "core/explain/surroundings.h"

typedef struct {
    Action actions[2]; /* taken at the mark */
    Tree trees[2];
    IntVector leaves;
    int before_mark; /* leaves */
} Proof;

/* A parser's move: a reduction, or else reading one symbol, which may be a nonterminal. */
typedef struct {
    RuleId rule;
    SymbolId symbol;
} Move;

typedef VECTOR(Move) Moves;

/* From the symbols on the stack at the conflict, and each parser's moves from there on until it is
 * left with one symbol. Keeps only the smallest phrase that holds the difference. */
Proof proof_from_moves(const Grammar *grammar, const IntVector *stack, const Moves moves[2]);
void proof_free(Proof *proof);

SymbolId proof_root(const Proof *proof);

/* A proof holds wherever its phrase can start. For a start in one state: the state of the conflict,
 * and the tokens that can come next there; or NO_STATE. */
StateId proof_reach(const Proof *proof, const Surroundings *surroundings, StateId start,
                    const Word **tokens);

#endif
