/* The answer to "why is my input rejected?". None of these adds anything for REJECTION_NONE. */
#ifndef LANETRACE_RENDER_LOSSES_REJECTION_H
#define LANETRACE_RENDER_LOSSES_REJECTION_H

#include "core/explain/losses/rejection.h"
#include "render/text.h"

/* A sentence on whether the rules derive the input. Leaves the line open. */
void text_rejection(Text *text, const Run *run, const Rejection *rejection);

/* That, the step at which the parser goes wrong and why, and if `with_tree` the derivation. */
void render_rejection(Text *text, const Run *run, const Rejection *rejection, bool with_tree,
                      int width);

/* Nothing, if the two parsers agree. */
void render_lalr_outcome(Text *text, const Run *run, LalrOutcome outcome);

#endif
