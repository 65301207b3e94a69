#ifndef LANETRACE_EXPLAIN_LISTING_H
#define LANETRACE_EXPLAIN_LISTING_H

#include "core/explain/findings.h"
#include "core/lr/build.h"

/* The findings of the user's grammar, with the plain lane-table machine that they refer to whatever
 * the user has chosen. A zeroed one is empty. */
typedef struct {
    Findings *findings;
    Machine *own_machine; /* NULL if the user's will do */
} Listing;

/* `chosen` was built with `options`, and must outlive the result. Fails as machine_build does. */
bool listing_open(Listing *listing, const Machine *chosen, const BuildOptions *options,
                  Buffer *problem);
void listing_free(Listing *listing);

#endif
