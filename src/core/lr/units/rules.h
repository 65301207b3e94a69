/* Which unit reductions can be skipped without anyone noticing. */
#ifndef LANETRACE_LR_UNITS_RULES_H
#define LANETRACE_LR_UNITS_RULES_H

#include "core/lr/deferred.h"
#include "core/lr/units/units.h"

/* A state's exit is the unit reduction that it makes most, and what stands in the way of skipping
 * it. */
typedef struct {
    RuleId rule; /* or NO_RULE */
    Obstacle obstacle;
    RuleId default_rule;
    bool is_sole; /* the state does nothing else, and reads no token first */
} UnitExit;

/* By state. The caller frees it. */
UnitExit *unit_exits_find(const Machine *machine, const BuildOptions *options);

/* By symbol, a number that is the same for symbols whose values are discarded and printed alike.
 * The caller frees it. */
int *disposal_groups(const Grammar *grammar);

/* Whether the decision is more than its winner, so that it must stay where it is. */
static inline bool decision_is_open(const Decision *decision) {
    return decision->is_conflict || decision_is_deferred(decision);
}

#endif
