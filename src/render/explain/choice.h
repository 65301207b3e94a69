/* What the parser makes of an ambiguous example. */
#ifndef LANETRACE_RENDER_EXPLAIN_CHOICE_H
#define LANETRACE_RENDER_EXPLAIN_CHOICE_H

#include "render/explain/report.h"

/* The example as the parser groups it, and as the rules also allow. Adds nothing unless the finding
 * is ambiguous and the parser accepts its example. */
void render_choice(Text *text, const Report *report, const Finding *finding);

#endif
