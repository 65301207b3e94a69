#include "render/graph/lanes/lanes_plan.h"

#include "render/graph/lanes/lanes_focus.h"
#include "render/graph/state_node.h"

enum { SMALL_SAMPLE = 8, STATES_FOR_STOPS = 2 };

bool plan_is_last(const LanesPlan *plan, int step) {
    return step == stepper_count(plan->stepper) - 1;
}

bool scene_has_focus(const Scene *scene) {
    return scene->nodes.count > 0 && scene->nodes.items[0].has_token;
}

/* Once the steps are over, the picture is about the end of the lanes. */
Scene plan_scene(const LanesPlan *plan, int step) {
    Scene scene = {0};
    stepper_draw(plan->stepper, step, &scene);
    for (int i = scene.nodes.count - 1; i >= 0 && plan_is_last(plan, step); i--)
        if (scene.nodes.items[i].name.core == plan->end)
            scene.current = i;
    return scene;
}

static CopyName current_name(const LanesPlan *plan, const Scene *scene) {
    return scene->current >= 0 && scene->current < scene->nodes.count
               ? scene->nodes.items[scene->current].name
               : (CopyName){plan->end, 0};
}

LanesPlan plan_start(const Machine *machine, const Stepper *stepper, const Scope *scope) {
    const Story *story = stepper_story(stepper);
    const Focus *focus = stepper_focus(stepper);
    const StateId end = stepper_subject(stepper);
    const bool is_told =
        scope->is_file && story && story->kind < STORY_DECIDED && story->token != NO_SYMBOL &&
        story_conflict(story) == end &&
        (focus->token == NO_SYMBOL || bitset_has(focus_tokens(focus), story->token));
    return (LanesPlan){machine, stepper, scope, is_told ? story : NULL, .end = end};
}

void plan_weigh(LanesPlan *plan, const Scene *scene) {
    plan->is_crowded |=
        scene->nodes.count > plan->scope->whole || scene->edges.count > 3 * plan->scope->whole / 2;
}

/* An input's lane starts where it is settled whether the token comes, but a short one stays whole.
 */
void plan_follow_input(const LanesPlan *plan, const Scene *scene, int side, IntVector *lane) {
    scene_follow_input(scene, plan->story, side, lane);
    if (lane->count <= SHORT_LANE || !scene_has_focus(scene) ||
        scene->nodes.items[VECTOR_LAST(lane)].name.core != plan->end)
        return;
    const FocusedScene focused = {plan->machine->lalr, scene, plan->end,
                                  .focus = stepper_focus(plan->stepper)};
    Route route = {.first = lane->items[0]};
    for (int i = 0; i < lane->count; i++)
        VECTOR_PUSH(&route.cores, scene->nodes.items[lane->items[i]].name.core);
    const int start = int_min(lane_trace_back(&focused, &route, NULL), lane->count - 2);
    VECTOR_FREE(&route.cores);
    lane->count -= start;
    memmove(lane->items, lane->items + start, (size_t)lane->count * sizeof *lane->items);
}

/* Of a crowded scene, a few whole lanes say more than any ring of neighbours: those of the story's
 * inputs, one through the current state, and one into each of its copies to compare it with. */
void plan_sample(LanesPlan *plan, const Scene *scene, bool with_story) {
    const int most = plan->scope->is_page ? plan->scope->whole : UNLIMITED;
    IntVector lane = {0};
    for (int side = 0; side < 2 && with_story && plan->story; side++) {
        plan_follow_input(plan, scene, side, &lane);
        sample_add(&plan->sample, scene, &lane, UNLIMITED);
    }
    const bool is_told = plan->story && plan->sample.lanes.count > 0;
    if (is_told)
        ints_add_once(&plan->sample.milestones,
                      plan->story->chosen->states[plan->story->asked].origin);
    const CopyName current = current_name(plan, scene);
    sample_add_state(&plan->sample, scene, current, plan->end, UNLIMITED);
    sample_add_copies(&plan->sample, scene, current.core, plan->end, is_told ? most / 2 : most);
    VECTOR_FREE(&lane);
}

/* The lanes are those of the outcome, and a few more through the states at which the steps stop. */
void plan_series(LanesPlan *plan, const Scene *scenes, int count) {
    const Scene *last = &scenes[count - 1];
    plan_sample(plan, last, true);
    const int size = sample_size(&plan->sample);
    for (int i = count - 1; i >= 0 && size <= SMALL_SAMPLE; i--)
        sample_add_state(&plan->sample, last, current_name(plan, &scenes[i]), plan->end,
                         size + STATES_FOR_STOPS);
}
