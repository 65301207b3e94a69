#ifndef LANETRACE_LR_LOOKAHEAD_TREE_H
#define LANETRACE_LR_LOOKAHEAD_TREE_H

#include "core/lr/lookahead/lookahead.h"

/* The decision tree of a conflict that is decided without the left context. */
const LookaheadNode *lookahead_tree(const Grammar *grammar, const LookaheadResult *result,
                                    Arena *arena);

#endif
