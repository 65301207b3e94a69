/* Which states become code. No input is known, so a seeded walk stands in for it: it takes each
 * state's actions at random, as if every token were equally likely. */
#include "core/emit/direct/rows.h"

enum { WALK_STEPS = 400000, DEEPEST_WALK = 40, LONGEST_WALK = 500 };

/* In branches, of which a state has one for each token of its switch. A C compiler's time grows
 * faster than their number. */
enum { BRANCH_BUDGET = 3000, BRANCHES_OF_A_STATE = 4 };

typedef struct {
    StateId state;
    int visits;
} Heat;

static uint32_t next_random(uint64_t *seed) {
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(*seed >> 33);
}

/* The deeper the stack, the likelier a reduction. */
static int random_action(const Row *row, int depth, uint64_t *seed) {
    if (row->count == 0 || (row->default_rule && next_random(seed) % (2 * DEEPEST_WALK) <
                                                     DEEPEST_WALK + (uint32_t)depth))
        return -row->default_rule;
    return row->cells[next_random(seed) % (uint32_t)row->count].value;
}

static void walk(const Machine *machine, const Row *rows, Heat *heat) {
    StateId stack[DEEPEST_WALK + 1] = {0};
    uint64_t seed = 1;
    for (int step = 0, top = 0; step < WALK_STEPS; step++) {
        heat[stack[top]].visits++;
        int action = random_action(&rows[stack[top]], top, &seed);
        StateId next = action > 0 && action < machine->state_count ? action : NO_STATE;
        if (action < 0 && machine->grammar->rules[-action].length <= top) {
            const Rule *rule = &machine->grammar->rules[-action];
            top -= rule->length;
            next = machine_successor(machine, stack[top], rule->lhs);
        }
        if (next == NO_STATE || next >= machine->state_count || top == DEEPEST_WALK ||
            step % LONGEST_WALK == 0)
            top = 0;
        else
            stack[++top] = next;
    }
}

static int hotter_first(const void *left, const void *right) {
    const Heat *a = left, *b = right;
    return a->visits != b->visits ? b->visits - a->visits : a->state - b->state;
}

bool *rows_choose_hot(const Machine *machine, const Row *rows) {
    int count = machine->state_count;
    Heat *heat = NEW(Heat, count);
    for (StateId state = 0; state < count; state++)
        heat[state].state = state;
    walk(machine, rows, heat);
    qsort(heat, (size_t)count, sizeof *heat, hotter_first);

    bool *hot = NEW(bool, count), *paid_rows = NEW(bool, count);
    for (int i = 0, left = BRANCH_BUDGET; i < count && left > 0; i++) {
        const Row *row = &rows[heat[i].state];
        left -=
            BRANCHES_OF_A_STATE + (paid_rows[row->id] || row_is_looked_up(row) ? 0 : row->count);
        paid_rows[row->id] = true;
        hot[heat[i].state] = row->reads_token || row->default_rule;
    }
    free(paid_rows);
    free(heat);
    return hot;
}
