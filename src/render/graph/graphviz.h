/* Runs libgvc in a child process. A layout can take minutes, cannot be interrupted, leaks and may
 * call exit(). The child is a fresh copy of the program, since after a bare fork it could meet
 * locks that other threads held. */
#ifndef LANETRACE_RENDER_GRAPH_GRAPHVIZ_H
#define LANETRACE_RENDER_GRAPH_GRAPHVIZ_H

#include "core/base/budget.h"
#include "core/base/buffer.h"

/* Call this first in main. In the child it does the work and never returns. */
void graphviz_serve_if_asked(int count, char **words);

typedef enum { GRAPHVIZ_DONE, GRAPHVIZ_TOO_SLOW, GRAPHVIZ_FAILED } GraphvizResult;

/* Lays out each graph in `dot`, and appends them to `out` in one of libgvc's formats. `seconds`
 * limits processor time, unless it is 0. Failure and cancellation are explained in `problem`.
 * Any thread may call this. */
GraphvizResult graphviz_run(const Buffer *dot, const char *format, int seconds, Budget *budget,
                            Buffer *out, Buffer *problem);

/* The child's side: reads graphs up to a NUL from standard input, and writes the result, or with
 * a status other than 0 the reason why there is none, to standard output. */
_Noreturn void graphviz_serve(const char *format, int seconds);

#endif
