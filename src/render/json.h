/* The pieces of JSON that several reports share. */
#ifndef LANETRACE_RENDER_JSON_H
#define LANETRACE_RENDER_JSON_H

#include "core/base/unicode.h"
#include "core/derive/tree.h"

static inline const char *json_bool(bool value) {
    return value ? "true" : "false";
}

/* An array of names. */
void json_symbols(Buffer *out, const Grammar *grammar, const SymbolId *symbols, int count);

/* A leaf is its name, and any other node {"rule": 1, "children": [...]}. */
void json_tree(Buffer *out, const Grammar *grammar, const Tree *tree, NodeId root);

#endif
