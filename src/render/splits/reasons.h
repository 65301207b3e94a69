/* Why the parser takes one action on an input, and not another. Each adds a sentence to the
 * paragraph, if there is anything to say. */
#ifndef LANETRACE_RENDER_SPLITS_REASONS_H
#define LANETRACE_RENDER_SPLITS_REASONS_H

#include "render/splits/passage.h"

/* "The phrase in [ ] ends: X starts the statement after it.", or briefly its first half. */
void passage_reason(Passage *passage, const Way *way, SymbolId token, bool is_brief);

/* "Reducing to e would fail: X cannot follow it here, only Y.", or why the other action loses. */
void passage_why_not(Passage *passage, const Way *way, SymbolId token, Action other);

/* The other action, if it is possible in the way's state too, and loses there; else NULL. */
const Contender *way_loser(const Machine *machine, const Way *way, SymbolId token, Action other);

/* A clause that names the declarations, or the default, by which it loses. */
void passage_why_lost(Passage *passage, const Way *way, SymbolId token, const Contender *loser);

#endif
