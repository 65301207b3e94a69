/* The chapter of canonical, pgm, lane-pgm and honalee: how the copies of one state come about. */
#ifndef LANETRACE_RENDER_STEPS_MERGING_H
#define LANETRACE_RENDER_STEPS_MERGING_H

#include "core/lr/build.h"
#include "render/steps/chapter.h"

/* `state` is one of the LALR(1) machine. With lane-pgm, the states on its lanes are shown too.
 * There are no steps if the construction is cancelled. */
Chapter merging_chapter(const Machine *lalr, const BuildOptions *options, StateId state);

#endif
