/* Graphviz's HTML-like labels, without their outer angle brackets. */
#ifndef LANETRACE_RENDER_GRAPH_HTML_LABEL_H
#define LANETRACE_RENDER_GRAPH_HTML_LABEL_H

#include "render/graph/picture.h"

#define EDGE_COLOUR "#0a4a9e"
#define PICTURE_FONT "fontname=monospace, fontsize=11"

/* Text alone, wrapped at so many columns. */
void html_words(Buffer *out, const char *text, const char *colour, int width);

/* The node with its frame. */
void html_node(Buffer *out, const PictureNode *node);

/* The title, the caption, the notes and the key. */
void html_caption(Buffer *out, const Picture *picture);

#endif
