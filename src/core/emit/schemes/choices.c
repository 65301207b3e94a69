#include "core/emit/schemes/schemes.h"
#include "core/lr/deferred.h"
#include "core/lr/run_time.h"

static void add_once(IntVector *options, int first, int action) {
    for (int i = first; i < options->count; i++)
        if (options->items[i] == action)
            return;
    VECTOR_PUSH(options, action);
}

static void add_options(const Decision *decision, IntVector *options) {
    int first = options->count;
    add_once(options, first, action_encode(decision->winner));
    for (int i = 0; i < decision->contender_count; i++)
        if (contender_can_win(decision, &decision->contenders[i]))
            add_once(options, first, action_encode(decision->contenders[i].action));
    if (decision->at_run_time) /* by %nonassoc */
        add_once(options, first, 0);
}

/* Breadth first, so that a node's branches are neighbours. Node n is the root of choice n; where
 * that has no tree, its action is the choice itself. */
static void add_trees(Tables *tables, const Machine *machine) {
    LookaheadNodes nodes = {0};
    IntVector tokens = {0}, actions = {0}, firsts = {0};
    for (int i = 0; i < tables->choices.count; i++)
        VECTOR_PUSH(&nodes, tables->choices.items[i].decision->tree);
    for (int i = 0; i < nodes.count; i++) {
        const LookaheadNode *node = nodes.items[i];
        bool is_root = i < tables->choices.count;
        VECTOR_PUSH(&tokens, is_root ? 0 : node->token);
        VECTOR_PUSH(&actions, node ? action_encode(node->action) : machine->state_count + i);
        VECTOR_PUSH(&firsts, nodes.count);
        if (node && (is_root || node->token != SYMBOL_END))
            for (int branch = 0; branch < node->branch_count; branch++)
                VECTOR_PUSH(&nodes, &node->branches[branch]);
    }
    VECTOR_PUSH(&firsts, nodes.count);
    tables_add_vector(tables, "node_token",
                      "By node of a lookahead tree: the token that leads to it.", &tokens);
    tables_add_vector(tables, "node_action", "By node: the action if the next token has no branch.",
                      &actions);
    tables_add_vector(tables, "node_first", "By node: its first branch.", &firsts);
    VECTOR_FREE(&nodes);
}

void tables_add_choices(Tables *tables, const Machine *machine) {
    IntVector options = {0};
    int *firsts =
        tables_add(tables, "option_first", "By choice that is made at run time: its first option.",
                   tables->choices.count + 1);
    bool has_trees = false;
    for (int i = 0; i < tables->choices.count; i++) {
        const Decision *decision = tables->choices.items[i].decision;
        add_options(decision, &options);
        firsts[i + 1] = options.count;
        has_trees |= decision_looks_further(decision);
    }
    tables_add_vector(tables, "option_action", "By option: its action.", &options);
    if (has_trees)
        add_trees(tables, machine);
}
