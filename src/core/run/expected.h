/* The tokens that could have come in place of one that a run has met. */
#ifndef LANETRACE_RUN_EXPECTED_H
#define LANETRACE_RUN_EXPECTED_H

#include "core/run/run.h"

typedef VECTOR(Terminal) Terminals;

/* Appends exactly the tokens that the parser would have shifted in place of the step's lookahead,
 * but for `error`. A generic token stands for its subtokens if all of them would do. */
void run_expected(const Run *run, int step, Terminals *expected);

#endif
