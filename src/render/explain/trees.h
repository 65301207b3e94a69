/* Trees as text. */
#ifndef LANETRACE_RENDER_EXPLAIN_TREES_H
#define LANETRACE_RENDER_EXPLAIN_TREES_H

#include "core/explain/tree.h"
#include "render/text.h"

/* An outline with one node on each line, tokens too; a chain of single children shares a line.
 * Stops after `line_limit` lines, unless that is 0. Very deep nodes show their depth as a number.
 */
void render_tree(Text *text, const Grammar *grammar, const Tree *tree, NodeId root, int line_limit);

/* One rule on each line, with its place in the file and the mark. */
void render_derivation(Text *text, const Grammar *grammar, const Tree *tree, int indent, int width);

/* The leaves and the mark, without $end. Leaves the line open. */
void text_leaves(Text *text, const Grammar *grammar, const Tree *tree);

#endif
