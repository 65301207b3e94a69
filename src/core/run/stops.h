/* The steps of a run at which a debugger may want to stop. */
#ifndef LANETRACE_RUN_STOPS_H
#define LANETRACE_RUN_STOPS_H

#include "core/run/run.h"

typedef enum { BREAK_STATE, BREAK_RULE, BREAK_TOKEN } BreakKind;

typedef struct {
    BreakKind kind;
    int id;
} Breakpoint;

typedef VECTOR(Breakpoint) Breakpoints;

/* The index of the first one that the step hits, or -1. */
int breakpoints_hit(const Run *run, int step, const Breakpoints *breakpoints);

/* An error that the parser would report, or YYERROR. */
bool run_errs(const Run *run, int index);

enum { STOP_AT_ERRORS = 1, STOP_AT_DECISIONS = 2, STOP_AT_DIVERGENCE = 4 };

/* The nearest step after `from` (before it, for direction -1) that `stops` asks for or that hits a
 * breakpoint; NO_STEP if there is none. `breakpoints` may be NULL. */
int run_seek(const Run *run, int from, int direction, int stops, const Breakpoints *breakpoints);

#endif
