/* The ways in which a parser can fail. */
#ifndef LANETRACE_RENDER_RECOVERY_FAILURES_H
#define LANETRACE_RENDER_RECOVERY_FAILURES_H

#include "core/recovery/failures.h"
#include "render/text.h"

/* The input, with a dot before the token that fails. Leaves the line open. */
void text_failure(Text *text, const Failures *failures, int index);

/* Whole lines: the open construct and the message; `in_full`, also the line that would give
 * another. */
void render_failure(Text *text, const Failures *failures, int index, bool in_full);
void text_failure_count(Text *text, const Failures *failures);
void write_failures_json(Buffer *out, const Failures *failures);

#endif
