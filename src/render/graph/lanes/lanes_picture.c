/* The scenes of the stepper: one by itself, or one for each stop. */
#include "render/graph/lanes/lanes_network.h"
#include "render/graph/machine_node.h"
#include "render/graph/pictures.h"
#include "render/splits/passage.h"
#include "render/splits/story.h"

enum { MOST_STOPS = 60 };

static void note_what_is_left_out(Picture *picture, const Scene *scene, int drawn) {
    int laneheads = 0, copies = 0;
    for (int i = 0; i < scene->nodes.count; i++) {
        laneheads += scene->nodes.items[i].is_lanehead;
        copies += scene->nodes.items[i].name.ordinal > 0;
    }
    picture->hidden_states = scene->nodes.count - drawn;
    if (drawn < scene->nodes.count)
        picture_add_note(picture, "Shows %d of the lanes' %d states (%d lanehead%s, %d cop%s).",
                         drawn, scene->nodes.count, laneheads, plural(laneheads), copies,
                         copies == 1 ? "y" : "ies");
}

/* Says at both ends of each input's lane that the input passes there. */
static void tag_inputs(Picture *picture, const LanesPlan *plan, const Scene *scene) {
    static const char *const tags[] = {NULL, "input 1", "input 2", "inputs 1 and 2"};
    unsigned *sides = NEW(unsigned, scene->nodes.count);
    IntVector lane = {0};
    for (int side = 0; side < 2; side++) {
        plan_follow_input(plan, scene, side, &lane);
        if (lane.count) {
            sides[lane.items[0]] |= 1U << side;
            sides[VECTOR_LAST(&lane)] |= 1U << side;
        }
    }
    for (int i = 0; i < scene->nodes.count; i++) {
        const CopyName name = scene->nodes.items[i].name;
        const int node =
            sides[i] ? picture_find(picture, (NodeKey){NODE_STATE, name.core, name.ordinal}) : -1;
        if (node >= 0)
            picture_tag(picture, &picture->nodes.items[node], "%s",
                        plan->story->kind <= STORY_STAYS ? tags[sides[i]] : "the input");
    }
    VECTOR_FREE(&lane);
    free(sides);
}

static void number_copies(Picture *picture, const Machine *machine) {
    Naming naming = naming_of(machine);
    for (int i = 0; i < picture->nodes.count && !machine->plain; i++) {
        PictureNode *node = &picture->nodes.items[i];
        if (node->key.kind == NODE_STATE && node->key.ordinal > 0)
            node->number =
                int_max(naming_find(&naming, (CopyName){node->key.id, node->key.ordinal}), 0);
    }
    naming_free(&naming);
}

static int end_of_chapter(const Stepper *stepper, int step) {
    const char *title = stepper_chapter_title(stepper, step);
    while (step + 1 < stepper_count(stepper) && stepper_chapter_title(stepper, step + 1) == title)
        step++;
    return step;
}

static void draw_step(Picture *picture, const LanesPlan *plan, const Scene *scene, int step) {
    const Machine *machine = plan->machine, *lalr = machine->lalr;
    const Focus *focus = stepper_focus(plan->stepper);
    const int last = end_of_chapter(plan->stepper, step);
    /* Phase 1 has a focus and no contexts, and only its last step has found the LALR(1) ones. */
    const bool is_under_way = scene_has_focus(scene) && step < last;
    const bool is_early = is_under_way && !scene->nodes.items[0].contexts;
    Scene finished = is_under_way && !is_early ? plan_scene(plan, last) : (Scene){0};
    Word *contested = tokens_of_interest(lalr, plan->end);
    if (scene_has_focus(scene))
        bitset_copy(contested, focus_tokens(focus), machine->grammar->set_words);
    LanesDrawing drawing = {.focused = {lalr, scene, plan->end, focus,
                                        is_early && plan->scope->is_file, plan->scope->is_page},
                            .contested = contested,
                            .finished = &finished,
                            .lacks_contexts =
                                !machine_has_contexts(machine) && !scene_has_focus(scene)};
    sample_seed(&plan->sample, &finished, &drawing.finished_seeds);
    note_what_is_left_out(picture, scene, picture_add_scene(picture, plan, drawing));
    if (!machine_has_contexts(machine) && scene_has_focus(scene))
        picture_add_note(picture,
                         "LR(0) has no lookaheads: these are the ones that LALR(1) finds.");
    picture_entitle(picture, machine, plan->scope,
                    arena_printf(&picture->arena, "Lanes of state %d", plan->end));
    if (!plan_is_last(plan, step))
        picture->source = arena_printf(&picture->arena, "step %d of %d, %s, %s", step + 1,
                                       stepper_count(plan->stepper),
                                       stepper_chapter_title(plan->stepper, step), picture->source);
    else
        number_copies(picture, machine);
    if (plan_is_last(plan, step) && plan->story)
        tag_inputs(picture, plan, scene);
    VECTOR_FREE(&drawing.finished_seeds);
    scene_free(&finished);
    free(contested);
}

/* The story's inputs, and what happens at the step. */
static void caption_step(Picture *picture, const LanesPlan *plan, int step) {
    Text text = {0};
    for (int side = 0; side < 2 && plan->story; side++) {
        Passage passage = {.out = &text, .machine = plan->story->machine, .width = CAPTION_WIDTH};
        if (way_has_input(&plan->story->ways[side]))
            passage_input(&passage, side ? "Input 2: " : "Input 1: ", &plan->story->ways[side]);
    }
    StepText words = {0};
    stepper_describe(plan->stepper, step, CAPTION_WIDTH, &words);
    text_append(&text, &words.sentence);
    if (text.line_is_open)
        text_newline(&text);
    stepper_sum_up(plan->stepper, step, &text);
    picture_add_caption(picture, &text);
    step_text_free(&words);
}

/* A state with a choice of its own may also lie on the lanes of another. */
static void point_to_cause(Picture *picture, const LanesPlan *plan) {
    const Story *story = stepper_story(plan->stepper);
    if (!story || story->kind != STORY_SPLIT || story->machine != plan->machine ||
        story_conflict(story) == plan->end)
        return;
    Text text = {0};
    text_add(&text, STYLE_PLAIN,
             "State %d is split for the sake of state %d, whose lanes show why.", story->asked,
             story_conflict(story));
    picture_add_caption(picture, &text);
}

void picture_lanes(Picture *picture, const Machine *machine, const Stepper *stepper, int step,
                   const Scope *scope) {
    LanesPlan plan = plan_start(machine, stepper, scope);
    Scene scene = plan_scene(&plan, step);
    plan_weigh(&plan, &scene);
    if (plan.is_crowded)
        plan_sample(&plan, &scene, plan_is_last(&plan, step));
    draw_step(picture, &plan, &scene, step);
    if (plan.story && plan_is_last(&plan, step)) {
        Text text = {0};
        text_story_title(&text, plan.story, plan.story->asked);
        text_newline(&text);
        render_story(&text, plan.story, CAPTION_WIDTH);
        picture_add_caption(picture, &text);
    } else if (scope->is_file) {
        caption_step(picture, &plan, step);
        point_to_cause(picture, &plan);
    }
    sample_free(&plan.sample);
    scene_free(&scene);
}

void series_of_lanes(Series *series, const Machine *machine, const Stepper *stepper,
                     const Scope *scope) {
    Scope lean = *scope;
    lean.has_tooltips = false;
    LanesPlan plan = plan_start(machine, stepper, &lean);
    series->starts_at_end = true;
    IntVector stops = {0};
    stepper_stops(stepper, &stops);
    const int count = int_min(stops.count, scope->is_page ? MOST_STOPS : MOST_FRAMES);
    stops.items[count - 1] = VECTOR_LAST(&stops);
    Scene *scenes = NEW(Scene, count);
    for (int i = 0; i < count; i++) {
        scenes[i] = plan_scene(&plan, stops.items[i]);
        plan_weigh(&plan, &scenes[i]);
    }
    if (plan.is_crowded)
        plan_series(&plan, scenes, count);
    for (int i = 0; i < count; i++) {
        Picture *picture = series_add(series);
        draw_step(picture, &plan, &scenes[i], stops.items[i]);
        caption_step(picture, &plan, stops.items[i]);
        scene_free(&scenes[i]);
    }
    if (count < stops.count)
        picture_add_note(&VECTOR_LAST(&series->frames),
                         "The %d stop%s before this one %s no picture.", stops.count - count,
                         plural(stops.count - count), stops.count - count > 1 ? "have" : "has");
    free(scenes);
    VECTOR_FREE(&stops);
    sample_free(&plan.sample);
}
