/* Which symbols of a rewrite derive a short list of symbols. */
#ifndef LANETRACE_FIX_TRANSFORMS_CHART_H
#define LANETRACE_FIX_TRANSFORMS_CHART_H

#include "core/fix/transforms/transforms.h"

enum { LONGEST_PHRASE = 31 };

/* Bit j of entry i: the symbol derives the phrase from place i to place j. */
typedef uint32_t Ends;

typedef struct {
    Ends *entries; /* by symbol, then place */
    int length;
} Chart;

Chart chart_open(const Rewrite *rewrite, int length);

/* The symbol can stand at that place of the list. */
static inline void chart_seed(Chart *chart, SymbolId symbol, int place) {
    chart->entries[symbol * (chart->length + 1) + place] = (Ends)1 << (place + 1);
}

/* Uses all the alternatives but `dropped`. Mid-rule actions derive nothing. */
void chart_fill(Chart *chart, const Transforms *transforms, const Alternative *dropped);

/* Mid-rule actions derive nothing, so a phrase that has one is not derived. */
typedef struct {
    SymbolId symbols[LONGEST_PHRASE];
    int length;
} Phrase;

/* Whether `root` derives the phrase by the alternatives other than `dropped`, which may be NULL. */
bool derives_without(const Transforms *transforms, const Alternative *dropped, SymbolId root,
                     const Phrase *phrase);

static inline bool chart_derives(const Chart *chart, SymbolId symbol) {
    return chart->entries[symbol * (chart->length + 1)] >> chart->length & 1;
}

#endif
