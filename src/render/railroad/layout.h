/* Chooses the figures for a course, so that it fits a width. */
#ifndef LANETRACE_RENDER_RAILROAD_LAYOUT_H
#define LANETRACE_RENDER_RAILROAD_LAYOUT_H

#include "core/grammar/grammar.h"
#include "core/railroad/course.h"
#include "render/railroad/figure.h"
#include "render/text.h"

enum { COLUMN_WIDTH = 8, LINE_HEIGHT = 16, MARK_HEIGHT = 18, PADDING = 8 };

typedef struct {
    const Courses *courses;
    const Text *labels; /* by symbol */
    Shapes *shapes;
} Layout;

/* Adds the shapes. The figure is wider than `room` only if a single box has to be. */
Figure layout_row(const Layout *layout, CourseId row, int room);

Shape shape_of_symbol(const Text *label, SymbolId symbol);
Shape shape_of_mark(int mark);

#endif
