/* Applies, one cause after another, every fix that needs no judgement from the user. */
#ifndef LANETRACE_FIX_MENDING_H
#define LANETRACE_FIX_MENDING_H

#include "core/fix/fix.h"

typedef struct {
    const char *title, *effect;
} AppliedFix;

typedef struct {
    const char *name; /* as diff/conflicts.h has it */
    Effect effect;
} RemainingCause;

typedef struct {
    Buffer text; /* in the form of Source.text; empty if nothing is applied */
    VECTOR(AppliedFix) applied;
    VECTOR(RemainingCause) remaining;
    int conflicts_before, conflicts_after; /* as the grammar's own tool counts them */
    Arena arena;
} Mending;

/* `options` are those that the machine was built with. Fails as machine_build does. Free the result
 * in any case. */
bool mend_grammar(const Machine *machine, const BuildOptions *options, Mending *mending,
                  Buffer *problem);
void mending_free(Mending *mending);

#endif
