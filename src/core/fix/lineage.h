/* Carries what is known of a grammar's losses over the safe fixes that follow. Those leave the
 * language alone and only add to what the parser accepts, so a harmless conflict stays harmless and
 * no sentence comes to be lost. That saves a search for losses after each fix. */
#ifndef LANETRACE_FIX_LINEAGE_H
#define LANETRACE_FIX_LINEAGE_H

#include "core/fix/fix.h"

typedef struct {
    const Losses *losses; /* borrowed */
    IntVector origins;    /* by rule of the latest text: the one of the losses that it stands for */
    Interner rivalries;   /* of the findings of the losses */
    IntVector findings;   /* by rivalry: the one that has it and costs the most */
} Lineage;

Lineage lineage_open(const Losses *losses);
void lineage_free(Lineage *lineage);

/* The fix makes the next text out of the latest. */
void lineage_follow(Lineage *lineage, const Fix *fix);

/* For a cause of the latest text. Returns the one that it comes from, or NO_CAUSE. */
int lineage_trace(const Lineage *lineage, const Findings *findings, int cause,
                  PresentCause *present);

#endif
