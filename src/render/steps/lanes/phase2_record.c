#include "render/steps/lanes/phase2_record.h"

#include "core/splits/copy_names.h"
#include "render/steps/lanes/phases.h"

/* Gives the step the contexts of a finished state. */
static void take_contexts(Phase2 *phase, SplitStep *step, const State *state) {
    const int words = phase->lalr->grammar->set_words;
    Word *contexts = ARENA_NEW(&phase->arena, Word, state->kernel_count * words);
    for (int k = 0; k < state->kernel_count; k++)
        bitset_copy(contexts + k * words, state->kernel_contexts[k], words);
    step->contexts = contexts;
}

static void collect(Phase2 *phase, SplitStep *step) {
    const int words = phase->lalr->grammar->set_words;
    Word *collected = ARENA_NEW(&phase->arena, Word, phase->table.action_count * words);
    /* Phase 2 can start further back than phase 1 went, in a state that brings no token. */
    if (phase->table.row_of_state[step->to_name.core] >= 0)
        lane_table_collect(&phase->table, step->to_name.core, step->contexts, collected);
    step->collected = collected;
}

/* The last one that was tried before a new copy was made. */
static CopyId last_refusing(const Copies *copies, CopyId made) {
    CopyId id = copies->list.items[made].core;
    for (int tried = 1; tried < MOST_COPIES_TRIED && copies->list.items[id].next != made; tried++)
        id = copies->list.items[id].next;
    return id;
}

static void keep_event(void *listener, const SplitEvent *event) {
    Phase2 *phase = listener;
    for (CopyId id = phase->cores.count; id < event->copies->list.count; id++)
        VECTOR_PUSH(&phase->cores, event->copies->list.items[id].core);
    SplitStep step = {
        .kind = event->kind,
        .from = event->from,
        .to = event->to,
        .refusing = event->kind == SPLIT_COPY ? last_refusing(event->copies, event->to) : event->to,
        .to_name.core = phase->cores.items[event->to],
        .grew = event->grew,
        .clash = event->clash};
    const State *core = &phase->lalr->states[step.to_name.core];
    if (event->contexts)
        step.contexts = ARENA_COPY(&phase->arena, event->contexts,
                                   core->kernel_count * phase->lalr->grammar->set_words);
    else
        take_contexts(phase, &step, core);
    collect(phase, &step);
    VECTOR_PUSH(&phase->steps, step);
}

/* Names are those of the finished machine, or if it was cancelled, in the order of making. */
static void name_copies(Phase2 *phase) {
    const StateId *cores = phase->cores.items;
    const int count = phase->cores.count;
    StateId *numbers = NEW(StateId, count);
    for (CopyId id = 0; id < count; id++)
        numbers[id] = phase->result                   ? phase->numbers.items[id]
                      : id < phase->lalr->total_count ? id
                                                      : NO_STATE;
    int *ordinals =
        copy_ordinals_foreseen(phase->result ? phase->result : phase->lalr, cores, numbers, count);
    for (int i = 0; i < phase->steps.count; i++) {
        SplitStep *step = &phase->steps.items[i];
        step->to_name.ordinal = ordinals[step->to];
        step->refusing_name = (CopyName){cores[step->refusing], ordinals[step->refusing]};
        step->from_name = step->from == NO_COPY
                              ? (CopyName){NO_STATE, 0}
                              : (CopyName){cores[step->from], ordinals[step->from]};
    }
    free(ordinals);
    free(numbers);
}

static void keep_outcomes(Phase2 *phase) {
    for (int i = 0; i < phase->steps.count; i++) {
        SplitStep step = phase->steps.items[i];
        const StateId number = phase->numbers.items[step.to];
        if ((step.kind != SPLIT_FIRST_VISIT && step.kind != SPLIT_COPY) || number == NO_STATE)
            continue;
        step.from = NO_COPY;
        take_contexts(phase, &step, &phase->result->states[number]);
        collect(phase, &step);
        VECTOR_PUSH(&phase->outcomes, step);
    }
}

Phase2 *phase2_record(const Machine *lalr, const BuildOptions *options, StateId state) {
    Phase2 *phase = NEW(Phase2, 1);
    LaneTrace trace = lane_trace_reductions(lalr, state);
    *phase = (Phase2){.lalr = lalr,
                      .state = state,
                      .table = lane_table_fill(lalr, &trace, trace.count),
                      .is_shown = options->lookahead <= 1 && options->units == UNITS_KEEP};
    VECTOR_FREE(&trace);
    phase->result = lane_table_watch(lalr, options, &(SplitObserver){state, keep_event, phase},
                                     &phase->numbers);
    name_copies(phase);
    if (phase->result)
        keep_outcomes(phase);
    return phase;
}

void phase2_free(Phase2 *phase) {
    lane_table_free(&phase->table);
    VECTOR_FREE(&phase->steps);
    VECTOR_FREE(&phase->outcomes);
    VECTOR_FREE(&phase->numbers);
    VECTOR_FREE(&phase->cores);
    machine_free(phase->result);
    arena_free(&phase->arena);
    free(phase);
}

typedef struct {
    StateId split, cause;
} CauseSearch;

static void note_cause(void *listener, const SplitEvent *event) {
    CauseSearch *search = listener;
    if (event->kind == SPLIT_COPY && search->cause == NO_STATE &&
        event->copies->list.items[event->to].core == search->split)
        search->cause = event->clash.conflict;
}

StateId phase2_cause_of_split(const Machine *lalr, const BuildOptions *options, StateId state) {
    CauseSearch search = {state, NO_STATE};
    machine_free(
        lane_table_watch(lalr, options, &(SplitObserver){NO_STATE, note_cause, &search}, NULL));
    return search.cause;
}
