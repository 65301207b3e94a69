#include "render/steps/merging_record.h"

#include "core/lr/paths.h"
#include "core/splits/copy_names.h"

static void keep_event(void *listener, const RegenerateEvent *event) {
    Merging *merging = listener;
    StateId core = merging->work.copies.list.items[event->to].core;
    if (!merging->is_shown[core] && event->kind != REGENERATE_START)
        return;
    RegenerateEvent kept = *event;
    kept.brought =
        ARENA_COPY(&merging->arena, event->brought, merging->lalr->states[core].kernel_count);
    VECTOR_PUSH(&merging->events, kept);
}

/* The states on the lanes of `state` are shown; any of their predecessors may be a lanehead. */
static void watch_lanes(Merging *merging, bool *watched) {
    Inflows inflows = inflows_start(merging->lalr);
    ConflictingLanes lanes = conflicting_lanes_find(&inflows, merging->state);
    Predecessors before = predecessors_find(merging->lalr);
    for (StateId id = 0; id < merging->lalr->total_count; id++) {
        if (!conflicting_lanes_reach(&lanes, id))
            continue;
        merging->is_shown[id] = watched[id] = true;
        for (int p = before.starts[id]; p < before.starts[id + 1]; p++)
            watched[before.states[p]] = true;
    }
    predecessors_free(&before);
    conflicting_lanes_free(&lanes);
    inflows_free(&inflows);
}

static void name_copies(Merging *merging, const Machine *result) {
    const Copies *copies = &merging->work.copies;
    StateId *cores = NEW(StateId, copies->list.count);
    for (CopyId id = 0; id < copies->list.count; id++)
        cores[id] = copies->list.items[id].core;
    merging->ordinals = copy_ordinals_foreseen(result, cores, merging->numbers, copies->list.count);
    free(cores);
}

static void note_outcome(Merging *merging) {
    const Copies *copies = &merging->work.copies;
    merging->numbers = ARENA_NEW(&merging->arena, StateId, copies->list.count);
    Machine *result = copies_finish(copies, merging->work.algorithm, merging->numbers);
    name_copies(merging, result);
    for (CopyId id = 0; id < copies->list.count; id++) {
        StateId *number = &merging->numbers[id];
        if (*number >= result->state_count)
            *number = NO_STATE;
        if (*number != NO_STATE && copies->list.items[id].core == merging->state)
            merging->conflicts += state_has_conflict(&result->states[*number]);
    }
    machine_free(result);
}

Merging *merging_record(const Machine *lalr, const BuildOptions *options, StateId state) {
    Merging *merging = NEW(Merging, 1);
    *merging = (Merging){.lalr = lalr,
                         .state = state,
                         .numbers_hold = options->lookahead <= 1 && options->units == UNITS_KEEP};
    merging->is_shown = ARENA_NEW(&merging->arena, bool, lalr->total_count);
    bool *watched = NEW(bool, lalr->total_count);
    merging->is_shown[state] = watched[state] = true;
    if (options->algorithm == ALGORITHM_LANE_PGM)
        watch_lanes(merging, watched);
    RegenerateObserver observer = {watched, keep_event, merging};
    if (regeneration_run(&merging->work, lalr, options, &observer))
        note_outcome(merging);
    merging->work.observer = NULL;
    free(watched);
    return merging;
}

void merging_free(Merging *merging) {
    regeneration_free(&merging->work);
    VECTOR_FREE(&merging->events);
    free(merging->ordinals);
    arena_free(&merging->arena);
    free(merging);
}
