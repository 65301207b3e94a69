/* What a repair may insert, in which order it tries that, and how it ends what is open. Generated
 * parsers get these as tables. */
#ifndef LANETRACE_DERIVE_REPAIR_INSERTIONS_H
#define LANETRACE_DERIVE_REPAIR_INSERTIONS_H

#include "core/lr/machine.h"

typedef struct {
    IntVector tokens; /* those that the rules mention most come first */
    /* By state, the next move of a short way to the end of the input: a token, or a rule negated.
     * It is 0 at the end, and where the way needs a token that may not be inserted. */
    int *completion;
} Insertions;

/* With `needs_values`, a token that has a value is left out unless %error-token makes one. */
Insertions insertions_find(const Machine *machine, bool needs_values);
void insertions_free(Insertions *insertions);

#endif
