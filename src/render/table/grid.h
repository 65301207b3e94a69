/* Some columns of an ACTION and GOTO table, aligned. */
#ifndef LANETRACE_RENDER_TABLE_GRID_H
#define LANETRACE_RENDER_TABLE_GRID_H

#include "render/table/table.h"

typedef struct {
    const Machine *machine;
    int *widths;    /* by symbol, with the blank on each side */
    int name_lines; /* that the longest heading is broken into */
} TableGrid;

TableGrid table_grid_measure(const ActionTable *table);
void table_grid_free(TableGrid *grid);

/* Columns, in the table's order. */
typedef struct {
    const SymbolId *symbols;
    int count;
} Columns;

/* As many from the start as fit in `width` beside the states' numbers, and at least one. */
Columns table_grid_fit(const TableGrid *grid, Columns columns, int width);

/* The cell of `marked`, unless that is NO_SYMBOL, gets brackets. A row stays open. */
void render_grid_head(Text *text, const TableGrid *grid, Columns columns);
void render_grid_row(Text *text, const TableGrid *grid, Columns columns, StateId state,
                     SymbolId marked);

#endif
