/* Both trees get the same new leaves, and keep their shape and their root. If each node then has a
 * rule, they are again two derivations of one phrase, and they differ in the action at the mark. */
#include "core/explain/ambiguity/analogy.h"

static bool have_same_shape(const Grammar *grammar, Action model, Action action) {
    if (model.kind != action.kind || action.kind == ACTION_SHIFT)
        return model.kind == action.kind;
    const Rule *a = &grammar->rules[model.target], *b = &grammar->rules[action.target];
    return a->lhs == b->lhs && a->length == b->length;
}

static bool fits_rule(const Grammar *grammar, const Tree *tree, NodeId id, RuleId candidate) {
    const TreeNode *node = &tree->nodes.items[id];
    const Rule *rule = &grammar->rules[candidate];
    /* A unit rule may name its symbol anew, as where each operator has a nonterminal. */
    const bool may_rename = rule->length == 1 && id != tree_root(tree);
    bool fits = (rule->lhs == node->symbol || may_rename) && rule->length == node->child_count;
    for (int i = 0; fits && i < rule->length; i++)
        fits = rule->rhs[i] == tree->nodes.items[tree_child(tree, id, i)].symbol;
    return fits;
}

/* The node's own rule if that still fits, else one that uses a new symbol; or NO_RULE. */
static RuleId find_rule(const Shortest *shortest, const Tree *tree, NodeId id) {
    const Grammar *grammar = shortest->grammar;
    const RuleId own = tree->nodes.items[id].rule;
    for (int i = 0; i < grammar->rules[own].length; i++) {
        const SymbolId symbol = tree->nodes.items[tree_child(tree, id, i)].symbol;
        if (symbol == grammar->rules[own].rhs[i])
            continue;
        int count = 0;
        const ItemId *uses = shortest_uses(shortest, symbol, &count);
        for (int j = 0; j < count; j++)
            if (fits_rule(grammar, tree, id, grammar->items[uses[j]].rule))
                return grammar->items[uses[j]].rule;
        return NO_RULE;
    }
    return own;
}

/* Children come before their parents, and leaves in their order. */
static bool rewrite(const Shortest *shortest, Tree *tree, const IntVector *leaves, Action action) {
    for (NodeId id = 0, leaf = 0; id < tree->nodes.count; id++) {
        TreeNode *node = &tree->nodes.items[id];
        if (node->rule == NO_RULE) {
            node->symbol = leaves->items[leaf++];
            continue;
        }
        node->rule = id == tree->mark_node && action.kind == ACTION_REDUCE
                         ? action.target
                         : find_rule(shortest, tree, id);
        if (node->rule == NO_RULE || !fits_rule(shortest->grammar, tree, id, node->rule))
            return false;
        node->symbol = shortest->grammar->rules[node->rule].lhs;
    }
    return true;
}

SymbolId analogous_next(const Shortest *shortest, const Proof *model, SymbolId token) {
    const Grammar *grammar = shortest->grammar;
    if (model->before_mark == model->leaves.count)
        return NO_SYMBOL;
    const SymbolId next = model->leaves.items[model->before_mark];
    if (bitset_has(shortest_starters(shortest, next), token))
        return next;
    int count = 0;
    const ItemId *uses = shortest_uses(shortest, token, &count);
    for (int i = 0; i < count && !grammar_is_token(grammar, next); i++)
        if (item_rule(grammar, uses[i])->length == 1)
            return item_rule(grammar, uses[i])->lhs;
    return token;
}

bool proof_by_analogy(const Shortest *shortest, const Proof *model, const Action actions[2],
                      SymbolId next, Proof *proof) {
    const Grammar *grammar = shortest->grammar;
    if (!have_same_shape(grammar, model->actions[0], actions[0]) ||
        !have_same_shape(grammar, model->actions[1], actions[1]))
        return false;
    *proof = (Proof){.actions = {actions[0], actions[1]}};
    const int mark = tree_leaves(&model->trees[0], tree_root(&model->trees[0]), &proof->leaves);
    proof->before_mark = mark;
    if (next != NO_SYMBOL)
        proof->leaves.items[mark] = next;
    for (int side = actions[0].kind == ACTION_SHIFT; side < 2; side++) {
        const Rule *rule = &grammar->rules[actions[side].target];
        for (int i = 0; i < rule->length; i++)
            proof->leaves.items[mark - rule->length + i] = rule->rhs[i];
    }
    bool holds = true;
    for (int side = 0; holds && side < 2; side++) {
        const Tree *tree = &model->trees[side];
        tree_copy(&proof->trees[side], tree, tree_root(tree), NULL, NULL);
        holds = rewrite(shortest, &proof->trees[side], &proof->leaves, actions[side]);
    }
    if (!holds)
        proof_free(proof);
    return holds;
}
