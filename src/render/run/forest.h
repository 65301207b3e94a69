#ifndef LANETRACE_RENDER_RUN_FOREST_H
#define LANETRACE_RENDER_RUN_FOREST_H

#include "core/run/run.h"
#include "render/text.h"

/* The trees on the stack before a step, as an outline; a chain of only children shares a line.
 * To stay within `line_limit` lines, unless that is 0, it folds the oldest and deepest nodes. A
 * folded node shows its tokens, and has a LINK_ENTRY to its cell. */
void render_forest(Text *text, const Run *run, int step, int line_limit, int width);

#endif
