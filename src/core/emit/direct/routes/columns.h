/* Gotos that run on through unit rules. A column maps each state that has a goto on some
 * nonterminal to the state in which that goto lands, so one lookup stands for a whole chain. */
#ifndef LANETRACE_EMIT_DIRECT_ROUTES_COLUMNS_H
#define LANETRACE_EMIT_DIRECT_ROUTES_COLUMNS_H

#include "core/emit/direct/survey.h"

typedef int ColumnId;
enum { NO_COLUMN = -1 };

typedef struct {
    const Cell *cells; /* sorted by the state below */
    int count;
} Column;

typedef struct {
    const Survey *survey;
    Interner all;
    ColumnId *blind;     /* by symbol: the column that holds whatever the token is */
    ColumnId **by_token; /* by symbol: NULL, or a column for each token */
    int spare_cells;     /* for further columns by token */
} Columns;

Columns columns_open(const Survey *survey);
void columns_close(Columns *columns);

/* For a goto on `symbol` while `token`, which may be NO_SYMBOL, is the lookahead. */
ColumnId columns_choose(Columns *columns, SymbolId symbol, SymbolId token);

/* From `Columns.all`, or from any other interner of cells. */
Column column_at(const Interner *interner, int id);

/* NO_STATE if `below` has no such goto. */
StateId column_target(Column column, StateId below);

#endif
