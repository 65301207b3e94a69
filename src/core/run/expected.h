/* The tokens that could have come in place of one that a run has met. */
#ifndef LANETRACE_RUN_EXPECTED_H
#define LANETRACE_RUN_EXPECTED_H

#include "core/run/run.h"

typedef VECTOR(Terminal) Terminals;

/* Expected tokens that do one job: they start the symbol, or go on after it as an operator does. */
typedef struct {
    SymbolId symbol; /* NO_SYMBOL for a token by itself */
    bool goes_on;
    int first, count; /* the index of its first token, and how many it has */
} ExpectedGroup;

typedef VECTOR(ExpectedGroup) ExpectedGroups;

/* Each token is in one. The caller frees the result. */
ExpectedGroups expected_groups(const Engine *engine, StackId stack, const Terminals *expected);
ExpectedGroups run_expected_groups(const Run *run, int step, const Terminals *expected);

/* Appends exactly the tokens that the parser would have shifted in place of the step's lookahead,
 * but for `error`. A generic token stands for its subtokens if all of them would do. */
void run_expected(const Run *run, int step, Terminals *expected);

#endif
