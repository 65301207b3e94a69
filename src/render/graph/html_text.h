/* A grammar's text inside Graphviz's HTML-like labels. Whatever it holds, it is drawn as it is. */
#ifndef LANETRACE_RENDER_GRAPH_HTML_TEXT_H
#define LANETRACE_RENDER_GRAPH_HTML_TEXT_H

#include "render/text.h"

/* Fills one cell of a label with lines of at most `width` columns. */
typedef struct {
    Buffer *out;
    int width;
    int indent; /* of the lines after the first */
    int column;
} Flow;

/* Continues the cell with UTF-8 text. A line breaks at a space or, within a name that no line
 * holds, after punctuation such as '_' and with a sign that the name goes on. */
void flow_bytes(Flow *flow, const char *bytes, size_t length);
void flow_string(Flow *flow, const char *text);
void flow_line(Flow *flow, const Text *text, int index);
void flow_break(Flow *flow);

/* The one value that is no such label, but a string in its quotes. */
void html_tooltip(Buffer *out, const Text *text);

#endif
