#ifndef LANETRACE_RENDER_EXPLAIN_EXPLANATION_JSON_H
#define LANETRACE_RENDER_EXPLAIN_EXPLANATION_JSON_H

#include "core/explain/findings.h"

/* Continues a finding's object with its verdict and the evidence. `machine` is the user's. */
void json_explanation(Buffer *out, const Explanation *explanation, const Machine *machine);

#endif
