#include "core/run/derivation.h"

#include "core/lr/contenders.h"
#include "core/run/driver.h"

bool driver_impose(Driver *driver, PostfixMove move) {
    const Machine *machine = driver->machine;
    Action wanted = move_action(move);
    Action own = driver_or_default(driver, (Action){ACTION_NONE, 0});
    if (driver->next.position == driver->run->input.count)
        return false;
    if (driver_reads_token(driver) || move_shifts(move)) {
        driver_read(driver);
        own = driver_choose(driver, driver_upcoming(driver)).action;
    }
    if (move_shifts(move)) {
        wanted = (Action){ACTION_SHIFT,
                          machine_successor(machine, driver_state(driver), move_token(move))};
        if (wanted.target == NO_STATE)
            return false;
        driver_shift(driver, wanted.target);
    } else if (driver_can_reduce(driver, move)) {
        driver_reduce(driver, move);
    } else {
        return false;
    }
    RunStep *step = &VECTOR_LAST(&driver->run->steps);
    const StateId state = run_entry(driver->run, step->top).state;
    step->forced =
        !action_alike(wanted, own) &&
        !(machine->grammar->is_glr && conflict_involves(machine, state, step->token, wanted));
    return true;
}

/* Takes the step that leaving a node of the derivation stands for. */
static bool impose(Driver *driver, const TreeNode *node) {
    return driver_impose(driver, node->rule == NO_RULE ? move_shifting(node->symbol) : node->rule);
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
