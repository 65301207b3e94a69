#include "core/explain/ambiguity/proof.h"

#include <assert.h>

Tree tree_of_moves(const Grammar *grammar, const IntVector *symbols, const Postfix *moves) {
    Postfix whole = {0};
    for (int i = 0; i < symbols->count; i++)
        VECTOR_PUSH(&whole, move_shifting(symbols->items[i]));
    ints_append(&whole, moves, 0, moves->count);
    const Tree tree = postfix_to_tree(grammar, &whole, symbols->count);
    VECTOR_FREE(&whole);
    return tree;
}

/* A node with the mark in or below it, and the leaves that it has on either side of the mark. */
typedef struct {
    NodeId node;
    int before, after;
} Holder;

typedef VECTOR(Holder) Holders;

/* From the marked node up to the root. Parents come after their children. */
static Holders find_holders(const Tree *tree) {
    Holders holders = {0};
    int *widths = NEW(int, tree->nodes.count);
    for (NodeId id = 0; id < tree->nodes.count; id++) {
        const TreeNode *node = &tree->nodes.items[id];
        int before = id == tree->mark_node ? 0 : -1;
        widths[id] = node->rule == NO_RULE;
        for (int i = 0; i < node->child_count; i++) {
            const NodeId child = tree_child(tree, id, i);
            if (holders.count > 0 && child == VECTOR_LAST(&holders).node)
                before = widths[id] + VECTOR_LAST(&holders).before;
            widths[id] += widths[child];
            if (id == tree->mark_node && i < tree->mark_position)
                before = widths[id];
        }
        if (before >= 0)
            VECTOR_PUSH(&holders, (Holder){id, before, widths[id] - before});
    }
    free(widths);
    return holders;
}

NodeId phrase_past_mark(const Tree *tree, int leaves) {
    Holders holders = find_holders(tree);
    NodeId node = NO_NODE;
    for (int i = 0, shown = 0; i < holders.count && shown < leaves; i++)
        if (holders.items[i].after > shown && (i < holders.count - 1 || shown == 0)) {
            node = holders.items[i].node;
            shown = holders.items[i].after;
        }
    VECTOR_FREE(&holders);
    return node;
}

static void keep_smallest_phrase(const Tree whole[2], Tree kept[2]) {
    Holders first = find_holders(&whole[0]), second = find_holders(&whole[1]);
    for (int i = 0; i < first.count && kept[0].nodes.count == 0; i++)
        for (int j = 0; j < second.count && kept[0].nodes.count == 0; j++) {
            const Holder a = first.items[i], b = second.items[j];
            if (a.before != b.before || a.after != b.after ||
                whole[0].nodes.items[a.node].symbol != whole[1].nodes.items[b.node].symbol)
                continue;
            tree_copy(&kept[0], &whole[0], a.node, NULL, NULL);
            tree_copy(&kept[1], &whole[1], b.node, NULL, NULL);
        }
    VECTOR_FREE(&first);
    VECTOR_FREE(&second);
}

Proof proof_from_moves(const Grammar *grammar, const IntVector *stack, const Postfix moves[2]) {
    Proof proof = {0};
    Tree whole[2] = {0};
    for (int side = 0; side < 2; side++) {
        proof.actions[side] = move_action(moves[side].items[0]);
        whole[side] = tree_of_moves(grammar, stack, &moves[side]);
    }
    keep_smallest_phrase(whole, proof.trees);
    assert(proof.trees[0].is_marked && proof.trees[1].is_marked);
    proof.before_mark = tree_leaves(&proof.trees[0], tree_root(&proof.trees[0]), &proof.leaves);
    tree_free(&whole[0]);
    tree_free(&whole[1]);
    return proof;
}

void proof_free(Proof *proof) {
    tree_free(&proof->trees[0]);
    tree_free(&proof->trees[1]);
    VECTOR_FREE(&proof->leaves);
}

SymbolId proof_root(const Proof *proof) {
    return VECTOR_LAST(&proof->trees[0].nodes).symbol;
}

StateId proof_reach(const Proof *proof, const Surroundings *surroundings, StateId start,
                    const Word **tokens) {
    *tokens = goto_context(surroundings->machine, start, proof_root(proof));
    if (proof_is_whole_input(proof) ? start != 0 : !*tokens)
        return NO_STATE;
    if (proof->before_mark < proof->leaves.count)
        *tokens =
            shortest_starters(&surroundings->shortest, proof->leaves.items[proof->before_mark]);
    StateId state = start;
    for (int i = 0; i < proof->before_mark; i++)
        state = machine_successor(surroundings->machine, state, proof->leaves.items[i]);
    return state;
}
