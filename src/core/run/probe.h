/* Tries tokens on a scratch copy of the stack. A state's own row cannot say what the parser can
 * take: merging makes it too large, and default reductions too small. */
#ifndef LANETRACE_RUN_PROBE_H
#define LANETRACE_RUN_PROBE_H

#include "core/run/choice.h"

/* Whether the parser, with `top` on its stack, goes on to shift the upcoming token. Where it needs
 * more lookahead than is known, one way that does is enough. */
bool probe_shifts(const Run *run, int top, Upcoming upcoming);

/* The same for one token, after it has shifted `error` there. */
bool probe_resumes(const Run *run, int top, Terminal token);

typedef VECTOR(Terminal) Terminals;

/* Appends exactly the tokens that the parser would have shifted in place of the step's lookahead,
 * but for `error`. A generic token stands for its subtokens if all of them would do. */
void run_expected(const Run *run, int step, Terminals *expected);

#endif
