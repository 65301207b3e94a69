#ifndef LANETRACE_RENDER_GRAPH_DOT_H
#define LANETRACE_RENDER_GRAPH_DOT_H

#include "core/base/budget.h"
#include "render/graph/picture.h"

/* Appends the picture in the DOT language; only a part of it if cancelled. */
void picture_to_dot(const Picture *picture, const Budget *budget, Buffer *out);

#endif
