/* The chapter of unit elimination: the ways into one state, and the states combined in it. */
#ifndef LANETRACE_RENDER_STEPS_COMBINING_H
#define LANETRACE_RENDER_STEPS_COMBINING_H

#include "core/lr/build.h"
#include "render/steps/chapter.h"

/* `machine` has had its unit rules eliminated. State 0 has no way in, and so no steps. */
Chapter combining_chapter(const Machine *machine, const BuildOptions *options, StateId state);

#endif
