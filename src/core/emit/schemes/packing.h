/* Tarjan and Yao's row displacement: sparse rows are slid over one another in a single array. */
#ifndef LANETRACE_EMIT_PACKING_H
#define LANETRACE_EMIT_PACKING_H

#include "core/base/budget.h"
#include "core/emit/schemes/cells.h"

typedef struct {
    const Cell *cells; /* sorted by column; at least one */
    int count;
    int base; /* the result: a cell's slot is `base + column` */
} PackedRow;

/* Gives every row a base of its own, so that a slot's column tells which row it belongs to.
 * Returns the number of slots. Takes time in step with the number of cells. Returns 0 when
 * cancelled. */
int rows_pack(PackedRow *rows, int count, const Budget *budget);

#endif
