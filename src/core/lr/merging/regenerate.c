/* What holds: each transition of a copy that is not pending leads to a copy that holds all that the
 * transition brings. So when none is pending, the contexts are closed under propagation. A copy is
 * pending again only after it has grown, which it can do finitely often.
 *
 * A copy can hold more than its present in-edges bring, left by one that has been led elsewhere
 * since. That only makes later tests stricter, and copies_finish computes the contexts afresh. */
#include "core/lr/merging/regenerate.h"

#include <assert.h>

enum { METER_STEP = 25000 };

/* Contexts on their way along a transition. */
typedef struct {
    CopyId from, earlier;
    StateId core;
    Contexts contexts;
    int count;
} Arrival;

static void report(const Regeneration *work, const Arrival *arrival, RegenerateEventKind kind,
                   CopyId to, const Trial *trial) {
    const RegenerateObserver *observer = work->observer;
    if (!observer || !observer->watched[arrival->core])
        return;
    RegenerateEvent event = {.kind = kind,
                             .from = arrival->from,
                             .to = to,
                             .earlier = arrival->earlier,
                             .brought = arrival->contexts,
                             .held = work->states.items[to].contexts};
    if (trial)
        event.trial = *trial;
    observer->notify(observer->listener, &event);
}

static void schedule(Regeneration *work, CopyId copy) {
    if (!work->states.items[copy].is_pending) {
        work->states.items[copy].is_pending = true;
        VECTOR_PUSH(&work->pending, copy);
    }
}

static CopyId make_copy(Regeneration *work, const Arrival *arrival) {
    CopyId copy = arrival->core;
    if (work->states.items[copy].contexts) {
        copy = copies_add(&work->copies, arrival->core);
        VECTOR_PUSH(&work->states, (Regenerated){0});
    }
    work->states.items[copy].contexts = ARENA_COPY(&work->arena, arrival->contexts, arrival->count);
    work->made++;
    schedule(work, copy);
    report(work, arrival, arrival->from == NO_COPY ? REGENERATE_START : REGENERATE_NEW, copy, NULL);
    return copy;
}

static CopyId place_exactly(Regeneration *work, const Arrival *arrival) {
    work->key.count = 0;
    VECTOR_PUSH(&work->key, (uintptr_t)arrival->core);
    for (int i = 0; i < arrival->count; i++)
        VECTOR_PUSH(&work->key, (uintptr_t)arrival->contexts[i]);
    bool added;
    int id = interner_add(&work->known, work->key.items,
                          (size_t)work->key.count * sizeof *work->key.items, &added);
    if (added)
        return make_copy(work, arrival);
    assert(id < work->pending.count); /* no copy grows, so each was scheduled once, in this order */
    report(work, arrival, REGENERATE_COVERED, work->pending.items[id], NULL);
    return work->pending.items[id];
}

static bool covers(Contexts held, const Arrival *arrival, int words) {
    for (int i = 0; i < arrival->count; i++)
        if (held[i] != arrival->contexts[i] && !bitset_subset(arrival->contexts[i], held[i], words))
            return false;
    return true;
}

static void grow(Regeneration *work, CopyId copy, const Arrival *arrival) {
    Regenerated *state = &work->states.items[copy];
    const Word **merged = ARENA_NEW(&work->arena, const Word *, arrival->count);
    for (int i = 0; i < arrival->count; i++)
        merged[i] = propagator_union(&work->propagator, state->contexts[i], arrival->contexts[i]);
    state->contexts = merged;
    schedule(work, copy);
}

static bool try_merge(Regeneration *work, CopyId copy, const Arrival *arrival) {
    Contexts held = work->states.items[copy].contexts;
    if (covers(held, arrival, work->propagator.words)) {
        if (copy != arrival->earlier)
            report(work, arrival, REGENERATE_COVERED, copy, NULL);
        return true;
    }
    Trial trial =
        work->algorithm == ALGORITHM_HONALEE
            ? honalee_compatible(&work->prober, &work->lanes, arrival->core, held,
                                 arrival->contexts)
            : weakly_compatible(held, arrival->contexts, arrival->count, work->propagator.words);
    bool passed = trial_passed(&trial);
    if (passed)
        grow(work, copy, arrival);
    report(work, arrival, passed ? REGENERATE_MERGED : REGENERATE_REFUSED, copy, &trial);
    return passed;
}

/* The copy that the transition already leads to is tried first, which leaves fewer orphans. */
static CopyId place_by_merging(Regeneration *work, const Arrival *arrival) {
    if (arrival->earlier != NO_COPY && try_merge(work, arrival->earlier, arrival))
        return arrival->earlier;
    if (work->states.items[arrival->core].contexts)
        for (CopyId copy = arrival->core; copy != NO_COPY;
             copy = work->copies.list.items[copy].next)
            if (copy != arrival->earlier && try_merge(work, copy, arrival))
                return copy;
    return make_copy(work, arrival);
}

static CopyId place(Regeneration *work, const Arrival *arrival) {
    return work->algorithm == ALGORITHM_CANONICAL ? place_exactly(work, arrival)
                                                  : place_by_merging(work, arrival);
}

static Contexts carry_to(Regeneration *work, StateId core, int count) {
    const Word **contexts = propagator_across(&work->propagator, core);
    if (work->algorithm == ALGORITHM_LANE_PGM)
        for (int i = 0; i < count; i++)
            contexts[i] = propagator_intersection(&work->propagator, contexts[i],
                                                  conflicting_tokens(&work->lanes, core, i));
    return contexts;
}

/* Canonical's contexts are final at once, so copies_finish need not work them out again. */
static void keep_follows(Regeneration *work, CopyId copy, const State *core) {
    const Word **follows = ARENA_NEW(&work->arena, const Word *, core->goto_count);
    for (int i = 0; i < core->goto_count; i++)
        follows[i] = propagator_follow(&work->propagator, core->gotos[i].symbol);
    work->states.items[copy].follows = follows;
}

static void offer_contexts(Regeneration *work) {
    CopyContexts *contexts = ARENA_NEW(&work->copies.arena, CopyContexts, work->states.count);
    for (CopyId id = 0; id < work->states.count; id++)
        contexts[id] =
            (CopyContexts){work->states.items[id].contexts, work->states.items[id].follows};
    work->copies.contexts = contexts;
}

static void expand(Regeneration *work, CopyId copy) {
    const State *states = work->lalr->states;
    StateId core = work->copies.list.items[copy].core;
    bool again = work->states.items[copy].was_expanded;
    work->states.items[copy].was_expanded = true;
    work->states.items[copy].is_pending = false;
    propagator_load(&work->propagator, core, work->states.items[copy].contexts);
    if (work->algorithm == ALGORITHM_CANONICAL)
        keep_follows(work, copy, &states[core]);
    for (int t = 0; t < state_transition_count(&states[core]); t++) {
        StateId next = state_transition(&states[core], t).target;
        if (work->algorithm == ALGORITHM_LANE_PGM && !conflicting_lanes_reach(&work->lanes, next))
            continue;
        CopyId current = again ? copies_target(&work->copies, copy, t) : next;
        int count = states[next].kernel_count;
        Arrival arrival = {copy, again ? current : NO_COPY, next, carry_to(work, next, count),
                           count};
        CopyId target = place(work, &arrival);
        assert(work->copies.list.items[target].core == next &&
               covers(work->states.items[target].contexts, &arrival, work->propagator.words));
        if (target != current)
            copies_redirect(&work->copies, copy, t, target);
    }
}

static void start_at(Regeneration *work, StateId core) {
    int count = work->lalr->states[core].kernel_count;
    const Word **contexts = NEW(const Word *, count);
    for (int i = 0; i < count; i++)
        contexts[i] = work->propagator.nothing;
    place(work, &(Arrival){NO_COPY, NO_COPY, core, contexts, count});
    free(contexts);
}

static bool is_lanehead(const Regeneration *work, StateId core) {
    const State *state = &work->lalr->states[core];
    if (conflicting_lanes_reach(&work->lanes, core))
        return false;
    for (int t = 0; t < state_transition_count(state); t++)
        if (conflicting_lanes_reach(&work->lanes, state_transition(state, t).target))
            return true;
    return false;
}

static void start(Regeneration *work, const Machine *lalr) {
    work->copies = copies_start(lalr);
    work->propagator = propagator_start(lalr);
    for (StateId core = 0; core < lalr->total_count; core++)
        VECTOR_PUSH(&work->states, (Regenerated){0});
    if (work->algorithm == ALGORITHM_HONALEE)
        work->prober.propagator = propagator_start(lalr);
    if (work->algorithm == ALGORITHM_HONALEE || work->algorithm == ALGORITHM_LANE_PGM)
        work->lanes = conflicting_lanes_find(&work->propagator.inflows, NO_STATE);
    if (work->algorithm != ALGORITHM_LANE_PGM) {
        start_at(work, 0);
        return;
    }
    for (StateId core = 0; core < lalr->total_count; core++)
        if (is_lanehead(work, core))
            start_at(work, core);
}

static void show_count(const BuildOptions *options, int count) {
    Buffer line = {0};
    buffer_printf(&line, "%s: %d states of at most %d; Ctrl-C cancels",
                  algorithm_name(options->algorithm), count, build_state_limit(options));
    options->meter(line.data);
    buffer_free(&line);
}

bool regeneration_run(Regeneration *out, const Machine *lalr, const BuildOptions *options,
                      const RegenerateObserver *observer) {
    *out = (Regeneration){.lalr = lalr, .algorithm = options->algorithm, .observer = observer};
    start(out, lalr);
    int limit = build_state_limit(options), metered = 0;
    bool goes_on = true;
    for (int next = 0; goes_on && next < out->pending.count; next++) {
        expand(out, out->pending.items[next]);
        goes_on = budget_report(options->budget, out->made, 0) && out->copies.list.count <= limit;
        if (options->meter && out->made >= metered + METER_STEP) {
            metered = out->made;
            show_count(options, metered);
        }
    }
    if (metered)
        options->meter("");
    if (goes_on && out->algorithm == ALGORITHM_CANONICAL)
        offer_contexts(out);
    return goes_on;
}

void regeneration_free(Regeneration *work) {
    copies_free(&work->copies);
    VECTOR_FREE(&work->states);
    VECTOR_FREE(&work->pending);
    VECTOR_FREE(&work->key);
    propagator_free(&work->propagator);
    if (work->algorithm == ALGORITHM_HONALEE)
        propagator_free(&work->prober.propagator);
    interner_free(&work->prober.cleared);
    conflicting_lanes_free(&work->lanes);
    interner_free(&work->known);
    arena_free(&work->arena);
}

Machine *regenerate(Machine *lalr, const BuildOptions *options) {
    Regeneration work;
    bool finished = regeneration_run(&work, lalr, options, NULL);
    Machine *machine = finished ? copies_finish(&work.copies, options->algorithm, NULL) : NULL;
    if (machine && work.copies.contexts) {
        arena_absorb(&machine->arena, &work.arena);
        arena_absorb(&machine->arena, &work.propagator.sets.arena);
    }
    regeneration_free(&work);
    if (machine)
        return machine_adopt(machine, lalr);
    machine_free(lalr);
    return NULL;
}
