#include "core/lr/deferred.h"

const LookaheadNode *lookahead_branch(const LookaheadNode *node, SymbolId token) {
    for (int i = 0; i < node->branch_count; i++)
        if (node->branches[i].token == token)
            return &node->branches[i];
    return NULL;
}

LookaheadNodes lookahead_nodes(const LookaheadNode *root) {
    LookaheadNodes nodes = {0};
    VECTOR_PUSH(&nodes, root);
    for (int i = 0; i < nodes.count; i++)
        for (int branch = 0; branch < nodes.items[i]->branch_count; branch++)
            VECTOR_PUSH(&nodes, &nodes.items[i]->branches[branch]);
    return nodes;
}
