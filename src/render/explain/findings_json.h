#ifndef LANETRACE_RENDER_EXPLAIN_FINDINGS_JSON_H
#define LANETRACE_RENDER_EXPLAIN_FINDINGS_JSON_H

#include "render/explain/report.h"

/* Each finding comes with its examples, so this many make over 100 MB. */
enum { JSON_FINDING_LIMIT = 250000 };

/* Every finding must have its explanation, and the losses must be known. Adds to the open report.
 */
void render_findings_json(Buffer *out, const Report *report);

#endif
