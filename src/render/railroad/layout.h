/* Places the boxes and rails of one diagram. Lengths are pixels, and y grows downward. */
#ifndef LANETRACE_RENDER_RAILROAD_LAYOUT_H
#define LANETRACE_RENDER_RAILROAD_LAYOUT_H

#include "core/grammar/grammar.h"
#include "core/railroad/course.h"
#include "render/text.h"

enum { RADIUS = 8, COLUMN_WIDTH = 8, LINE_HEIGHT = 16, MARK_HEIGHT = 18, MOST_POINTS = 6 };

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

/* It is entered at (0, 0), and left at (width, drop). */
typedef struct {
    int first, end; /* its shapes */
    int width, drop;
    int up, down; /* how far it reaches above and below its entry */
} Figure;

typedef struct {
    const Courses *courses;
    const Text *labels; /* by symbol */
    VECTOR(Shape) shapes;
} Layout;

/* Adds the shapes. The figure is wider than `room` only if a single box has to be. */
Figure layout_row(Layout *layout, CourseId row, int room);

Shape shape_of_symbol(const Text *label, SymbolId symbol);
Shape shape_of_mark(int mark);

#endif
