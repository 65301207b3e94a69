#ifndef LANETRACE_RENDER_EXPLAIN_UNDECIDED_H
#define LANETRACE_RENDER_EXPLAIN_UNDECIDED_H

#include "core/explain/findings.h"
#include "render/text.h"

/* What is proved of an undecided finding, and what was only tried. Continues an open paragraph. */
void render_undecided(Text *text, const Grammar *grammar, const Finding *finding,
                      const Explanation *explanation);

#endif
