/* Decisions that the next token does not make alone
    : LR(k) reads on,
      or subtokens are compared. */
#ifndef LANETRACE_LR_DEFERRED_H
#define LANETRACE_LR_DEFERRED_H

#include "core/lr/machine.h"

/* Both take NULL for a token without a decision. */
static inline bool decision_looks_further(const Decision *decision) {
    return decision && decision->tree;
}

static inline bool decision_is_deferred(const Decision *decision) {
    return decision && (decision->tree || decision->at_run_time);
}

/* The branch for the next token, or NULL. */
const LookaheadNode *lookahead_branch(const LookaheadNode *node, SymbolId token);

typedef VECTOR(const LookaheadNode *) LookaheadNodes;

/* The node and then all that lie below it. The caller frees the vector. */
LookaheadNodes lookahead_nodes(const LookaheadNode *root);

#endif
