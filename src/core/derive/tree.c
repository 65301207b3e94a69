#include "core/derive/tree.h"

NodeId tree_add_leaf(Tree *tree, SymbolId symbol) {
    return tree_add_node(tree, symbol, NO_RULE, NULL, 0);
}

NodeId tree_add_node(Tree *tree, SymbolId symbol, RuleId rule, const NodeId *children, int count) {
    VECTOR_PUSH(&tree->nodes, (TreeNode){symbol, rule, tree->children.count, count});
    for (int i = 0; i < count; i++)
        VECTOR_PUSH(&tree->children, children[i]);
    return tree_root(tree);
}

void tree_mark(Tree *tree, NodeId node, int position) {
    tree->is_marked = true;
    tree->mark_node = node;
    tree->mark_position = position;
}

void tree_free(Tree *tree) {
    VECTOR_FREE(&tree->nodes);
    VECTOR_FREE(&tree->children);
    tree->is_marked = false;
}

int tree_leaves(const Tree *tree, NodeId root, IntVector *symbols) {
    int before_mark = -1;
    symbols->count = 0;
    for (TreeWalk walk = tree_walk(tree, root); tree_walk_next(&walk);) {
        const TreeNode *node = &tree->nodes.items[walk.node];
        if (walk.visit == VISIT_MARK)
            before_mark = symbols->count;
        else if (walk.visit == VISIT_ENTER && node->rule == NO_RULE)
            VECTOR_PUSH(symbols, node->symbol);
    }
    return before_mark;
}

NodeId tree_copy(Tree *to, const Tree *from, NodeId root, LeafMaker *make_leaf, void *context) {
    IntVector copies = {0};
    VECTOR_RESERVE(&copies, 1);
    bool follows_mark = false;
    for (TreeWalk walk = tree_walk(from, root); tree_walk_next(&walk);) {
        follows_mark |= walk.visit == VISIT_MARK;
        if (walk.visit != VISIT_LEAVE)
            continue;
        TreeNode node = from->nodes.items[walk.node];
        copies.count -= node.child_count;
        NodeId copy = node.rule == NO_RULE && make_leaf
                          ? make_leaf(context, to, node.symbol, follows_mark)
                          : tree_add_node(to, node.symbol, node.rule, &copies.items[copies.count],
                                          node.child_count);
        follows_mark &= node.rule != NO_RULE;
        if (from->is_marked && from->mark_node == walk.node)
            tree_mark(to, copy, from->mark_position);
        VECTOR_PUSH(&copies, copy);
    }
    VECTOR_FREE(&copies);
    return tree_root(to);
}

TreeWalk tree_walk(const Tree *tree, NodeId root) {
    return (TreeWalk){.tree = tree, .start = root};
}

static bool report_top(TreeWalk *walk, Visit visit) {
    walk->visit = visit;
    walk->node = VECTOR_LAST(&walk->frames).node;
    walk->depth = walk->frames.count - 1;
    walk->is_last = true;
    if (walk->depth > 0) {
        const WalkFrame *parent = &walk->frames.items[walk->depth - 1];
        walk->is_last = parent->next_child == walk->tree->nodes.items[parent->node].child_count;
    }
    return true;
}

static bool enter(TreeWalk *walk, NodeId node) {
    VECTOR_PUSH(&walk->frames, (WalkFrame){.node = node});
    return report_top(walk, VISIT_ENTER);
}

bool tree_walk_next(TreeWalk *walk) {
    const Tree *tree = walk->tree;
    if (walk->frames.count == 0) {
        NodeId start = walk->start;
        tree_walk_stop(walk);
        return start != NO_NODE && enter(walk, start);
    }
    WalkFrame *top = &VECTOR_LAST(&walk->frames);
    if (tree->is_marked && tree->mark_node == top->node && tree->mark_position == top->next_child &&
        !top->passed_mark) {
        top->passed_mark = true;
        return report_top(walk, VISIT_MARK);
    }
    if (top->next_child < tree->nodes.items[top->node].child_count)
        return enter(walk, tree_child(tree, top->node, top->next_child++));
    report_top(walk, VISIT_LEAVE);
    walk->frames.count--;
    return true;
}

void tree_walk_stop(TreeWalk *walk) {
    VECTOR_FREE(&walk->frames);
    walk->start = NO_NODE;
}
