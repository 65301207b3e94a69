/* The steps of a construction that concern one state: its chapters, one after another. */
#ifndef LANETRACE_RENDER_STEPS_STEPPER_H
#define LANETRACE_RENDER_STEPS_STEPPER_H

#include "core/splits/story.h"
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

/* Why the state that it was opened on is split, or why not. */
const Story *stepper_story(const Stepper *stepper);

/* The same story without the steps, or one about a token. Fails as story_find does. */
Story *stepper_find_story(const Machine *machine, const BuildOptions *options, StateId state,
                          SymbolId token, Buffer *problem);

/* What follows is seen through the focus. It starts on the tokens that decide, and unfolded if the
 * table is small. */
Focus *stepper_focus(const Stepper *stepper);

/* Steps count from 0. */
int stepper_count(const Stepper *stepper);
const char *stepper_chapter_title(const Stepper *stepper, int step);
void stepper_describe(const Stepper *stepper, int step, int width, StepText *out);

/* The scene's cores are states of machine->lalr. */
void stepper_draw(const Stepper *stepper, int step, Scene *out);

/* The nearest step that splits a state, after this one or, for direction -1, before it; else -1. */
int stepper_find_split(const Stepper *stepper, int step, int direction);

/* Replaces `stops` by the steps at which a stride stops, in order. */
void stepper_stops(const Stepper *stepper, IntVector *stops);

/* The nearest of them after this step or, for direction -1, before it; else -1. */
int stepper_find_stop(const Stepper *stepper, int step, int direction);

/* If the step is a stop, a line on the steps since the last one, if there are any. */
void stepper_sum_up(const Stepper *stepper, int step, Text *text);

/* A stop in a few words, as one open line. */
void stepper_headline(const Stepper *stepper, int step, Text *text);

/* Continues a title with the step's chapter, and where it stands among the splits. */
void stepper_tell_place(const Stepper *stepper, int step, Text *text);

#endif
