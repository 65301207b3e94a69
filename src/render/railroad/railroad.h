/* Railroad diagrams of a grammar's nonterminals, as one page of SVG. */
#ifndef LANETRACE_RENDER_RAILROAD_RAILROAD_H
#define LANETRACE_RENDER_RAILROAD_RAILROAD_H

#include "core/explain/findings.h"

/* If not, these say why in `problem`. */
bool railroad_can_draw(const Grammar *grammar, SymbolId symbol, Buffer *problem);
bool railroad_can_write(const char *path, Buffer *problem);

/* Of the findings' grammar: those nonterminals in that order, or all if `count` is 0. */
void render_railroad(Buffer *out, const Findings *findings, const SymbolId *nonterminals,
                     int count);

#endif
