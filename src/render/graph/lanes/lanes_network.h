/* The nodes and edges of a scene: all of them, or the plan's sample with the rest in folds. */
#ifndef LANETRACE_RENDER_GRAPH_LANES_NETWORK_H
#define LANETRACE_RENDER_GRAPH_LANES_NETWORK_H

#include "render/graph/lanes/lanes_node.h"
#include "render/graph/lanes/lanes_plan.h"

/* Supplies the drawing's scope, seeds and `folds`. Returns the number of states drawn. */
int picture_add_scene(Picture *picture, const LanesPlan *plan, LanesDrawing drawing);

#endif
