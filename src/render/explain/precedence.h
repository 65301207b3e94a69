#ifndef LANETRACE_RENDER_EXPLAIN_PRECEDENCE_H
#define LANETRACE_RENDER_EXPLAIN_PRECEDENCE_H

#include "core/explain/findings.h"
#include "render/text.h"

/* A sentence or two on why precedence left the conflict unsettled. Leaves the line open. */
void text_why_unsettled(Text *text, const Machine *lalr, const Finding *finding);

#endif
