/* The last check of a mending, which rests on none of its proofs. */
#ifndef LANETRACE_FIX_LAST_CHECK_H
#define LANETRACE_FIX_LAST_CHECK_H

#include "core/explain/losses/losses.h"

/* Each text is an edit of the one before, and the first of the original's grammar. `last` is the
 * machine of the last text, and `losses` are those of its machine_foremost, or NULL. If that text
 * is seen to lose a sentence or to derive a new one, returns the first that does; else -1. */
int first_faulty_edit(const Machine *original, const BuildOptions *options,
                      const char *const *texts, int count, const Machine *last,
                      const Losses *losses);

#endif
