/* One node in terminal characters, as a line or as a box. */
#ifndef LANETRACE_RENDER_CANVAS_NODE_TEXT_H
#define LANETRACE_RENDER_CANVAS_NODE_TEXT_H

#include "render/graph/picture.h"

typedef enum { ZOOM_LINES, ZOOM_ITEMS, ZOOM_CONTEXTS, ZOOM_COUNT } Zoom;

typedef struct {
    Zoom zoom;
    int room; /* the most columns for an item, and for a context */
    bool is_cursor, has_exit;
    Link link; /* on its name */
} NodeLook;

int node_text_width(const PictureNode *node, NodeLook look);

/* Continues the open line by exactly that width. */
void node_text_row(Text *out, const PictureNode *node, NodeLook look, int row);

/* The node in full, for reading rather than for a drawing. */
void node_text_details(Text *title, Text *body, const PictureNode *node, int width);

/* What the signs after the names in the picture mean; nothing if there are none. */
void node_text_legend(Text *out, const Picture *picture);

#endif
