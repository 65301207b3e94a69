/* Lanes in words. */
#ifndef LANETRACE_RENDER_WHY_H
#define LANETRACE_RENDER_WHY_H

#include "core/lr/lanes/trace.h"
#include "render/text.h"

/* For each context of the state that holds the token, a shortest lane that brings it there. */
void render_why(Text *text, const Machine *machine, StateId state, SymbolId token);

/* The lane from an event of a trace to the item where the trace began, one item to a line. */
void render_lane(Text *text, const Machine *machine, const LaneTrace *trace, int event);

#endif
