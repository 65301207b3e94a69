/* Fits one line into so many columns, with "…" for what is left out. These continue the open line
 * and leave it open. */
#ifndef LANETRACE_RENDER_CLIP_H
#define LANETRACE_RENDER_CLIP_H

#include "core/grammar/grammar.h"
#include "render/text.h"

/* Keeps the beginning, up to the end of a word unless that wastes much room. A long name in which
 * the room ends loses its middle: "decl_spec…opt_semi". */
void clip_line(Text *out, const Text *from, int index, int room);
void clip_string(Text *out, Style style, const char *string, int room);

/* Keeps an item's dot, and as many whole symbols around it as fit. Any other line is clipped. */
void clip_item(Text *out, const Text *from, int line, int room);

/* For an item in text that wraps: the left side and the symbols next to the dot stay whole, even if
 * they need more room. */
void clip_item_softly(Text *out, const Text *from, int line, int room);

/* A symbol, as a link. Of a long name it keeps the ends that best tell it from the other names. */
void clip_symbol(Text *out, const Grammar *grammar, SymbolId symbol, Style style, int room);

#endif
