/* How a run ends, and how it compares with its recording. */
#ifndef LANETRACE_RENDER_RUN_OUTCOME_H
#define LANETRACE_RENDER_RUN_OUTCOME_H

#include "core/run/trace/replay.h"
#include "render/text.h"

/* "accepted", "rejected with 2 errors". The text_ functions leave the line open. */
void text_outcome(Text *text, const Run *run);

/* What wrote the trace, and whether the grammar has changed since. */
void text_trace_origin(Text *text, const Replay *replay, int parse);

/* The recording's action and the machine's, side by side. */
void render_divergence(Text *text, const Run *run, int width);

/* One line of a table of steps, with the stack and the input before each. */
void render_step_line(Text *text, const Run *run, int step, int width);

#endif
