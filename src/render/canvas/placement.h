/* Asks libgvc where a picture's nodes go in a terminal. Widths play no part: the answer is a rank
 * and a row for each node, and holds however the nodes' text is cut. */
#ifndef LANETRACE_RENDER_CANVAS_PLACEMENT_H
#define LANETRACE_RENDER_CANVAS_PLACEMENT_H

#include "render/graph/picture.h"

typedef enum { SHAPE_LINE, SHAPE_BOX, SHAPE_COUNT } Shape;

typedef struct {
    int rank;   /* from the left */
    int top;    /* its first row */
    int height; /* edges meet it in the middle row */
} Seat;

static inline int seat_port(Seat seat) {
    return seat.top + (seat.height - 1) / 2;
}

/* Appends a graph for libgvc. Pictures that give the same text can share a layout. */
void placement_request(const Picture *picture, Shape shape, Buffer *dot);

/* Reads one graph in libgvc's "plain" format, and moves past it. Returns whether it has a seat for
 * every node. */
bool placement_read(const char **plain, const Picture *picture, Shape shape, Seat *seats);

#endif
