#ifndef LANETRACE_RENDER_EXPLAIN_EXPLANATION_JSON_H
#define LANETRACE_RENDER_EXPLAIN_EXPLANATION_JSON_H

#include "core/explain/findings.h"

/* Continues a finding's object with its verdict and the evidence. `machine` is the user's. */
void put_explanation_json(Buffer *out, const Explanation *explanation, const Machine *machine);

/* The same for a finding's own, with its examples even if it was published without. */
void put_finding_explanation_json(Buffer *out, const Findings *findings, const Finding *finding,
                                  const Machine *machine);

#endif
