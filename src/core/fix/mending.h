/* Applies, one cause after another, every fix that is safe. */
#ifndef LANETRACE_FIX_MENDING_H
#define LANETRACE_FIX_MENDING_H

#include "core/fix/fix.h"

/* An edit as the user is told of it. */
typedef struct {
    const char *title; /* NULL for none */
    const char *words; /* what it does, if it is applied; else the first reason why not, or NULL */
    bool is_advice;
} NamedFix;

typedef struct {
    int cause;        /* in the mended text */
    const char *name; /* as diff/conflicts.h has it */
    Effect effect;
    NamedFix fix; /* that keeps the language, but is not safe */
} RemainingCause;

typedef struct {
    Buffer text; /* in the form of Source.text; empty if nothing is applied */
    VECTOR(NamedFix) applied;
    VECTOR(RemainingCause) remaining;
    int conflicts_before,
        conflicts_after; /* of machine_foremost, as the grammar's tool counts them */
    /* The work: edits built in the whole grammar and in parts of it, and searches for losses. */
    int tried, rehearsed, loss_searches;
    Arena arena;
} Mending;

/* `options` are those that the machine was built with. `meter` may be NULL. Fails as machine_build
 * does. Free the result in any case. */
bool mend_grammar(const Machine *machine, const BuildOptions *options, Meter *meter,
                  Mending *mending, Buffer *problem);
void mending_free(Mending *mending);

#endif
