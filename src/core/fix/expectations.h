/* A %expect that was right has to stay right, or the fix would break the user's build. */
#ifndef LANETRACE_FIX_EXPECTATIONS_H
#define LANETRACE_FIX_EXPECTATIONS_H

#include "core/fix/edits.h"
#include "core/lr/tools/tools.h"

/* Those of the declarations. */
void update_expectations(Edits *edits, const Grammar *grammar, ConflictCounts before,
                         ConflictCounts after);

/* Those within rules. `after` is a machine of the text as the edits leave it. */
void update_rule_expectations(Edits *edits, const Machine *before, const Machine *after);

#endif
