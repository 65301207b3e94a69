#include "core/derive/postfix.h"

void postfix_tokens(const Postfix *moves, IntVector *tokens) {
    tokens->count = 0;
    for (int i = 0; i < moves->count; i++)
        if (move_shifts(moves->items[i]))
            VECTOR_PUSH(tokens, move_token(moves->items[i]));
}

void postfix_from_tree(const Tree *tree, Postfix *moves) {
    moves->count = 0;
    for (TreeWalk walk = tree_walk(tree, tree_root(tree)); tree_walk_next(&walk);) {
        const TreeNode *node = &tree->nodes.items[walk.node];
        if (walk.visit == VISIT_LEAVE)
            VECTOR_PUSH(moves, node->rule == NO_RULE ? move_shifting(node->symbol) : node->rule);
    }
}

void postfix_stack(const Machine *machine, const Postfix *moves, int count, IntVector *stack) {
    stack->count = 0;
    VECTOR_PUSH(stack, 0);
    for (int i = 0; i < count; i++)
        move_apply(machine, moves->items[i], stack);
}

void postfix_starts(const Grammar *grammar, const Postfix *moves, IntVector *starts) {
    starts->count = 0;
    VECTOR_RESERVE(starts, moves->count);
    for (int i = 0; i < moves->count; i++) {
        const PostfixMove move = moves->items[i];
        int start = i;
        for (int child = move_shifts(move) ? 0 : grammar->rules[move].length; child > 0; child--)
            start = starts->items[start - 1];
        starts->items[starts->count++] = start;
    }
}

int postfix_count_tokens(const Postfix *moves, int count) {
    int tokens = 0;
    for (int i = 0; i < count; i++)
        tokens += move_shifts(moves->items[i]);
    return tokens;
}

int postfix_common(const Postfix *a, const Postfix *b) {
    int count = 0;
    while (count < a->count && count < b->count && a->items[count] == b->items[count])
        count++;
    return count;
}

Tree postfix_to_tree(const Grammar *grammar, const Postfix *moves, int marked) {
    Tree tree = {0};
    IntVector stack = {0};
    VECTOR_RESERVE(&stack, 1);
    int before_mark = -1; /* the height of the stack at the mark */
    for (int i = 0; i < moves->count; i++) {
        const PostfixMove move = moves->items[i];
        if (i == marked)
            before_mark = stack.count;
        if (move_shifts(move)) {
            VECTOR_PUSH(&stack, tree_add_leaf(&tree, move_token(move)));
            continue;
        }
        const Rule *rule = &grammar->rules[move];
        stack.count -= rule->length;
        tree_add_node(&tree, rule->lhs, move, &stack.items[stack.count], rule->length);
        if (!tree.is_marked && stack.count <= before_mark)
            tree_mark(&tree, i, before_mark - stack.count);
        VECTOR_PUSH(&stack, i);
    }
    VECTOR_FREE(&stack);
    return tree;
}

void ints_append(IntVector *to, const IntVector *from, int start, int end) {
    VECTOR_RESERVE(to, end - start);
    for (int i = start; i < end; i++)
        to->items[to->count++] = from->items[i];
}
