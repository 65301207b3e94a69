#include "render/steps/phase2_record.h"

#include "render/steps/phases.h"

static CopyName name_of(const Copies *copies, CopyId id) {
    if (id == NO_COPY)
        return (CopyName){NO_STATE, 0};
    return (CopyName){copies->list.items[id].core, copies->list.items[id].ordinal};
}

static void keep_event(void *listener, const SplitEvent *event) {
    Phase2 *phase = listener;
    const int words = phase->lalr->grammar->set_words;
    const CopyName name = name_of(event->copies, event->to);
    const State *core = &phase->lalr->states[name.core];
    Word *contexts = ARENA_NEW(&phase->arena, Word, core->kernel_count * words);
    for (int k = 0; k < core->kernel_count; k++)
        bitset_copy(contexts + k * words,
                    event->contexts ? event->contexts + k * words : core->kernel_contexts[k],
                    words);
    Word *collected = ARENA_NEW(&phase->arena, Word, phase->table.action_count * words);
    lane_table_collect(&phase->table, name.core, contexts, collected);
    VECTOR_PUSH(&phase->steps, (SplitStep){event->kind, event->from, event->to,
                                           name_of(event->copies, event->from), name, contexts,
                                           collected, event->grew, event->clash});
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
    return phase;
}

void phase2_free(Phase2 *phase) {
    lane_table_free(&phase->table);
    VECTOR_FREE(&phase->steps);
    VECTOR_FREE(&phase->numbers);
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
        name_of(event->copies, event->to).core == search->split)
        search->cause = event->clash.conflict;
}

StateId phase2_cause_of_split(const Machine *lalr, const BuildOptions *options, StateId state) {
    CauseSearch search = {state, NO_STATE};
    machine_free(
        lane_table_watch(lalr, options, &(SplitObserver){NO_STATE, note_cause, &search}, NULL));
    return search.cause;
}
