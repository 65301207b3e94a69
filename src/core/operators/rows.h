/* From the groupings of all pairs to the rows of a table. */
#ifndef LANETRACE_OPERATORS_ROWS_H
#define LANETRACE_OPERATORS_ROWS_H

#include "core/operators/operators.h"

/* Their examples go into the arena. */
void rows_find(OperatorTable *table, Arena *arena);

#endif
