#ifndef LANETRACE_RENDER_EXPLAIN_FINDINGS_JSON_H
#define LANETRACE_RENDER_EXPLAIN_FINDINGS_JSON_H

#include "core/explain/findings.h"

/* Every finding must have its explanation. `machine` is the one that the user has chosen. */
void render_findings_json(Buffer *out, const Findings *findings, const Machine *machine);

#endif
