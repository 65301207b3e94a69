/* The text of a run, as rows: its lines, and one more under the line of the current token. That row
 * has ^ under the token, ~ under the phrase that is being reduced, and x under what recovery has
 * thrown away. */
#ifndef LANETRACE_RENDER_RUN_SOURCE_H
#define LANETRACE_RENDER_RUN_SOURCE_H

#include "core/run/run.h"
#include "render/text.h"

/* Rows count from 0, and lines from 1. */
int source_current_row(const Run *run, int step);
int source_line_of_row(const Run *run, int step, int row);

static inline int source_row_count(const Run *run) {
    return run->text.source->line_count + 1;
}

/* Each token is a LINK_ENTRY, whose number is the complement of its position. Leaves the line open.
 */
void text_source_row(Text *text, const Run *run, int step, int row, int width);

/* The lines of a file about one of them, which is marked. */
void render_lines_about(Text *text, const Source *source, int line, int before, int after);

#endif
