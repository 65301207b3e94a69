/* Boxes joined by rails. A figure is made at the origin, and then moved by the one that holds it.
 * Lengths are pixels, and y grows downward. */
#ifndef LANETRACE_RENDER_RAILROAD_FIGURE_H
#define LANETRACE_RENDER_RAILROAD_FIGURE_H

#include "core/base/vector.h"

#include <stdbool.h>

enum { RADIUS = 8, BEND = 2 * RADIUS, MOST_POINTS = 6 };
enum { GAP = 8, SPACE = 12 }; /* between boxes above each other, and side by side */

typedef struct {
    int x, y;
} Point;

typedef enum { SHAPE_RAIL, SHAPE_ARROW, SHAPE_SYMBOL, SHAPE_MARK } ShapeKind;

/* A rail goes through its points, and leaves room to round each corner. Any other shape has one
 * point: the middle of its left side. */
typedef struct {
    ShapeKind kind;
    Point points[MOST_POINTS];
    int point_count;
    int width, height;
    int value; /* the symbol or the mark */
    bool is_backward;
} Shape;

typedef VECTOR(Shape) Shapes;

/* It is entered at (0, 0), and left at (width, drop). */
typedef struct {
    int first, end; /* its shapes */
    int width, drop;
    int up, down; /* how far it reaches above and below its entry */
} Figure;

Figure figure_of_shape(Shapes *shapes, Shape shape, bool is_backward);

/* The rest take the figures that were made last, in that order. */

/* One after the other, in as many lines as the room needs. `first` is their first shape. */
Figure figure_of_row(Shapes *shapes, int first, const Figure *parts, int count, int room);

/* One below the other. The rail runs straight through the first, or else the second. */
Figure figure_of_stack(Shapes *shapes, const Figure *ways, int count, bool first_is_above);

/* Columns that hang from one rail above, and all lead down to one below. */
Figure figure_of_grid(Shapes *shapes, const Figure *cells, int count, int room);

/* `back` is passed from right to left, and has one line. */
Figure figure_of_loop(Shapes *shapes, const Figure *body, const Figure *back);

#endif
