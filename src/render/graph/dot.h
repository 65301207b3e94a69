#ifndef LANETRACE_RENDER_GRAPH_DOT_H
#define LANETRACE_RENDER_GRAPH_DOT_H

#include "core/base/budget.h"
#include "render/graph/picture.h"

/* Appends the picture in the DOT language, unless cancelled. cgraph has globals, so one thread only
 * may call this. */
void picture_to_dot(const Picture *picture, const Budget *budget, Buffer *out);

#endif
