/* Derivation and parse trees, as flat arrays. A zeroed Tree is empty. Nodes are added from the
 * leaves up, so a Tree may hold a forest, and the node added last is its root. */
#ifndef LANETRACE_DERIVE_TREE_H
#define LANETRACE_DERIVE_TREE_H

#include "core/grammar/grammar.h"

typedef int NodeId;
enum { NO_NODE = -1 };

typedef struct {
    SymbolId symbol;
    RuleId rule;     /* NO_RULE for a leaf: a token, or a nonterminal that is left unexpanded */
    int first_child; /* in Tree.children */
    int child_count;
} TreeNode;

typedef struct {
    VECTOR(TreeNode) nodes;
    IntVector children;
    /* The point of conflict, if `is_marked`: in `mark_node`, after `mark_position` children. */
    bool is_marked;
    NodeId mark_node;
    int mark_position;
} Tree;

NodeId tree_add_leaf(Tree *tree, SymbolId symbol);

/* `children` must not point into the tree. */
NodeId tree_add_node(Tree *tree, SymbolId symbol, RuleId rule, const NodeId *children, int count);
void tree_mark(Tree *tree, NodeId node, int position);
void tree_free(Tree *tree);

static inline NodeId tree_root(const Tree *tree) {
    return tree->nodes.count - 1;
}

static inline NodeId tree_child(const Tree *tree, NodeId node, int index) {
    return tree->children.items[tree->nodes.items[node].first_child + index];
}

/* Replaces `symbols` by the leaves under `root`. Returns how many lie before the mark, or -1. */
int tree_leaves(const Tree *tree, NodeId root, IntVector *symbols);

/* Adds to `to` what should stand in place of a leaf. */
typedef NodeId LeafMaker(void *context, Tree *to, SymbolId symbol, bool follows_mark);

/* Copies a subtree and its mark. `follows_mark` holds for the first leaf after the mark. Leaves are
 * copied as they are if `make_leaf` is NULL. */
NodeId tree_copy(Tree *to, const Tree *from, NodeId root, LeafMaker *make_leaf, void *context);

/* A walk from left to right, without recursion. Every node, leaves too, is entered and left; the
 * steps VISIT_LEAVE are thus the shifts and reductions of an LR parser, in order. */
typedef enum { VISIT_ENTER, VISIT_MARK, VISIT_LEAVE } Visit;

typedef struct {
    NodeId node;
    int next_child;
    bool passed_mark;
} WalkFrame;

typedef struct {
    Visit visit;
    NodeId node;
    int depth;    /* 0 for the root */
    bool is_last; /* among its siblings */
    const Tree *tree;
    NodeId start;
    VECTOR(WalkFrame) frames;
} TreeWalk;

/* for (TreeWalk walk = tree_walk(tree, root); tree_walk_next(&walk);) ... */
TreeWalk tree_walk(const Tree *tree, NodeId root);

/* Releases the walk when it returns false. */
bool tree_walk_next(TreeWalk *walk);

/* Releases a walk that is abandoned before its end. */
void tree_walk_stop(TreeWalk *walk);

#endif
