#ifndef LANETRACE_RENDER_GRAPH_DOT_H
#define LANETRACE_RENDER_GRAPH_DOT_H

#include "render/graph/picture.h"

/* Appends the picture in the DOT language. cgraph has globals, so one thread only may call this. */
void picture_to_dot(const Picture *picture, Buffer *out);

#endif
