/* The displacement tables read back, so that code made from them does exactly what they do. */
#ifndef LANETRACE_EMIT_DIRECT_ROWS_H
#define LANETRACE_EMIT_DIRECT_ROWS_H

#include "core/emit/schemes/cells.h"

typedef struct {
    const Cell *cells; /* by token; values as action_encode gives them, or choices */
    int count;
    int id; /* the same for states that share their cells */
    int base;
    RuleId default_rule; /* or 0 */
    bool reads_token;
} Row;

/* Whether a lookup beats a switch. Compilers turn a switch over many scattered tokens into a tree
 * of comparisons, each of which the processor may mispredict, or into a very large table. */
bool row_is_looked_up(const Row *row);

/* One for each state. */
const Row *rows_unpack(const Machine *machine, const Tables *tables, Arena *arena);

#endif
