/* Words for the ways in which tools other than Bison settle a token. */
#ifndef LANETRACE_RENDER_SETTLING_H
#define LANETRACE_RENDER_SETTLING_H

#include "core/lr/machine.h"
#include "render/text.h"

/* "the shift", "the earlier rule" or "the later rule": what beats `loser` by default. Without a
 * loser, what beats the first that loses so. */
const char *default_winner_words(const Decision *decision, const Action *loser);

/* The contender with this action, or the first, if its fate is FATE_OVERRULED; else NULL. */
const Contender *overruled_contender(const Decision *decision, const Action *action);

/* A clause that says why it was. */
void text_why_overruled(Text *text, const Grammar *grammar, const Contender *loser);

/* A sentence on precedence between reductions. */
const char *reductions_precedence_words(const Grammar *grammar);

#endif
