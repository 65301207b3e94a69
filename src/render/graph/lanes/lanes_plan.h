/* What the pictures of one stepper will show, settled before any is drawn. */
#ifndef LANETRACE_RENDER_GRAPH_LANES_PLAN_H
#define LANETRACE_RENDER_GRAPH_LANES_PLAN_H

#include "render/graph/lanes/lanes_sample.h"
#include "render/steps/stepper.h"

typedef struct {
    const Machine *machine;
    const Stepper *stepper;
    const Scope *scope;
    const Story *story; /* NULL if it is not about these lanes and the token in focus */
    StateId end;        /* the LALR(1) state that the lanes lead to */
    Sample sample;
    bool is_crowded; /* so only the sample is drawn */
} LanesPlan;

/* The caller frees its sample. */
LanesPlan plan_start(const Machine *machine, const Stepper *stepper, const Scope *scope);
Scene plan_scene(const LanesPlan *plan, int step);
bool plan_is_last(const LanesPlan *plan, int step);

/* One crowded scene makes the whole plan so. */
void plan_weigh(LanesPlan *plan, const Scene *scene);

/* These fill the sample of a crowded plan: for one picture, and for a series. */
void plan_sample(LanesPlan *plan, const Scene *scene, bool with_story);
void plan_series(LanesPlan *plan, const Scene *scenes, int count);

/* Replaces `lane` by the nodes that are drawn for one of the story's inputs. */
void plan_follow_input(const LanesPlan *plan, const Scene *scene, int side, IntVector *lane);

/* Whether it comes from a lane table with a token in focus. */
bool scene_has_focus(const Scene *scene);

#endif
