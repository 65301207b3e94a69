/* The proof that an edit leaves a program alone: the new parser accepts all that the old one does,
 * builds the same values, and runs each action with an effect at the same point among the reads of
 * tokens. Unlike the walk in lockstep, it reaches across rewritten rules. */
#ifndef LANETRACE_DIFF_SIMULATION_H
#define LANETRACE_DIFF_SIMULATION_H

#include "core/base/budget.h"
#include "core/diff/correspondence.h"
#include "core/lr/machine.h"

/* What the rules' actions are, in terms of the old rules. */
typedef struct {
    /* By old rule: the first that has the same action; NO_RULE if it only hands on its first
     * value. */
    const RuleId *marks;
    const bool *has_effect; /* by old rule: a program can tell when its action runs */
    /* By new rule: NO_RULE for each of its symbols, and after their own symbols the old rules
     * whose actions it runs. */
    const IntVector *scripts;
} ActionMap;

typedef enum {
    SIMULATION_HOLDS,
    SIMULATION_LOSES,        /* the new parser may reject what the old one accepts */
    SIMULATION_OTHER_ACTION, /* it may not run the rule's action where the old one does */
    SIMULATION_READS_FIRST, /* it may read a token before that action, where the old one does not */
    SIMULATION_ACTS_FIRST,  /* the other way round */
    SIMULATION_UNKNOWN
} SimulationKind;

typedef struct {
    SimulationKind kind;
    RuleId rule; /* an old one, or NO_RULE */
} Simulation;

/* The first is far quicker on a large grammar. It allows for more stacks, so it can fail where the
 * second holds. */
typedef enum { SIMULATE_CHANGES, SIMULATE_ALL } SimulationScope;

/* Both machines have their unit rules. Only SIMULATION_HOLDS is certain. */
Simulation simulation_check(const Machine *const machines[VERSION_COUNT],
                            const Correspondence *correspondence, const ActionMap *actions,
                            SimulationScope scope, const Budget *budget);

#endif
