#include "core/explain/outcome.h"

#include "core/explain/contenders.h"

enum { MOST_REDUCTIONS_IN_A_ROW = 10000 };

/* The tree as a parser's moves: a rule for each reduction and NO_RULE for each shift. */
static IntVector moves_of(const Tree *tree) {
    IntVector moves = {0};
    for (TreeWalk walk = tree_walk(tree, tree_root(tree)); tree_walk_next(&walk);)
        if (walk.visit == VISIT_LEAVE)
            VECTOR_PUSH(&moves, tree->nodes.items[walk.node].rule);
    return moves;
}

Outcome outcome_of(const Machine *machine, const Tree *sentence) {
    const Grammar *grammar = machine->grammar;
    IntVector tokens = {0}, stack = {0}, moves = moves_of(sentence);
    tree_leaves(sentence, tree_root(sentence), &tokens);
    VECTOR_PUSH(&stack, 0);
    Outcome outcome = {OUTCOME_SAME_TREE, 0, NO_SYMBOL};
    for (int move = 0, reductions = 0; VECTOR_LAST(&stack) != machine->final_state; move++) {
        if (outcome.shifted == tokens.count || reductions > MOST_REDUCTIONS_IN_A_ROW ||
            !grammar_is_token(grammar, tokens.items[outcome.shifted])) {
            outcome.kind = OUTCOME_UNKNOWN;
            break;
        }
        outcome.token = tokens.items[outcome.shifted];
        const Action action = machine_action(machine, VECTOR_LAST(&stack), outcome.token);
        if (action.kind == ACTION_NONE || action.kind == ACTION_FORBID) {
            outcome.kind = OUTCOME_REJECTED;
            break;
        }
        const RuleId rule = action.kind == ACTION_REDUCE ? action.target : NO_RULE;
        if (move >= moves.count || moves.items[move] != rule)
            outcome.kind = OUTCOME_OTHER_TREE;
        StateId next = action.target;
        if (rule != NO_RULE) {
            stack.count -= grammar->rules[rule].length;
            next = machine_successor(machine, VECTOR_LAST(&stack), grammar->rules[rule].lhs);
        }
        VECTOR_PUSH(&stack, next);
        outcome.shifted += rule == NO_RULE;
        reductions = rule == NO_RULE ? 0 : reductions + 1;
    }
    VECTOR_FREE(&tokens);
    VECTOR_FREE(&stack);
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
