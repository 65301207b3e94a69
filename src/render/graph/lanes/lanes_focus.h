/* What a picture of lanes says of the token in focus. */
#ifndef LANETRACE_RENDER_GRAPH_LANES_FOCUS_H
#define LANETRACE_RENDER_GRAPH_LANES_FOCUS_H

#include "render/graph/picture.h"
#include "render/steps/chapter.h"

typedef struct {
    const Machine *lalr;
    const Scene *scene;
    StateId end; /* the LALR(1) state that the lanes lead to */
    const Focus *focus;
    bool is_early;     /* the lanes are still being traced, so the contexts are not known */
    bool merges_folds; /* one fold has laneheads, copies and other states alike */
} FocusedScene;

/* A way from a node of the scene on to the lanes' end. */
typedef struct {
    int first, last; /* nodes; `last` is -1 if the scene does not reach so far yet */
    IntVector cores; /* the LALR(1) states on it; only the first, if no way is known */
} Route;

typedef VECTOR(Route) Routes;

/* Fills in node->news: what the state does with the token along its lanes, or what it does on it.
 * Returns whether it says that the token does not come. */
bool node_tell_focus(Picture *picture, PictureNode *node, const FocusedScene *scene,
                     const Routes *lanes, bool tells_outcome);

/* Returns the place on the lane at which it is settled whether the token comes. Adds to the sorted
 * `items`, unless that is NULL, those of the lane's first state that lead to a reduction along it;
 * there are none if the token is settled further on. */
int lane_trace_back(const FocusedScene *scene, const Route *lane, IntVector *items);

/* Adds a node for each fold's states that are not drawn, with one of their transitions. */
void picture_add_folds(Picture *picture, const FocusedScene *scene);

#endif
