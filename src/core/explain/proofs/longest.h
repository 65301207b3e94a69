/* The longest string of tokens with which two actions can both go on. The LR(k) analysis lists all
 * such strings, which can be millions; this needs only the configurations that they lead to. */
#ifndef LANETRACE_EXPLAIN_PROOFS_LONGEST_H
#define LANETRACE_EXPLAIN_PROOFS_LONGEST_H

#include "core/explain/proofs/pairs.h"

/* Returns whether it has shown that there is a longest, of fewer than LOOKAHEAD_MOST tokens. It
 * then replaces `tokens` by that string, unless they are as many already. Adds to `steps`. */
bool longest_contested(const Rivals *rivals, IntVector *tokens, long long *steps);

#endif
