/* Paints a routed grid as text. Rows and tracks in which nothing happens are squeezed out. */
#ifndef LANETRACE_RENDER_CANVAS_CANVAS_H
#define LANETRACE_RENDER_CANVAS_CANVAS_H

#include "render/canvas/grid.h"
#include "render/canvas/node_text.h"

typedef struct {
    int x, y, width, height;
} Extent;

typedef struct {
    Zoom zoom;
    int room;       /* the most columns for an item, and for a context */
    int label_room; /* and for an edge's label */
} CanvasLook;

static inline Shape zoom_shape(Zoom zoom) {
    return zoom == ZOOM_LINES ? SHAPE_LINE : SHAPE_BOX;
}

/* In all of these, a grid has the picture's nodes and edges, and `grids` is indexed by Shape. */

/* Cuts the text so that the picture fits the width, as far as it stays readable. */
CanvasLook canvas_fit(const Picture *picture, const Grid *grids, Zoom zoom, int width);

/* The closest zoom at which all is in sight, else ZOOM_LINES. */
Zoom canvas_best_zoom(const Picture *picture, const Grid *grids, int width, int height);

/* Each node's name is a LINK_ENTRY with its index. Returns where the cursor's node is. */
Extent canvas_paint(Text *out, const Picture *picture, const Grid *grids, CanvasLook look,
                    int cursor);

#endif
