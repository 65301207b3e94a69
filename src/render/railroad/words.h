/* What a page of diagrams says of symbols and conflicts. */
#ifndef LANETRACE_RENDER_RAILROAD_WORDS_H
#define LANETRACE_RENDER_RAILROAD_WORDS_H

#include "core/railroad/marks.h"
#include "render/railroad/svg.h"

/* What stands in a symbol's box: its alias or literal without quotes, else its name. A long one has
 * several lines. */
void text_box_label(Text *text, const Grammar *grammar, SymbolId symbol);
BoxKind box_kind(const Grammar *grammar, SymbolId symbol);

/* How the grammar declares a token, if its label does not tell; else nothing. */
void text_box_tooltip(Text *text, const Grammar *grammar, SymbolId symbol);

/* "Conflict 1: shift/reduce on ELSE." */
void text_conflict(Text *text, const Findings *findings, int cause);

/* "read on (shift)" */
const char *move_words(MarkedMove move);

/* "It is in a, b and c." */
void text_marked_in(Text *text, const Grammar *grammar, const IntVector *nonterminals);

#endif
