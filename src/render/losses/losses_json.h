#ifndef LANETRACE_RENDER_LOSSES_LOSSES_JSON_H
#define LANETRACE_RENDER_LOSSES_LOSSES_JSON_H

#include "core/explain/losses/losses.h"

/* An array. States have the numbers of `machine`, the one that the user has chosen. */
void json_losses(Buffer *out, const Losses *losses, const Machine *machine);

/* An array of the names of a sentence's tokens, without its last $end. */
void json_sentence(Buffer *out, const Grammar *grammar, const IntVector *tokens);

void json_mistakings(Buffer *out, const Losses *losses);

#endif
