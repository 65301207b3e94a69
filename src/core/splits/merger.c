/* One state has one successor on a symbol, so merging two merges their successors too. What is left
 * is a set of copies like any construction's, and copies_finish works out its contexts and actions.
 */
#include "core/splits/merger.h"

#include "core/lr/copies.h"

#include <assert.h>

enum { MOST_WITNESSES_TRIED = 12 };

static StateId leader_of(StateId *leaders, StateId state) {
    while (leaders[state] != state)
        state = leaders[state] = leaders[leaders[state]];
    return state;
}

/* For each state, the earliest that it is merged with. The caller frees it. */
static StateId *unite(const Machine *machine, const StateId *copies, int count) {
    StateId *leaders = NEW(StateId, machine->total_count);
    for (StateId state = 0; state < machine->total_count; state++)
        leaders[state] = state;
    IntVector pending = {0}; /* pairs */
    for (int i = 1; i < count; i++) {
        VECTOR_PUSH(&pending, copies[0]);
        VECTOR_PUSH(&pending, copies[i]);
    }
    while (pending.count) {
        const StateId a = leader_of(leaders, VECTOR_POP(&pending));
        const StateId b = leader_of(leaders, VECTOR_POP(&pending));
        assert(machine->states[a].origin == machine->states[b].origin);
        leaders[int_max(a, b)] = int_min(a, b);
        for (int i = 0; a != b && i < state_transition_count(&machine->states[a]); i++) {
            VECTOR_PUSH(&pending, state_transition(&machine->states[a], i).target);
            VECTOR_PUSH(&pending, state_transition(&machine->states[b], i).target);
        }
    }
    for (StateId state = 0; state < machine->total_count; state++)
        leaders[state] = leader_of(leaders, state);
    VECTOR_FREE(&pending);
    return leaders;
}

static void build(Merger *merger, const StateId *leaders) {
    const Machine *machine = merger->before;
    Copies copies = copies_start(machine->lalr);
    CopyId *copy_of = NEW(CopyId, machine->total_count);
    bool *is_used = NEW(bool, machine->lalr->total_count);
    for (StateId state = 0; state < machine->total_count; state++) {
        const StateId core = machine->states[state].origin;
        copy_of[state] = leaders[state] != state ? copy_of[leaders[state]]
                         : is_used[core]         ? copies_add(&copies, core)
                                                 : core;
        is_used[core] = true;
        merger->follower_count += leaders[state] != state && state < machine->state_count;
    }
    merger->follower_count -= merger->copies.count - 1;
    for (StateId id = 0; id < machine->total_count; id++) {
        const State *state = &machine->states[id];
        for (int i = 0; leaders[id] == id && i < state_transition_count(state); i++)
            copies_redirect(&copies, copy_of[id], i, copy_of[state_transition(state, i).target]);
    }
    StateId *numbers = NEW(StateId, copies.list.count);
    merger->after = copies_finish(&copies, machine->algorithm, numbers);
    merger->after->lalr = machine->lalr; /* borrowed: see merger_free */
    merger->images = NEW(StateId, machine->total_count);
    for (StateId state = 0; state < machine->total_count; state++)
        merger->images[state] = numbers[copy_of[state]];
    free(numbers);
    free(is_used);
    free(copy_of);
    copies_free(&copies);
}

static bool has_conflict(const Machine *machine, StateId state, SymbolId token) {
    const Decision *decision = machine_decision(machine, state, token);
    return decision && decision->is_conflict;
}

static void find_upsets(Merger *merger) {
    const Machine *before = merger->before, *after = merger->after;
    Interner old_conflicts = {0};
    for (StateId id = 0; id < before->state_count; id++)
        for (int i = 0; i < before->states[id].decision_count; i++) {
            const int key[] = {merger->images[id], before->states[id].decisions[i].token};
            if (has_conflict(before, id, key[1]))
                interner_add(&old_conflicts, key, sizeof key, NULL);
        }
    for (StateId id = 0; id < before->state_count; id++) {
        const State *image = &after->states[merger->images[id]];
        for (int i = 0; i < image->decision_count; i++) {
            const Decision *decision = &image->decisions[i];
            const int key[] = {merger->images[id], decision->token};
            const Upset upset = {
                id, decision->token, machine_action(before, id, decision->token), decision,
                decision->is_conflict && interner_find(&old_conflicts, key, sizeof key) < 0};
            if (upset.before.kind != ACTION_NONE &&
                (upset.is_new_conflict || !action_alike(upset.before, decision->winner)))
                VECTOR_PUSH(&merger->upsets, upset);
        }
    }
    interner_free(&old_conflicts);
}

/* A rejected input is the best evidence, and then one that gets another tree. */
static void find_witness(Merger *merger, const Budget *budget) {
    Sampler *sampler = sampler_open(merger->before);
    for (int i = 0, tried = 0;
         i < merger->upsets.count && tried < MOST_WITNESSES_TRIED && !budget_cancelled(budget);
         i++) {
        const Upset *upset = &merger->upsets.items[i];
        if (upset->before.kind == ACTION_FORBID ||
            action_alike(upset->before, upset->after->winner))
            continue;
        tried++;
        Way way = way_find(sampler, (StackTop){&upset->state, 1}, upset->token, upset->before,
                           merger->after);
        const bool is_lost = way.by_rival.kind == OUTCOME_REJECTED;
        if (!is_lost && (merger->witness >= 0 || way.by_rival.kind != OUTCOME_OTHER_TREE)) {
            way_free(&way);
            continue;
        }
        way_free(&merger->way);
        merger->way = way;
        merger->witness = i;
        if (is_lost)
            break;
    }
    sampler_free(sampler);
}

Merger *merger_try(const Machine *machine, const StateId *copies, int count, Budget *budget) {
    Merger *merger = NEW(Merger, 1);
    *merger = (Merger){.before = machine, .witness = -1};
    for (int i = 0; i < count; i++)
        VECTOR_PUSH(&merger->copies, copies[i]);
    StateId *leaders = unite(machine, copies, count);
    build(merger, leaders);
    free(leaders);
    find_upsets(merger);
    if (merger->upsets.count)
        find_witness(merger, budget);
    return merger;
}

void merger_free(Merger *merger) {
    if (!merger)
        return;
    merger->after->lalr = NULL;
    machine_free(merger->after);
    VECTOR_FREE(&merger->copies);
    VECTOR_FREE(&merger->upsets);
    free(merger->images);
    way_free(&merger->way);
    free(merger);
}
