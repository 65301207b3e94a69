/* One state of a scene as a node: the items on its lanes, and how it differs from its copies. */
#ifndef LANETRACE_RENDER_GRAPH_LANES_NODE_H
#define LANETRACE_RENDER_GRAPH_LANES_NODE_H

#include "render/graph/lanes/lanes_focus.h"
#include "render/graph/scope.h"

typedef struct {
    FocusedScene focused;
    const Scope *scope;
    const Word *contested; /* the tokens in focus, or without a focus those with a conflict */
    IntVector seeds;       /* the nodes that are sure to be drawn, and -1 between lanes */
    bool *is_seed;         /* by node */
    bool folds;            /* the seeds are whole lanes, and the other states go into folds */
    bool lacks_contexts;
    const Scene
        *finished; /* as the chapter leaves it, for the lanes that this one has only begun */
    IntVector finished_seeds;
} LanesDrawing;

PictureNode *picture_add_lane_state(Picture *picture, const LanesDrawing *drawing, int index);

#endif
