/* A conflict's outcome is what it comes to when only some of its contenders get the token. */
#ifndef LANETRACE_LR_LANES_OUTCOME_H
#define LANETRACE_LR_LANES_OUTCOME_H

#include "core/lr/lanes/lanes.h"

enum { OUTCOMES_AT_ONCE = 3 };

/* Whether two tokens have the same contenders, and precedence treats them alike. */
bool decisions_alike(const Grammar *grammar, const Decision *a, const Decision *b);

/* Whether the outcome can depend on the way into a state that has these supplies. */
bool lane_matters(const Lanes *lanes, const Decision *decision, const Supply *supplies);

/* Why two copies of a state cannot be one. */
typedef struct {
    StateId conflict;
    SymbolId token;
    Action held, arriving; /* what each copy leads to there */
} Clash;

/* Whether copies of a state with these kernel contexts, one set after another, must stay apart:
 * whether uniting them would change an action or make a conflict that neither has. */
bool lane_clashes(const Lanes *lanes, const Lane *lane, const Word *held, const Word *arriving,
                  Clash *clash);

#endif
