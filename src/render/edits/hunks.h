#ifndef LANETRACE_RENDER_EDITS_HUNKS_H
#define LANETRACE_RENDER_EDITS_HUNKS_H

#include "core/fix/fix.h"
#include "render/text.h"

/* The lines that the edits change, marked - and +, with their numbers and a line on either side. */
void render_diff(Text *text, const Source *source, const Edit *edits, int count, int indent);

#endif
