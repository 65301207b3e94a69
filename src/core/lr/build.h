/* Every construction behind one call. */
#ifndef LANETRACE_LR_BUILD_H
#define LANETRACE_LR_BUILD_H

#include "core/base/budget.h"
#include "core/lr/machine.h"

typedef enum {
    UNITS_KEEP,
    UNITS_ELIMINATE,           /* skip reductions by unit rules */
    UNITS_ELIMINATE_AND_MERGE, /* and merge the states that end up with equal rows */
    UNITS_OF_MULTITERMINALS /* skip only those that Lemon does not have: see Symbol.is_multiterminal
                             */
} UnitElimination;

/* Shows a line about the progress of a long construction in place of the last one. An empty line
 * comes at the end. */
typedef void Meter(const char *line);

typedef struct {
    Algorithm algorithm;
    int lookahead; /* up to this many tokens where one is not enough; 0 means 1 */
    UnitElimination units;
    bool drop_unit_actions;    /* eliminate unit rules that have actions too */
    int state_limit;           /* 0 means DEFAULT_STATE_LIMIT */
    Budget *budget;            /* or NULL */
    Meter *meter;              /* or NULL */
    bool algorithm_is_default; /* it comes from algorithm_default, and not from the user */
} BuildOptions;

enum { DEFAULT_STATE_LIMIT = 500000 };

static inline int build_state_limit(const BuildOptions *options) {
    return options->state_limit > 0 ? options->state_limit : DEFAULT_STATE_LIMIT;
}

/* Returns NULL when cancelled or past the state limit; `problem` then says which, with advice.
 * Conflicts never make it fail. The grammar must outlive the machine. */
Machine *machine_build(const Grammar *grammar, const BuildOptions *options, Buffer *problem);

/* The names that --algorithm takes. */
const char *algorithm_name(Algorithm algorithm);
bool algorithm_from_name(const char *name, Algorithm *algorithm);

/* What %define lr.type asks for; else lane-table for yacc, and for another tool what that builds.
 */
Algorithm algorithm_default(const Grammar *grammar);

/* What to do with unit rules so that the machine is the tool's, unless the user asks for more. */
UnitElimination units_default(const Grammar *grammar, UnitElimination wanted);

/* Makes Bison build a parser that acts as ours does. */
#define IELR_LINE "%define lr.type ielr"

/* Whether nothing says which parser the user runs: Bison's, which is LALR(1), or ltyacc's. */
bool parser_is_open(const Grammar *grammar, const BuildOptions *options);

/* Bison's parser where that is open and differs from the machine; else NULL. */
const Machine *machine_of_bison(const Machine *machine, const BuildOptions *options);

/* That one, or else the machine itself, with its unit rules: the parser to speak of first. */
const Machine *machine_foremost(const Machine *machine, const BuildOptions *options);

#endif
