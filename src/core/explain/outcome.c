#include "core/explain/outcome.h"

#include "core/derive/parsing/table_parse.h"
#include "core/lr/contenders.h"

Outcome outcome_of(const Machine *machine, const Tree *sentence) {
    Postfix moves = {0};
    IntVector tokens = {0};
    TableParse parse = {0};
    postfix_from_tree(sentence, &moves);
    postfix_tokens(&moves, &tokens);
    const ParseResult result = table_parse(&parse, machine, &tokens);
    Outcome outcome = {OUTCOME_UNKNOWN, parse.shifted, token_at(&tokens, parse.shifted)};
    if (result == PARSE_REJECTED)
        outcome.kind = OUTCOME_REJECTED;
    else if (result == PARSE_ACCEPTED)
        outcome.kind = postfix_common(&moves, &parse.moves) == moves.count ? OUTCOME_SAME_TREE
                                                                           : OUTCOME_OTHER_TREE;
    table_parse_free(&parse);
    VECTOR_FREE(&tokens);
    VECTOR_FREE(&moves);
    return outcome;
}

bool precedence_rules_out(const Machine *machine, const Tree *sentence) {
    IntVector leaves = {0}, stack = {0};
    tree_leaves(sentence, tree_root(sentence), &leaves);
    VECTOR_PUSH(&stack, 0);
    bool is_ruled_out = false;
    int shifted = 0;
    for (TreeWalk walk = tree_walk(sentence, tree_root(sentence)); tree_walk_next(&walk);) {
        const TreeNode *node = &sentence->nodes.items[walk.node];
        if (walk.visit != VISIT_LEAVE || shifted == leaves.count)
            continue;
        const Action action = {node->rule == NO_RULE ? ACTION_SHIFT : ACTION_REDUCE, node->rule};
        if (grammar_is_token(machine->grammar, leaves.items[shifted]))
            is_ruled_out |= decision_overrules(
                machine_decision(machine, VECTOR_LAST(&stack), leaves.items[shifted]), action);
        shifted += node->rule == NO_RULE;
        stack.count -= node->child_count;
        VECTOR_PUSH(&stack, machine_successor(machine, VECTOR_LAST(&stack), node->symbol));
    }
    VECTOR_FREE(&leaves);
    VECTOR_FREE(&stack);
    return is_ruled_out;
}
