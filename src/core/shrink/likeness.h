/* What lets a colleague know a shrunk grammar again: the rival rules stay as they are written,
 * brackets stay in pairs, and no rule dwindles to %empty. */
#ifndef LANETRACE_SHRINK_LIKENESS_H
#define LANETRACE_SHRINK_LIKENESS_H

#include "core/shrink/goal.h"
#include "core/shrink/sketch.h"

typedef struct {
    const Goal *goal;
    bool *is_whole; /* by real rule: it may go, but not change */
    long *weights;  /* by symbol: a bracket and its closer add up to 0 */
} Likeness;

Likeness likeness_open(const Goal *goal);
bool likeness_holds(const Likeness *likeness, const Sketch *sketch);
void likeness_free(Likeness *likeness);

#endif
