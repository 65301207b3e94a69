/* The states of a machine, grouped by the row of shifts that they share. Keyword lists make rows
 * long and few, so work done once for each row is a fraction of work done for each state. */
#ifndef LANETRACE_LR_SHIFT_ROWS_H
#define LANETRACE_LR_SHIFT_ROWS_H

#include "core/lr/machine.h"

typedef struct {
    int count;
    int *row_of_state;
    int *starts; /* row r belongs to states[starts[r]] up to states[starts[r + 1]] */
    StateId *states;
} ShiftRows;

ShiftRows shift_rows_find(const Machine *machine);
void shift_rows_free(ShiftRows *rows);

#endif
