#include "render/steps/extending_record.h"

#include "core/lr/copies.h"
#include "core/splits/copy_names.h"

/* Past these, a state of a lane is a step only if it supplies a new token. */
enum { FIRST_VISITS = 10 };

static CopyName name_of(const Machine *machine, const int *ordinals, StateId state) {
    return (CopyName){machine->states[state].origin, ordinals[state]};
}

static TokenString keep_string(Arena *arena, TokenString string) {
    return (TokenString){ARENA_COPY(arena, string.tokens, string.length), string.length};
}

static LookaheadResult keep_result(Extending *record, const LookaheadResult *result) {
    const int words = record->lalr->grammar->set_words;
    Arena *arena = &record->arena;
    Extension *extensions = ARENA_NEW(arena, Extension, result->extension_count);
    for (int e = 0; e < result->extension_count; e++) {
        const Extension *extension = &result->extensions[e];
        const Word **next = ARENA_NEW(arena, const Word *, result->action_count);
        for (int i = 0; i < result->action_count; i++)
            next[i] = ARENA_COPY(arena, extension->next[i], words);
        extensions[e] = (Extension){keep_string(arena, extension->string), next,
                                    ARENA_COPY(arena, extension->contested, words), NULL};
    }
    LookaheadResult kept = *result;
    kept.actions = ARENA_COPY(arena, result->actions, result->action_count);
    kept.contested = keep_string(arena, result->contested);
    kept.extensions = extensions;
    return kept;
}

static void add_visits(Extending *record, const Machine *machine, const int *ordinals,
                       ExtendingStep step, LaneCourse course) {
    const int words = record->lalr->grammar->set_words;
    step.so_far = ARENA_NEW(&record->arena, Word, words);
    for (int i = 0; i < course.visit_count; i++) {
        const LaneVisit *visit = &course.visits[i];
        if (i >= FIRST_VISITS && bitset_subset(visit->supplies, step.so_far, words))
            continue;
        Word *so_far = ARENA_COPY(&record->arena, step.so_far, words);
        bitset_union(so_far, visit->supplies, words);
        step.so_far = so_far;
        step.supplies = ARENA_COPY(&record->arena, visit->supplies, words);
        step.is_start = visit->successor == NO_STATE;
        step.runs_short = visit->runs_short;
        step.edge.from = name_of(machine, ordinals, visit->state);
        step.edge.to = name_of(machine, ordinals, step.is_start ? visit->state : visit->successor);
        VECTOR_PUSH(&record->steps, step);
    }
}

static void on_analysed(void *context, const Machine *machine, StateId state, SymbolId token,
                        const LookaheadResult *result) {
    Extending *record = context;
    /* A later round repeats the first, unless something has changed for this state. */
    if (!record->is_first_round && !record->was_copied && !result->needs_left_context)
        return;
    int *ordinals = copy_ordinals(machine);
    ExtendingStep step = {.conflict = record->conflicts.count};
    VECTOR_PUSH(&record->conflicts, (PushedConflict){name_of(machine, ordinals, state), token,
                                                     keep_result(record, result)});
    for (int e = 0; e < result->extension_count; e++) {
        step.kind = EXTENDING_VISIT;
        step.extension = e;
        for (step.action = 0; e > 0 && step.action < result->action_count; step.action++)
            add_visits(record, machine, ordinals, step, result->extensions[e].courses[step.action]);
        step.kind = EXTENDING_COMPARE;
        VECTOR_PUSH(&record->steps, step);
    }
    step.kind = EXTENDING_VERDICT;
    VECTOR_PUSH(&record->steps, step);
    free(ordinals);
}

static void add_split(Extending *record, const Machine *after, const int *ordinals,
                      const int *gains) {
    IntVector cores = {0};
    for (StateId core = 0; core < record->lalr->total_count; core++)
        if (gains[core] > 0)
            VECTOR_PUSH(&cores, core);
    VECTOR(NamedEdge) edges = {0};
    for (StateId id = 0; id < after->state_count; id++) {
        for (int i = 0; i < state_transition_count(&after->states[id]); i++) {
            const StateId target = state_transition(&after->states[id], i).target;
            if (gains[after->states[target].origin] > 0)
                VECTOR_PUSH(&edges, (NamedEdge){name_of(after, ordinals, id),
                                                name_of(after, ordinals, target)});
        }
    }
    const ExtendingStep step = {.kind = EXTENDING_SPLIT,
                                .edges = ARENA_COPY(&record->arena, edges.items, edges.count),
                                .edge_count = edges.count,
                                .cores = ARENA_COPY(&record->arena, cores.items, cores.count),
                                .core_count = cores.count};
    VECTOR_PUSH(&record->steps, step);
    VECTOR_FREE(&edges);
    VECTOR_FREE(&cores);
}

static void on_split(void *context, const Machine *before, const Machine *after) {
    Extending *record = context;
    int *gains = NEW(int, record->lalr->total_count);
    int *ordinals = copy_ordinals(after);
    for (StateId id = 0; id < after->total_count; id++)
        gains[after->states[id].origin]++;
    for (StateId id = 0; id < before->total_count; id++)
        gains[before->states[id].origin]--;
    record->is_first_round = false;
    record->was_copied = gains[record->core] > 0;
    if (record->was_copied)
        add_split(record, after, ordinals, gains);
    free(ordinals);
    free(gains);
}

Extending *extending_record(const Machine *lalr, const BuildOptions *options, StateId core) {
    Extending *record = NEW(Extending, 1);
    *record = (Extending){
        .lalr = lalr, .core = core, .most_tokens = options->lookahead, .is_first_round = true};
    BuildOptions plain = *options;
    plain.lookahead = 1;
    plain.units = UNITS_KEEP;
    Buffer problem = {0};
    Machine *machine = machine_build(lalr->grammar, &plain, &problem);
    const LookaheadObserver observer = {core, record, on_analysed, on_split};
    if (machine)
        machine_free(lookahead_apply_observed(machine, options, &observer, &problem));
    buffer_free(&problem);
    return record;
}

void extending_free(void *events) {
    Extending *record = events;
    VECTOR_FREE(&record->conflicts);
    VECTOR_FREE(&record->steps);
    arena_free(&record->arena);
    free(record);
}
