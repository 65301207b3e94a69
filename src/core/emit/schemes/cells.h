/* The entries of a machine's tables, row by row, before a scheme stores them. */
#ifndef LANETRACE_EMIT_CELLS_H
#define LANETRACE_EMIT_CELLS_H

#include "core/emit/tables.h"

typedef struct {
    int column, value;
} Cell;

typedef VECTOR(Cell) CellVector;

typedef struct {
    const Machine *machine;
    Tables *tables;
    int *values;    /* by token */
    Word *present;  /* the tokens that have a value */
    CellVector row; /* the result of cells_read_actions */
} CellReader;

CellReader cells_start(const Machine *machine, Tables *tables);
void cells_finish(CellReader *reader);

/* Sets `row` to the state's actions by token, but for those that `default_rule` stands for.
 * Call it once for each state: it adds the state's choices to the tables. */
void cells_read_actions(CellReader *reader, StateId id, RuleId default_rule);

/* Whether that row would hold the state's shifts and nothing else. */
bool cells_are_shifts(const Machine *machine, StateId id, RuleId default_rule);

#endif
