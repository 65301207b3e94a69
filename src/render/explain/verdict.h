#ifndef LANETRACE_RENDER_EXPLAIN_VERDICT_H
#define LANETRACE_RENDER_EXPLAIN_VERDICT_H

#include "core/explain/findings.h"
#include "render/text.h"

/* "ambiguous", or "lookahead 2". */
void text_verdict(Text *text, const Finding *finding);

/* The symbols that lead to the finding's state. */
void render_path(Text *text, const Findings *findings, const Finding *finding);

/* What the verdict means for this finding, and the examples that show it. */
void render_explanation(Text *text, const Findings *findings, const Finding *finding,
                        const Explanation *explanation, const Machine *machine, int width);

#endif
