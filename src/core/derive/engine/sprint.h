/* The engine at the speed of a generated parser, for long input of which no step is kept. It asks
 * the engine once for each state and symbol, and remembers the answer. */
#ifndef LANETRACE_DERIVE_ENGINE_SPRINT_H
#define LANETRACE_DERIVE_ENGINE_SPRINT_H

#include "core/derive/engine/engine.h"

typedef struct {
    Engine engine;
    struct SprintEntry **rows; /* by state; NULL until it is entered */
    VECTOR(struct SprintEntry *) stack;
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

Sprint sprint_open(const Machine *machine, const bool *halts);
void sprint_free(Sprint *sprint);
SprintStop sprint_run(Sprint *sprint);

/* Whether LALR(1) is sure to take every step that this has taken. */
bool sprint_agrees_with_lalr(const Sprint *sprint);

#endif
