#include "core/run/derivation.h"

#include "core/run/driver.h"

/* Takes the step that leaving a node of the derivation stands for. */
static bool impose(Driver *driver, const TreeNode *node) {
    const Machine *machine = driver->machine;
    Action wanted = {ACTION_REDUCE, node->rule};
    StateDefault usual = state_default(machine, driver_state(driver), driver->policy);
    Action own = {ACTION_REDUCE, usual.rule};
    if (driver->next.position == driver->run->input.count)
        return false;
    if (usual.reads_token || node->rule == NO_RULE) {
        driver_read(driver);
        own = driver_choose(driver, driver_upcoming(driver)).action;
    }
    if (node->rule == NO_RULE) {
        wanted =
            (Action){ACTION_SHIFT, machine_successor(machine, driver_state(driver), node->symbol)};
        if (wanted.target == NO_STATE)
            return false;
        driver_shift(driver, wanted.target);
    } else if (driver_can_reduce(driver, node->rule)) {
        driver_reduce(driver, node->rule);
    } else {
        return false;
    }
    VECTOR_LAST(&driver->run->steps).forced = !action_alike(wanted, own);
    return true;
}

Run *run_derivation(const Machine *machine, const Tree *sentence, int *marked) {
    IntVector leaves = {0};
    Input input = {0};
    bool fits = true;
    tree_leaves(sentence, tree_root(sentence), &leaves);
    for (int i = 0; i < leaves.count; i++) {
        fits = fits && grammar_is_token(machine->grammar, leaves.items[i]);
        VECTOR_PUSH(&input, input_token(leaves.items[i]));
    }
    VECTOR_FREE(&leaves);
    Driver driver = driver_open(machine, input);
    *marked = 0;
    for (TreeWalk walk = tree_walk(sentence, tree_root(sentence)); tree_walk_next(&walk);) {
        if (walk.visit == VISIT_MARK)
            *marked = driver.run->steps.count;
        else if (walk.visit == VISIT_LEAVE && walk.depth > 0)
            fits = fits && impose(&driver, &sentence->nodes.items[walk.node]);
    }
    if (!fits) {
        run_free(driver.run);
        return NULL;
    }
    driver_note(&driver, STEP_ACCEPT, NO_RULE);
    return driver.run;
}
