/* The tables of operators that a parser follows, as runs show them, and what looks like a slip in
 * them. doc/methods/operators.md has the method. */
#ifndef LANETRACE_OPERATORS_OPERATORS_H
#define LANETRACE_OPERATORS_OPERATORS_H

#include "core/operators/runs.h"

/* Operators of one fixity that no run tells apart. */
typedef struct {
    IntVector members; /* indices of the table's operators */
    Fixity fixity;
    Grouping grouping; /* of an infix operator with itself */
    OperatorRun example;
    /* Like the `=` of `variable '=' expr`, it takes a near operand on its left even after a tighter
     * operator, as `nearest` shows. Only its right side then tells its level. */
    bool takes_nearest;
    OperatorRun nearest;
} OperatorRow;

typedef struct {
    SymbolId head;
    Operators operators;
    Operators untried;        /* the parser did not take them alone, or there are too many */
    Grouping *groupings;      /* see table_grouping */
    VECTOR(OperatorRow) rows; /* the loosest first */
    IntVector copies;         /* other heads, with only these operators, which group alike */
    /* So many of its tightest rows are also the tightest of an earlier table, which has that head.
     */
    int shared_rows;
    SymbolId sharer;
    Sites sites;
    Bench bench; /* at the site that the table is for */
} OperatorTable;

typedef enum {
    OPERATOR_LEANS_RIGHT,    /* a - [b - c] */
    OPERATOR_TAKES_SUM,      /* -[a + b] */
    OPERATOR_BEFORE_PRODUCT, /* [a + b] * c */
    OPERATOR_HAS_NO_LEVEL,   /* the order of two depends on which comes first */
    OPERATOR_VARIES          /* the same two group differently in another place */
} OperatorSlipKind;

typedef struct {
    OperatorSlipKind kind;
    Operator first, second; /* as in the first run */
    OperatorRun runs[2];
    int run_count;
} OperatorSlip;

typedef struct {
    const Machine *machine; /* with its unit rules */
    VECTOR(OperatorTable) tables;
    IntVector unreached; /* heads with no site at which the parser takes an operator */
    VECTOR(OperatorSlip) slips;
    Arena arena;
} OperatorReport;

OperatorReport operators_find(const Machine *machine);
void operators_free(OperatorReport *report);

/* Of `a FIRST b SECOND c`. */
static inline Grouping table_grouping(const OperatorTable *table, int first, int second) {
    return table->groupings[first * table->operators.count + second];
}

static inline bool groupings_clash(Grouping one, Grouping other) {
    return (one == GROUPS_LEFT && other == GROUPS_RIGHT) ||
           (one == GROUPS_RIGHT && other == GROUPS_LEFT);
}

/* The index of the one with the same fixity and signs, or -1. */
int operators_index(const Operators *operators, const Operator *like);

#endif
