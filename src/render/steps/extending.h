#ifndef LANETRACE_RENDER_STEPS_EXTENDING_H
#define LANETRACE_RENDER_STEPS_EXTENDING_H

#include "core/lr/build.h"
#include "render/steps/chapter.h"

/* LR(k): each extension of the contexts of an LALR(1) state's conflicts, and the splits they call
 * for. It has no steps if the state has no conflict and is not copied. */
Chapter extending_chapter(const Machine *lalr, const BuildOptions *options, StateId state);

#endif
