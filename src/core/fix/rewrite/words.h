#ifndef LANETRACE_FIX_REWRITE_WORDS_H
#define LANETRACE_FIX_REWRITE_WORDS_H

#include "core/fix/spelling/spelling.h"

/* Gives a rewrite that works its title, and says what it does and what the user should check. */
void describe_rewrite(const FixSearch *search, const Speller *speller, const Trial *trial,
                      Candidate *candidate);

#endif
