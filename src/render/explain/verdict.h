#ifndef LANETRACE_RENDER_EXPLAIN_VERDICT_H
#define LANETRACE_RENDER_EXPLAIN_VERDICT_H

#include "core/explain/findings.h"
#include "render/text.h"

/* Why there is a conflict, in a few words: "ambiguous", "needs 2 lookahead tokens". */
void text_verdict(Text *text, const Finding *finding);

/* The symbols that lead to the finding's state, for one that has no example yet. */
void render_shortest_path(Text *text, const Findings *findings, const Finding *finding);

/* What the verdict means for this finding, and the examples that show it. */
void render_explanation(Text *text, const Findings *findings, const Finding *finding,
                        const Explanation *explanation, const Machine *machine, int width);

#endif
