/* A quick measure of what an edit loses, by which the search chooses among those that work. What
 * the user is told comes from the much longer search of consequences.c. */
#ifndef LANETRACE_FIX_REWRITE_SAMPLES_H
#define LANETRACE_FIX_REWRITE_SAMPLES_H

#include "core/fix/search.h"

/* Sentences that the LALR(1) parser accepts now. A zeroed one is filled when it is first used. */
typedef struct {
    Interner parses;
    bool is_filled;
} Samples;

/* Sums in which a shorter sentence weighs more. */
typedef struct {
    int rejected, regrouped;
} Damage;

/* What the trial's parser does with them. `shortest` gets one that it rejects. */
Damage samples_try(Samples *samples, const FixSearch *search, const Trial *trial,
                   IntVector *shortest);

static inline void samples_free(Samples *samples) {
    interner_free(&samples->parses);
}

#endif
