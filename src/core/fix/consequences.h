/* What a fix does to the sentences that the parser accepts. */
#ifndef LANETRACE_FIX_CONSEQUENCES_H
#define LANETRACE_FIX_CONSEQUENCES_H

#include "core/fix/fix.h"

/* Builds the parser that the fix gives, sets it against the present one, and fills in
 * fix->consequences and whether it is safe. */
void fix_find_consequences(Fix *fix, const FixRequest *request, Arena *arena);

#endif
