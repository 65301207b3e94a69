/* What a fix does to the sentences that the parser accepts. */
#ifndef LANETRACE_FIX_CONSEQUENCES_H
#define LANETRACE_FIX_CONSEQUENCES_H

#include "core/fix/fix.h"

/* Builds the parser that the fix gives, sets it against that of `losses`, and fills in
 * fix->consequences. `cause` is the one that the fix is for. */
void fix_find_consequences(Fix *fix, const Losses *losses, int cause, const BuildOptions *options,
                           Arena *arena);

#endif
