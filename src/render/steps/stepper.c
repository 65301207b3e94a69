#include "render/steps/stepper.h"

#include "render/steps/combining.h"
#include "render/steps/extending.h"
#include "render/steps/merging.h"
#include "render/steps/phases.h"

struct Stepper {
    VECTOR(Chapter) chapters;
    int step_count;
    StateId subject;
};

static void add_chapter(Stepper *stepper, Chapter chapter) {
    if (chapter.step_count) {
        VECTOR_PUSH(&stepper->chapters, chapter);
        stepper->step_count += chapter.step_count;
    } else if (chapter.free) {
        chapter.free(chapter.events);
    }
}

/* A state that is split without a conflict of its own is explained by the lanes that it lies on. */
static StateId state_to_trace(const Machine *machine, const BuildOptions *options, StateId state) {
    const StateId origin = machine->states[state].origin;
    const State *merged = &machine->lalr->states[origin];
    const bool asks_for_cause = machine_is_copy(machine, state) || !state_is_inadequate(merged);
    if (machine->algorithm == ALGORITHM_LANE_TABLE && asks_for_cause) {
        const StateId cause = phase2_cause_of_split(machine->lalr, options, origin);
        if (cause != NO_STATE)
            return cause;
    }
    return state_is_inadequate(merged) ? origin : NO_STATE;
}

static void add_lane_tracing(Stepper *stepper, const Machine *machine, const BuildOptions *options,
                             StateId state) {
    const StateId traced = state_to_trace(machine, options, state);
    if (traced == NO_STATE)
        return;
    stepper->subject = traced;
    add_chapter(stepper, phase1_chapter(machine->lalr, traced));
    if (machine->algorithm == ALGORITHM_LANE_TABLE && machine->lalr->states[traced].decision_count)
        add_chapter(stepper, phase2_chapter(machine->lalr, options, traced));
}

static void add_construction(Stepper *stepper, const Machine *machine, const BuildOptions *options,
                             StateId state) {
    const Algorithm algorithm = machine->algorithm;
    const bool only_merges = algorithm == ALGORITHM_CANONICAL || algorithm == ALGORITHM_PGM ||
                             algorithm == ALGORITHM_HONALEE;
    stepper->subject = machine->states[state].origin;
    if (!only_merges)
        add_lane_tracing(stepper, machine, options, state);
    if (only_merges || algorithm == ALGORITHM_LANE_PGM)
        add_chapter(stepper, merging_chapter(machine->lalr, options, stepper->subject));
    if (options->lookahead > 1)
        add_chapter(stepper,
                    extending_chapter(machine->lalr, options, machine->states[state].origin));
}

Stepper *stepper_open(const Machine *machine, const BuildOptions *options, StateId state,
                      Buffer *problem) {
    Stepper *stepper = NEW(Stepper, 1);
    if (machine->plain) {
        add_construction(stepper, machine->plain, options, machine->combinations[state].members[0]);
        add_chapter(stepper, combining_chapter(machine, options, state));
    } else {
        add_construction(stepper, machine, options, state);
    }
    if (stepper->step_count)
        return stepper;
    buffer_printf(problem, "state %d has no lanes: it chooses its action without lookahead", state);
    stepper_free(stepper);
    return NULL;
}

void stepper_free(Stepper *stepper) {
    if (!stepper)
        return;
    for (int i = 0; i < stepper->chapters.count; i++)
        stepper->chapters.items[i].free(stepper->chapters.items[i].events);
    VECTOR_FREE(&stepper->chapters);
    free(stepper);
}

StateId stepper_subject(const Stepper *stepper) {
    return stepper->subject;
}

int stepper_count(const Stepper *stepper) {
    return stepper->step_count;
}

/* Makes `step` count from the start of its chapter. */
static const Chapter *chapter_of(const Stepper *stepper, int *step) {
    const Chapter *chapter = stepper->chapters.items;
    for (; *step >= chapter->step_count; chapter++)
        *step -= chapter->step_count;
    return chapter;
}

const char *stepper_chapter_title(const Stepper *stepper, int step) {
    return chapter_of(stepper, &step)->title;
}

void stepper_describe(const Stepper *stepper, int step, int width, StepText *out) {
    const Chapter *chapter = chapter_of(stepper, &step);
    chapter->describe(chapter->events, step, width, out);
}

void stepper_draw(const Stepper *stepper, int step, Scene *out) {
    const Chapter *chapter = chapter_of(stepper, &step);
    chapter->draw(chapter->events, step, out);
}

static bool is_split(const Stepper *stepper, int step) {
    const Chapter *chapter = chapter_of(stepper, &step);
    return chapter->splits && chapter->splits(chapter->events, step);
}

int stepper_find_split(const Stepper *stepper, int step, int direction) {
    for (step += direction; step >= 0 && step < stepper->step_count; step += direction)
        if (is_split(stepper, step))
            return step;
    return -1;
}

void stepper_tell_place(const Stepper *stepper, int step, Text *text) {
    text_add(text, STYLE_PLAIN, ": %s", stepper_chapter_title(stepper, step));
    int count = 0, passed = 0;
    for (int at = -1; (at = stepper_find_split(stepper, at, 1)) >= 0; count++)
        passed += at <= step;
    if (is_split(stepper, step))
        text_add(text, STYLE_PLAIN, ", split %d of %d", passed, count);
    else if (passed < count)
        text_add(text, STYLE_PLAIN, ", next split at step %d",
                 stepper_find_split(stepper, step, 1) + 1);
}
