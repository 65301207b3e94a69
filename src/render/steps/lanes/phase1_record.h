/* The events of phase 1 on the lanes of one state, and the strides through them. */
#ifndef LANETRACE_RENDER_STEPS_LANES_PHASE1_RECORD_H
#define LANETRACE_RENDER_STEPS_LANES_PHASE1_RECORD_H

#include "core/lr/lanes/trace.h"
#include "render/steps/chapter.h"

/* One step for each event of the trace, and one that sums up. */
typedef struct {
    const Machine *lalr;
    StateId state;
    LaneTrace trace;
} Phase1;

extern const Striding phase1_striding;

#endif
