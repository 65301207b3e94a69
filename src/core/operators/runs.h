/* Runs the parser on a few operators inside a whole sentence, and sees how it groups them. */
#ifndef LANETRACE_OPERATORS_RUNS_H
#define LANETRACE_OPERATORS_RUNS_H

#include "core/derive/parsing/table_parse.h"
#include "core/derive/sampling/surroundings.h"
#include "core/diff/difference.h"
#include "core/operators/ladders.h"

/* Which way the operand between two operators goes. It is unknown if the parser reads the tokens
 * as something else. */
typedef enum { GROUPS_UNKNOWN, GROUPS_LEFT, GROUPS_RIGHT, GROUPS_REJECTED } Grouping;

/* The rest of a sentence, about the place of an expression. */
typedef struct {
    IntVector before, after;
} Site;

typedef VECTOR(Site) Sites;

/* One run. */
typedef struct {
    Grouping grouping; /* of its last two operators */
    IntVector tokens;
    Extent expression;
    SymbolId operand; /* if it is one token; else NO_SYMBOL */
    Extents phrases;  /* that the operators make within it, inner ones first */
} OperatorRun;

typedef struct {
    const Machine *machine;
    const Site *site;
    IntVector operand;
    TableParse parse;
    OperatorRun run; /* the last */
    long steps;      /* of all runs */
} Bench;

enum { LONGEST_CHAIN = 3 };

/* The shortest site for each of the first few uses of the head, the shortest first. */
Sites sites_find(const Surroundings *surroundings, SymbolId head);
void sites_free(Sites *sites);

/* Whether the parser takes the operator alone, by its own rule. */
bool bench_takes(Bench *bench, const Operator *op);

/* Only the first operator can be a prefix, and only the last a postfix. */
Grouping bench_run(Bench *bench, const Operator *const *chain, int count);
Grouping bench_pair(Bench *bench, const Operator *first, const Operator *second);

/* A copy of the last run, which the arena owns. */
OperatorRun bench_keep(const Bench *bench, Arena *arena);
void bench_free(Bench *bench);

#endif
