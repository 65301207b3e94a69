#ifndef LANETRACE_RENDER_SPLITS_MERGER_H
#define LANETRACE_RENDER_SPLITS_MERGER_H

#include "core/splits/merger.h"
#include "render/text.h"

/* "What if state 27 and copy 27' (state 40) were one". Leaves the line open. */
void text_merger_title(Text *text, const Merger *merger, bool is_renumbered);

/* The conflicts and the changed actions that result, and an input that suffers. States have no
 * links if the user's machine `is_renumbered`, by unit elimination. */
void render_merger(Text *text, const Merger *merger, bool is_renumbered, int width);

#endif
