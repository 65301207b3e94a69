/* Comparing fixes: which are the same, and which a user should see first. */
#ifndef LANETRACE_FIX_MERIT_H
#define LANETRACE_FIX_MERIT_H

#include "core/fix/fix.h"

/* Whether they give the same text and options. */
bool fix_equal(const Fix *a, const Fix *b);

/* Sorts them by their consequences. Equals keep their order. `is_harmless` says
 * that their cause is proved to lose no sentence. */
void fixes_sort(Fixes *fixes, bool is_harmless);

/* The order of that sort. */
bool fix_goes_before(const Fix *one, const Fix *other, bool is_harmless);

/* Whether it changes the meaning of input that works now, and not to the usual one. */
bool fix_is_last_resort(const Fix *fix);

/* Whether one of them does so at no cost, or none is needed. */
bool fixes_mend_cause(const Fixes *fixes);

#endif
