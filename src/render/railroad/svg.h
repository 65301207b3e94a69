/* The elements of a page of diagrams. Whatever a name holds, it stays text. */
#ifndef LANETRACE_RENDER_RAILROAD_SVG_H
#define LANETRACE_RENDER_RAILROAD_SVG_H

#include "render/railroad/layout.h"

typedef struct {
    Buffer body;
    const Grammar *grammar;
    const bool *is_drawn; /* by symbol: the page has its diagram, so there can be links to it */
} Svg;

/* Opens a group that links lead to: a LINK_SYMBOL or a LINK_CAUSE. The group has its origin at the
 * point. */
void svg_open_group(Svg *svg, Link target, Point origin);
void svg_close_group(Svg *svg);

/* With its top left corner at the point. */
void svg_text(Svg *svg, const Text *text, Point corner);

/* The rails and arrows among the shapes. */
void svg_rails(Svg *svg, const Shape *shapes, int count);

/* The bars at which a diagram starts and ends. */
void svg_ends(Svg *svg, Point start, Point end);

typedef enum { BOX_LITERAL, BOX_TOKEN, BOX_NONTERMINAL } BoxKind;

/* The tooltips may be empty. */
void svg_box(Svg *svg, const Shape *shape, BoxKind kind, const Text *label, Link link,
             const Text *tooltip);
void svg_mark(Svg *svg, const Shape *shape, const Text *tooltip);

/* Appends the whole file, and frees the body. */
void svg_finish(Svg *svg, const Text *title, Point size, Buffer *out);

#endif
