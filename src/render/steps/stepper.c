#include "render/steps/stepper.h"

#include "core/lr/lanes/table.h"
#include "render/steps/combining.h"
#include "render/steps/extending.h"
#include "render/steps/lanes/phases.h"
#include "render/steps/merging.h"

/* A table of no more rows and tokens is best seen whole; a chapter of no more steps, step by step.
 */
enum { SMALL_TABLE = 12, SHORT_CHAPTER = 12 };

struct Stepper {
    VECTOR(Chapter) chapters;
    int step_count;
    StateId subject;
    bool is_beyond; /* LR(0) and SLR(1) trace no lanes, so the steps are those of LALR(1) */
    Story *story;
    Focus *focus;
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
    stepper->focus->classes = token_classes_of(machine->lalr, traced);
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

static bool is_small(const Stepper *stepper, const Machine *lalr) {
    const State *state = &lalr->states[stepper->subject];
    for (int i = 0; i < state->reduction_count; i++)
        if (bitset_count(state->reductions[i].context, lalr->grammar->set_words) > SMALL_TABLE)
            return false;
    Scene scene = {0};
    stepper_draw(stepper, stepper->chapters.items[0].step_count - 1, &scene);
    const bool fits = scene.nodes.count <= SMALL_TABLE;
    scene_free(&scene);
    return fits;
}

static void start_focus(Stepper *stepper, const Machine *lalr) {
    const Story *story = stepper->story;
    Focus *focus = stepper->focus;
    if (!focus->classes.list.count)
        return;
    for (int i = 0; i < stepper->chapters.count; i++) {
        const Chapter *chapter = &stepper->chapters.items[i];
        if (chapter->striding && chapter->striding->divide)
            chapter->striding->divide(chapter->events, &focus->classes);
    }
    const bool is_told = story->kind < STORY_DECIDED && story_conflict(story) == stepper->subject;
    focus_rank(focus, lalr, stepper->subject, is_told ? story->token : NO_SYMBOL);
    focus->is_unfolded = is_small(stepper, lalr);
}

Story *stepper_find_story(const Machine *machine, const BuildOptions *options, StateId state,
                          SymbolId token, Buffer *problem) {
    const StateId traced = machine->plain ? state_to_trace(machine->plain, options,
                                                           machine->combinations[state].members[0])
                                          : state_to_trace(machine, options, state);
    return story_find(machine, options, state, (PartingWish){traced, token}, problem);
}

Stepper *stepper_open(const Machine *machine, const BuildOptions *options, StateId state,
                      Buffer *problem) {
    Stepper *stepper = NEW(Stepper, 1);
    stepper->focus = NEW(Focus, 1);
    stepper->is_beyond = machine->context_kind != CONTEXTS_EXACT;
    *stepper->focus = (Focus){.grammar = machine->grammar, .token = NO_SYMBOL};
    if (machine->plain) {
        add_construction(stepper, machine->plain, options, machine->combinations[state].members[0]);
        add_chapter(stepper, combining_chapter(machine, options, state));
    } else {
        add_construction(stepper, machine, options, state);
    }
    if (!stepper->step_count)
        buffer_printf(problem, "state %d has no lanes: it chooses its action without lookahead",
                      state);
    else
        stepper->story = story_find(machine, options, state,
                                    (PartingWish){stepper->subject, NO_SYMBOL}, problem);
    if (stepper->story) {
        start_focus(stepper, machine->lalr);
        return stepper;
    }
    stepper_free(stepper);
    return NULL;
}

void stepper_free(Stepper *stepper) {
    if (!stepper)
        return;
    for (int i = 0; i < stepper->chapters.count; i++)
        stepper->chapters.items[i].free(stepper->chapters.items[i].events);
    VECTOR_FREE(&stepper->chapters);
    story_free(stepper->story);
    focus_free(stepper->focus);
    free(stepper->focus);
    free(stepper);
}

const Story *stepper_story(const Stepper *stepper) {
    return stepper->story;
}

Focus *stepper_focus(const Stepper *stepper) {
    return stepper->focus;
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
    chapter->describe(chapter->events, step, stepper->focus, width, out);
}

void stepper_draw(const Stepper *stepper, int step, Scene *out) {
    const Chapter *chapter = chapter_of(stepper, &step);
    chapter->draw(chapter->events, step, stepper->focus, out);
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

/* Without a focus there is no token for a lane table's strides to follow. */
static const Striding *striding_of(const Stepper *stepper, const Chapter *chapter) {
    const Striding *striding = chapter->striding;
    return striding && (!striding->divide || stepper->focus->token != NO_SYMBOL) ? striding : NULL;
}

static void mark_chapter(const Stepper *stepper, const Chapter *chapter, IntVector *marks) {
    const Striding *striding = striding_of(stepper, chapter);
    marks->count = 0;
    VECTOR_PUSH(marks, 0);
    if (striding)
        striding->mark(chapter->events, stepper->focus, marks);
    for (int step = 0; !striding && step < chapter->step_count; step++)
        if (chapter->step_count <= SHORT_CHAPTER ||
            (chapter->splits && chapter->splits(chapter->events, step)))
            VECTOR_PUSH(marks, step);
    VECTOR_PUSH(marks, chapter->step_count - 1);
}

void stepper_stops(const Stepper *stepper, IntVector *stops) {
    IntVector marks = {0};
    stops->count = 0;
    for (int i = 0, start = 0; i < stepper->chapters.count; i++) {
        mark_chapter(stepper, &stepper->chapters.items[i], &marks);
        for (int k = 0; k < marks.count; k++)
            if (k == 0 || marks.items[k] > marks.items[k - 1])
                VECTOR_PUSH(stops, start + marks.items[k]);
        start += stepper->chapters.items[i].step_count;
    }
    VECTOR_FREE(&marks);
}

int stepper_find_stop(const Stepper *stepper, int step, int direction) {
    IntVector stops = {0};
    stepper_stops(stepper, &stops);
    int found = -1;
    for (int i = 0; i < stops.count; i++)
        if (direction > 0 ? stops.items[i] > step && found < 0 : stops.items[i] < step)
            found = stops.items[i];
    VECTOR_FREE(&stops);
    return found;
}

void stepper_sum_up(const Stepper *stepper, int step, Text *text) {
    const int before = stepper_find_stop(stepper, step, -1), passed = step - before - 1;
    if (passed == 0 || stepper_find_stop(stepper, before, 1) != step)
        return;
    const Chapter *chapter = chapter_of(stepper, &step);
    const Striding *striding = striding_of(stepper, chapter);
    text_add(text, STYLE_DIM, "Skipped %d earlier step%s", passed, plural(passed));
    if (striding && striding->sum_up)
        striding->sum_up(chapter->events, step - passed, step, stepper->focus, text);
    text_add(text, STYLE_DIM, ".\n");
}

void stepper_headline(const Stepper *stepper, int step, Text *text) {
    enum { ANY_WIDTH = 80 };
    const Chapter *chapter = chapter_of(stepper, &step);
    const Striding *striding = striding_of(stepper, chapter);
    StepText words = {0};
    if (striding && striding->headline)
        striding->headline(chapter->events, step, stepper->focus, &words.sentence);
    else
        chapter->describe(chapter->events, step, stepper->focus, ANY_WIDTH, &words);
    text_append_line(text, &words.sentence, 0);
    step_text_free(&words);
}

void stepper_tell_place(const Stepper *stepper, int step, Text *text) {
    text_add(text, STYLE_PLAIN, ": %s", stepper_chapter_title(stepper, step));
    if (stepper->is_beyond)
        text_add(text, STYLE_WARNING, " of LALR(1), not of this parser");
    int count = 0, passed = 0;
    for (int at = -1; (at = stepper_find_split(stepper, at, 1)) >= 0; count++)
        passed += at <= step;
    if (is_split(stepper, step))
        text_add(text, STYLE_PLAIN, ", split %d of %d", passed, count);
    else if (passed < count)
        text_add(text, STYLE_PLAIN, ", next split at step %d",
                 stepper_find_split(stepper, step, 1) + 1);
}
