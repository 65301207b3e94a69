/* The events of phase 2 on the lanes of one state, kept for stepping. */
#ifndef LANETRACE_RENDER_STEPS_LANES_PHASE2_RECORD_H
#define LANETRACE_RENDER_STEPS_LANES_PHASE2_RECORD_H

#include "core/lr/lanes/split.h"
#include "core/lr/lanes/table.h"
#include "render/steps/chapter.h"

typedef struct {
    SplitEventKind kind;
    CopyId from, to, refusing; /* the last is the copy that `clash` is about */
    CopyName from_name, to_name, refusing_name;
    const Word *contexts;  /* of the kernel items of `to`, one set after another */
    const Word *collected; /* by `to`, for each reduction of the watched state */
    bool grew;
    Clash clash;
} SplitStep;

typedef struct {
    const Machine *lalr;
    StateId state;
    LaneTable table;
    VECTOR(SplitStep) steps;
    VECTOR(SplitStep) outcomes; /* each copy once more, with its final contexts */
    Machine *result;            /* NULL if the construction was cancelled */
    IntVector numbers;          /* of each copy in `result` */
    IntVector cores;            /* of each copy that was made by the last step */
    bool is_shown;              /* no later construction renumbers the states of `result` */
    Arena arena;
} Phase2;

Phase2 *phase2_record(const Machine *lalr, const BuildOptions *options, StateId state);
void phase2_free(Phase2 *phase);

/* The sentence for a step, or for the outcome when `step` is the number of steps. */
void phase2_say(Text *text, const Phase2 *phase, int step, const Focus *focus);

extern const Striding phase2_striding;

#endif
