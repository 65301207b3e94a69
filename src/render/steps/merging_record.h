/* The events of a construction that works forward, kept for the stepper. */
#ifndef LANETRACE_RENDER_STEPS_MERGING_RECORD_H
#define LANETRACE_RENDER_STEPS_MERGING_RECORD_H

#include "core/lr/merging/regenerate.h"
#include "render/steps/chapter.h"

typedef struct {
    const Machine *lalr;
    StateId state;
    Regeneration work; /* which holds the contexts that events point to */
    VECTOR(RegenerateEvent) events;
    bool *is_shown;    /* by state of `lalr`; laneheads are shown besides */
    StateId *numbers;  /* by copy, the state that it becomes, or NO_STATE */
    int *ordinals;     /* by copy, for its name */
    bool numbers_hold; /* in the machine that the user sees */
    int conflicts;     /* the copies of `state` that end up with one */
    Arena arena;
} Merging;

/* Runs the construction. If that is cancelled, `numbers` is NULL. */
Merging *merging_record(const Machine *lalr, const BuildOptions *options, StateId state);
void merging_free(Merging *merging);

static inline CopyName merging_name(const Merging *merging, CopyId id) {
    return (CopyName){merging->work.copies.list.items[id].core, merging->ordinals[id]};
}

/* The name does not tell: a first copy that is dropped in the end has primes. */
static inline bool merging_is_first(const Merging *merging, CopyId id) {
    return id < merging->lalr->total_count;
}

/* One sentence. The step after the last event sums up. */
void merging_say(Text *text, const Merging *merging, int step);

/* "{a b} {c}" in about `width` columns, with the token of the event's trial marked. */
void text_contexts(Text *text, const Merging *merging, const RegenerateEvent *event,
                   Contexts contexts, int count, int width);

#endif
