/* A series as one HTML page that needs no other file, and steps with the arrow keys. */
#ifndef LANETRACE_RENDER_GRAPH_HTML_PAGE_H
#define LANETRACE_RENDER_GRAPH_HTML_PAGE_H

#include "core/base/buffer.h"

/* `frames` are SVG files. */
void html_page(Buffer *out, const char *title, const Buffer *frames, int count);

#endif
