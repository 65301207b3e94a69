/* What a fix does to the sentences that the parser accepts. */
#ifndef LANETRACE_FIX_CONSEQUENCES_H
#define LANETRACE_FIX_CONSEQUENCES_H

#include "core/fix/fix.h"
#include "core/lr/edition.h"

/* Builds the parser that the fix gives, sets it against the present one, and fills in
 * fix->consequences and whether it is safe. */
void fix_find_consequences(Fix *fix, const FixRequest *request, Arena *arena);

/* The same for a mending, where the proof decides and a glance at sentences is enough. The sampler
 * is of the LALR(1) machine. Returns the edited grammar if it has built that; the caller frees it.
 */
Edition fix_find_safety(Fix *fix, const FixRequest *request, struct Sampler *sampler, Arena *arena);

#endif
