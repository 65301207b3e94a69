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
} FocusedScene;

/* Fills in node->news: what the state does with the token, or what it does on it. `lane` has the
 * nodes from this one on to the lanes' end, or this one alone. */
void node_tell_focus(Picture *picture, PictureNode *node, const FocusedScene *scene,
                     const IntVector *lane, bool tells_outcome);

/* Replaces `items` by those of the lane's first state that lead to a reduction along it, sorted.
 * Leaves them alone if all that the lane brings is generated further on. */
void lane_first_items(const FocusedScene *scene, const IntVector *lane, IntVector *items);

/* Adds a node for each fold's states that are not drawn, with one of their transitions. */
void picture_add_folds(Picture *picture, const FocusedScene *scene);

#endif
