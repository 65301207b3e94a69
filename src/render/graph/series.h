/* Pictures that follow each other in one layout: what they share never moves. */
#ifndef LANETRACE_RENDER_GRAPH_SERIES_H
#define LANETRACE_RENDER_GRAPH_SERIES_H

#include "render/graph/picture.h"

enum { MOST_FRAMES = 200 };

/* A node is the same in two frames if its key is. A zeroed Series is empty. */
typedef struct {
    VECTOR(Picture) frames;
    bool starts_at_end; /* the layout takes the nodes in the order of the last frame, not the first
                         */
} Series;

/* An empty frame, valid until the next is added. */
Picture *series_add(Series *series);
void series_free(Series *series);

/* Every node and edge of any frame, each with room for the most that it ever shows. */
typedef struct Stage Stage;

/* Appends to `request` a graph whose layout gives the size of each label. */
Stage *stage_open(const Series *series, Buffer *request);

/* Takes that layout in libgvc's plain format. Returns false if it lacks a label. */
bool stage_take_sizes(Stage *stage, const char *plain);

/* Appends a frame in the DOT language. All have the same nodes and edges, seen or not. */
void stage_to_dot(const Stage *stage, int index, Buffer *out);
void stage_count(const Stage *stage, int *nodes, int *edges);
void stage_free(Stage *stage);

#endif
