/* The steps of a construction that concern one state: its chapters, one after another. */
#ifndef LANETRACE_RENDER_STEPS_STEPPER_H
#define LANETRACE_RENDER_STEPS_STEPPER_H

#include "core/lr/build.h"
#include "render/steps/chapter.h"

typedef struct Stepper Stepper;

/* `machine` was built with `options`, and must outlive the stepper. `state` is one of its states.
 * Returns NULL, with the reason in `problem`, if there is nothing to step through. */
Stepper *stepper_open(const Machine *machine, const BuildOptions *options, StateId state,
                      Buffer *problem);
void stepper_free(Stepper *stepper);

/* The LALR(1) state that the steps are about. For a state that was split on account of another's
 * conflict, it is that other one. */
StateId stepper_subject(const Stepper *stepper);

/* Steps count from 0. */
int stepper_count(const Stepper *stepper);
const char *stepper_chapter_title(const Stepper *stepper, int step);
void stepper_describe(const Stepper *stepper, int step, int width, StepText *out);

/* The scene's cores are states of machine->lalr. */
void stepper_draw(const Stepper *stepper, int step, Scene *out);

/* The nearest step that splits a state, after this one or, for direction -1, before it; else -1. */
int stepper_find_split(const Stepper *stepper, int step, int direction);

/* Continues a title with the step's chapter, and where it stands among the splits. */
void stepper_tell_place(const Stepper *stepper, int step, Text *text);

#endif
