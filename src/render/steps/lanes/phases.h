/* The chapters of lane tracing, for an inadequate state of the LALR(1) machine. */
#ifndef LANETRACE_RENDER_STEPS_LANES_PHASES_H
#define LANETRACE_RENDER_STEPS_LANES_PHASES_H

#include "core/lr/build.h"
#include "render/steps/chapter.h"

Chapter phase1_chapter(const Machine *lalr, StateId state);
Chapter phase2_chapter(const Machine *lalr, const BuildOptions *options, StateId state);

/* The inadequate state on whose account phase 2 first copies `state`, or NO_STATE. */
StateId phase2_cause_of_split(const Machine *lalr, const BuildOptions *options, StateId state);

#endif
