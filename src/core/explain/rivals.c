#include "core/explain/rivals.h"

#include "core/derive/postfix.h"

/* The rules from the root down to the mark. */
static IntVector rules_above_mark(const Tree *tree) {
    IntVector rules = {0};
    for (TreeWalk walk = tree_walk(tree, tree_root(tree)); tree_walk_next(&walk);) {
        if (walk.visit == VISIT_MARK) {
            tree_walk_stop(&walk);
            break;
        }
        if (walk.visit == VISIT_ENTER)
            VECTOR_PUSH(&rules, tree->nodes.items[walk.node].rule);
        else if (rules.count > 0)
            rules.count--;
    }
    return rules;
}

Rivals rivals_of(const Grammar *grammar, const Explanation *explanation) {
    Rivals rivals = {{NO_RULE, NO_RULE}, {NO_RULE, NO_RULE}, {NO_SYMBOL, NO_SYMBOL}};
    if (!explanation || explanation->reading_count < 2)
        return rivals;
    IntVector rules[2], leaves[2] = {{0}, {0}};
    int marks[2];
    for (int side = 0; side < 2; side++) {
        const Tree *tree = &explanation->readings[side].sentence;
        rules[side] = rules_above_mark(tree);
        marks[side] = int_max(tree_leaves(tree, tree_root(tree), &leaves[side]), 0);
    }
    const int shared = postfix_common(&rules[0], &rules[1]);
    int alike = 0;
    while (marks[0] + alike < leaves[0].count && marks[1] + alike < leaves[1].count &&
           leaves[0].items[marks[0] + alike] == leaves[1].items[marks[1] + alike])
        alike++;
    for (int side = 0; side < 2; side++) {
        int outer = int_min(shared, rules[side].count - 1);
        while (outer >= 0 && outer + 1 < rules[side].count &&
               grammar->rules[rules[side].items[outer]].length == 1)
            outer++;
        if (outer >= 0) {
            rivals.rules[side] = VECTOR_LAST(&rules[side]);
            rivals.outer[side] = rules[side].items[outer];
        }
        rivals.deciding[side] = marks[side] + alike < leaves[side].count
                                    ? leaves[side].items[marks[side] + alike]
                                    : NO_SYMBOL;
        VECTOR_FREE(&rules[side]);
        VECTOR_FREE(&leaves[side]);
    }
    return rivals;
}
