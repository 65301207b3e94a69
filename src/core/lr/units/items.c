/* What reports need of a combined state, beyond its row. */
#include "core/lr/units/states.h"

static int drop_repeats(int *values, int count) {
    int kept = 0;
    ints_sort(values, count);
    for (int i = 0; i < count; i++)
        if (kept == 0 || values[i] != values[kept - 1])
            values[kept++] = values[i];
    return kept;
}

/* The union of the item's contexts in the members that have it. */
static const Word *joint_context(Machine *machine, const Combination *combination, ItemId item) {
    int words = machine->grammar->set_words;
    const Word *joint = NULL;
    for (int i = 0; i < combination->member_count; i++) {
        const Word *context = machine_context(machine->plain, combination->members[i], item);
        if (!joint || !context) {
            joint = joint ? joint : context;
        } else if (!bitset_subset(context, joint, words)) {
            Word *both = ARENA_COPY(&machine->arena, joint, words);
            bitset_union(both, context, words);
            joint = both;
        }
    }
    return joint;
}

static void join_kernels(Machine *machine, State *state, const Combination *combination) {
    IntVector items = {0};
    for (int m = 0; m < combination->member_count; m++) {
        const State *member = &machine->plain->states[combination->members[m]];
        for (int i = 0; i < member->kernel_count; i++)
            VECTOR_PUSH(&items, member->kernel[i]);
    }
    state->kernel_count = drop_repeats(items.items, items.count);
    state->kernel = ARENA_COPY(&machine->arena, items.items, state->kernel_count);
    const Word **contexts = ARENA_NEW(&machine->arena, const Word *, state->kernel_count);
    for (int i = 0; i < state->kernel_count; i++)
        contexts[i] = joint_context(machine, combination, state->kernel[i]);
    state->kernel_contexts = contexts;
    VECTOR_FREE(&items);
}

static void join_goto_contexts(Machine *machine, State *state, const Combination *combination) {
    const Grammar *grammar = machine->grammar;
    const Word **contexts = ARENA_NEW(&machine->arena, const Word *, state->goto_count);
    for (int i = 0; i < state->goto_count; i++) {
        RuleId rule = grammar->symbols[state->gotos[i].symbol].rules[0];
        contexts[i] = joint_context(machine, combination, grammar->rules[rule].first_item);
    }
    state->goto_contexts = contexts;
}

static Action retargeted(Action action, StateId shift_target) {
    return action.kind == ACTION_SHIFT ? (Action){ACTION_SHIFT, shift_target} : action;
}

/* The depth is bounded by the most lookahead that can be asked for. */
static const LookaheadNode *retarget_nodes(Arena *arena, const LookaheadNode *nodes, int count,
                                           StateId shift_target) {
    if (count == 0)
        return NULL;
    LookaheadNode *copies = ARENA_COPY(arena, nodes, count);
    for (int i = 0; i < count; i++) {
        copies[i].action = retargeted(nodes[i].action, shift_target);
        copies[i].branches =
            retarget_nodes(arena, nodes[i].branches, nodes[i].branch_count, shift_target);
    }
    return copies;
}

static void retarget_decisions(Machine *machine, StateId id) {
    State *state = &machine->states[id];
    if (state->decision_count == 0)
        return;
    Decision *decisions = ARENA_COPY(&machine->arena, state->decisions, state->decision_count);
    for (int i = 0; i < state->decision_count; i++) {
        Decision *decision = &decisions[i];
        if (decision->contenders[0].action.kind != ACTION_SHIFT)
            continue;
        StateId target = machine_successor(machine, id, decision->token);
        Contender *contenders =
            ARENA_COPY(&machine->arena, decision->contenders, decision->contender_count);
        contenders[0].action.target = target;
        decision->contenders = contenders;
        decision->winner = retargeted(decision->winner, target);
        decision->tree =
            retarget_nodes(&machine->arena, decision->tree, decision->tree != NULL, target);
    }
    state->decisions = decisions;
}

void unit_state_complete(Machine *machine, StateId id, IntVector *members,
                         Combination *combination) {
    /* Merged states repeat members. The first must stay in front, and a chain in its order. */
    int count = 0;
    Interner seen = {0};
    for (int i = 0; i < members->count; i++) {
        bool added = true;
        if (members->count > 1)
            interner_add(&seen, &members->items[i], sizeof(int), &added);
        if (added)
            members->items[count++] = members->items[i];
    }
    interner_free(&seen);
    combination->members = ARENA_COPY(&machine->arena, members->items, count);
    combination->member_count = count;

    State *state = &machine->states[id];
    if (count > 1)
        join_kernels(machine, state, combination);
    join_goto_contexts(machine, state, combination);
    retarget_decisions(machine, id);
}
