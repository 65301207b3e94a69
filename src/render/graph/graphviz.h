/* Runs lanetrace-layout, the one program that links libgvc. A layout can take minutes, cannot be
 * interrupted, leaks and may call exit(); and Graphviz's licence does not mix with Readline's. */
#ifndef LANETRACE_RENDER_GRAPH_GRAPHVIZ_H
#define LANETRACE_RENDER_GRAPH_GRAPHVIZ_H

#include "core/base/budget.h"
#include "core/base/buffer.h"

typedef enum { GRAPHVIZ_DONE, GRAPHVIZ_TOO_SLOW, GRAPHVIZ_FAILED } GraphvizResult;

/* Lays out each graph in `dot`, and appends them to `out` in one of libgvc's formats. `seconds`
 * limits processor time, unless it is 0. Failure and cancellation are explained in `problem`.
 * Any thread may call this. lanetrace-layout.c tells of fitting a page, and of series. */
GraphvizResult graphviz_run(const Buffer *dot, const char *format, int seconds, Budget *budget,
                            Buffer *out, Buffer *problem);

#endif
