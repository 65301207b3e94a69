/* Why the parser takes one action on an input, and not another. These add to the paragraph. */
#ifndef LANETRACE_RENDER_SPLITS_REASONS_H
#define LANETRACE_RENDER_SPLITS_REASONS_H

#include "render/splits/passage.h"

static inline bool way_has_reason(const Way *way) {
    return way_has_input(way) && way->action.kind != ACTION_FORBID;
}

/* "r can follow X, in “G: z W • r”", for a way that has a reason. */
void passage_reason(Passage *passage, const Way *way, SymbolId token);

/* Whether there is anything to say on why the way does not take the other action; and that, as the
 * rest of a sentence. */
bool way_rules_out(const Machine *machine, const Way *way, SymbolId token, Action other);
void passage_why_not(Passage *passage, const Way *way, SymbolId token, Action other);

#endif
