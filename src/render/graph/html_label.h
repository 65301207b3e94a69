/* Graphviz's HTML-like labels, without their outer angle brackets. */
#ifndef LANETRACE_RENDER_GRAPH_HTML_LABEL_H
#define LANETRACE_RENDER_GRAPH_HTML_LABEL_H

#include "render/graph/picture.h"

#define EDGE_COLOUR "#0a4a9e"

/* Whatever the UTF-8 text holds, it is drawn as it is. */
void html_text(Buffer *out, const char *text);

/* The node with its frame. */
void html_node(Buffer *out, const PictureNode *node);

/* The one value that is no such label, but a string in its quotes. */
void html_tooltip(Buffer *out, const Text *text);

/* The title and the notes. */
void html_caption(Buffer *out, const Picture *picture);

#endif
