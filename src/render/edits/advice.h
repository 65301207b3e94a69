/* What a conflict is about in the grammar's own words, and which of the known remedies fit. */
#ifndef LANETRACE_RENDER_EDITS_ADVICE_H
#define LANETRACE_RENDER_EDITS_ADVICE_H

#include "core/explain/findings.h"
#include "render/text.h"

/* It says less while the cause has no verdict. */
void render_advice(Text *text, const Findings *findings, int cause);

#endif
