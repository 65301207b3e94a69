/* The part of a lost sentence's derivation that is worth reading. */
#include "core/explain/losses/losses.h"

enum { MOST_RULES = 40 };

typedef struct {
    const Postfix *moves;
    IntVector starts;
    NodeId focus[3]; /* the marked rule, the token after it, and the one that is rejected */
} Cutting;

static bool holds(const Cutting *cutting, NodeId node, NodeId inner) {
    return cutting->starts.items[node] <= inner && inner <= node;
}

static NodeId leaf_at(const Postfix *moves, int position) {
    NodeId node = 0;
    while (node < moves->count - 2 && !(move_shifts(moves->items[node]) && position-- == 0))
        node++;
    return node;
}

/* The rules over the mark, going up until the first `count` nodes in focus are under one. Returns
 * NO_NODE if that takes too many, unless `or_highest`. */
static NodeId climb(const Cutting *cutting, int count, bool or_highest) {
    int rules = 0;
    for (NodeId node = cutting->focus[0];; node++) {
        if (!holds(cutting, node, cutting->focus[0]))
            continue;
        if (holds(cutting, node, cutting->focus[count - 1]))
            return node;
        if (++rules == MOST_RULES)
            return or_highest ? node : NO_NODE;
    }
}

/* From the root down and from right to left: the nodes to show, complemented if they stay shut. */
static IntVector choose_nodes(const Cutting *cutting, NodeId root) {
    IntVector chosen = {0};
    int rules = 0;
    for (NodeId node = root; node >= cutting->starts.items[root]; node--) {
        const bool is_open =
            holds(cutting, node, cutting->focus[0]) ||
            ((holds(cutting, node, cutting->focus[1]) || holds(cutting, node, cutting->focus[2])) &&
             ++rules <= MOST_RULES);
        VECTOR_PUSH(&chosen, is_open ? node : ~node);
        if (!is_open)
            node = cutting->starts.items[node];
    }
    return chosen;
}

Tree lost_phrase(const Grammar *grammar, const LostSentence *sentence) {
    const Postfix *moves = &sentence->derivation;
    Tree whole = postfix_to_tree(grammar, moves, sentence->departure.move), phrase = {0};
    Cutting cutting = {moves,
                       {0},
                       {whole.mark_node, leaf_at(moves, sentence->departure.position),
                        leaf_at(moves, sentence->rejected_at)}};
    postfix_starts(grammar, moves, &cutting.starts);
    NodeId root =
        sentence->rejected_at < sentence->token_count ? climb(&cutting, 3, false) : NO_NODE;
    if (root == NO_NODE)
        root = climb(&cutting, 2, true);
    IntVector chosen = choose_nodes(&cutting, root), stack = {0};
    VECTOR_RESERVE(&stack, 1);
    while (chosen.count > 0) {
        const NodeId id = VECTOR_POP(&chosen);
        const TreeNode *node = &whole.nodes.items[id < 0 ? ~id : id];
        const int count = id < 0 ? 0 : node->child_count;
        stack.count -= count;
        tree_add_node(&phrase, node->symbol, id < 0 ? NO_RULE : node->rule,
                      &stack.items[stack.count], count);
        VECTOR_PUSH(&stack, tree_root(&phrase));
        if (id == whole.mark_node)
            tree_mark(&phrase, tree_root(&phrase), whole.mark_position);
    }
    VECTOR_FREE(&chosen);
    VECTOR_FREE(&stack);
    VECTOR_FREE(&cutting.starts);
    tree_free(&whole);
    return phrase;
}
