/* Trees as text. */
#ifndef LANETRACE_RENDER_DERIVATIONS_TREES_H
#define LANETRACE_RENDER_DERIVATIONS_TREES_H

#include "core/derive/tree.h"
#include "render/text.h"

/* One rule on each line, with its place in the file and the mark. */
void render_derivation(Text *text, const Grammar *grammar, const Tree *tree, int indent, int width);

/* The leaves and the mark, without $end. Leaves the line open. */
void text_leaves(Text *text, const Grammar *grammar, const Tree *tree);

#endif
