/* The slips that people make, of one token each. */
#ifndef LANETRACE_SUITE_SLIPS_H
#define LANETRACE_SUITE_SLIPS_H

#include "core/suite/suite.h"

/* Replaces `broken` by the tokens with one of them left out or replaced, or another put in. New
 * tokens are as frequent as in `models`. Returns the position of the slip. */
int slip_make(const Grammar *grammar, const Suite *models, const IntVector *tokens,
              uint64_t *random, IntVector *broken);

#endif
