/* How a phrase was grouped, on one line. */
#ifndef LANETRACE_RENDER_RUN_GROUPING_H
#define LANETRACE_RENDER_RUN_GROUPING_H

#include "core/run/run.h"
#include "render/text.h"

/* The phrase that the step reduces, or else that on top of the stack, with brackets about its
 * parts: "1 + [2 * 3]". Adds a whole line after the label; or nothing, if no part needs brackets.
 */
void render_grouping(Text *text, const char *label, const Run *run, int step, int width);

#endif
