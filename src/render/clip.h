/* Fits one line into so many columns, with "…" for what is left out. These continue the open line
 * and leave it open. */
#ifndef LANETRACE_RENDER_CLIP_H
#define LANETRACE_RENDER_CLIP_H

#include "render/text.h"

/* Keeps the beginning, up to the end of a word unless that wastes much room. */
void clip_line(Text *out, const Text *from, int index, int room);
void clip_string(Text *out, Style style, const char *string, int room);

/* Keeps an item's dot, and as many whole symbols around it as fit. Any other line is clipped. */
void clip_item(Text *out, const Text *from, int line, int room);

#endif
