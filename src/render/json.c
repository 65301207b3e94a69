#include "render/json.h"

void json_symbols(Buffer *out, const Grammar *grammar, const SymbolId *symbols, int count) {
    buffer_char(out, '[');
    for (int i = 0; i < count; i++) {
        buffer_string(out, i > 0 ? ", " : "");
        escape_for_json(out, grammar->symbols[symbols[i]].name);
    }
    buffer_char(out, ']');
}

void json_tree(Buffer *out, const Grammar *grammar, const Tree *tree, NodeId root) {
    for (TreeWalk walk = tree_walk(tree, root); tree_walk_next(&walk);) {
        const TreeNode *node = &tree->nodes.items[walk.node];
        if (walk.visit == VISIT_ENTER && node->rule == NO_RULE)
            escape_for_json(out, grammar->symbols[node->symbol].name);
        else if (walk.visit == VISIT_ENTER)
            buffer_printf(out, "{\"rule\": %d, \"children\": [", node->rule);
        else if (walk.visit == VISIT_LEAVE)
            buffer_printf(out, "%s%s", node->rule == NO_RULE ? "" : "]}", walk.is_last ? "" : ", ");
    }
}
