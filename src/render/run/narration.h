/* What a step does and why, in words. */
#ifndef LANETRACE_RENDER_RUN_NARRATION_H
#define LANETRACE_RENDER_RUN_NARRATION_H

#include "core/run/expected.h"
#include "render/text.h"

/* "shift NUM", "reduce e: e '+' e". The text_ functions leave the line open. */
void text_step(Text *text, const Run *run, int index);

/* One column: '#' at a divergence, '!' at an error, '?' at a decision. */
void text_step_mark(Text *text, const Run *run, int step);

/* "A, B or C". With `groups`, many tokens are summed up by nonterminal. */
void text_expected_tokens(Text *text, const Grammar *grammar, const Terminals *expected,
                          const ExpectedGroups *groups);

/* Those that the parser could take at the step. */
void text_expected(Text *text, const Run *run, int step, bool in_full);

/* A sentence or two on the step. */
void render_narration(Text *text, const Run *run, int step);

/* Of STEP_UNFOLLOWED. */
#define UNFOLLOWED_REASON                                                                          \
    "Lanetrace cannot follow it after an error, where a predicate decides, where two "             \
    "losing readings tie, or through a very long ambiguous phrase"

#endif
