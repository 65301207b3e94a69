/* The engine at the speed of a generated parser, for long input of which no step is kept. It asks
 * the engine once for each state and symbol, and remembers the answer. */
#ifndef LANETRACE_DERIVE_ENGINE_SPRINT_H
#define LANETRACE_DERIVE_ENGINE_SPRINT_H

#include "core/derive/engine/engine.h"

typedef struct {
    Engine engine;      /* whose entries are the stack */
    int **rows;         /* by state, then symbol */
    const bool *halts;  /* by rule: it stops after that reduction; or NULL */
    SymbolId lookahead; /* NO_SYMBOL until the caller gives it */
    RuleId rule;        /* after SPRINT_HALTS */
} Sprint;

typedef enum {
    SPRINT_WANTS_TOKEN,
    SPRINT_HALTS,
    SPRINT_ACCEPTS,
    SPRINT_REJECTS,
    SPRINT_GIVES_UP /* at a choice that takes more than the token, or in a very long run of
                       reductions */
} SprintStop;

Sprint sprint_open(const Machine *machine);
void sprint_free(Sprint *sprint);
SprintStop sprint_run(Sprint *sprint);

#endif
