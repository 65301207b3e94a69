/* The actions that are left in a decision once precedence has had its say. */
#ifndef LANETRACE_LR_CONTENDERS_H
#define LANETRACE_LR_CONTENDERS_H

#include "core/lr/machine.h"

static inline bool contender_survives(const Contender *contender) {
    return contender->fate == FATE_WON || contender->fate == FATE_LOST_BY_DEFAULT ||
           contender->fate == FATE_DEFERRED;
}

/* Whether precedence removed the action. The decision may be NULL. */
static inline bool decision_overrules(const Decision *decision, Action action) {
    for (int i = 0; decision && i < decision->contender_count; i++)
        if (action_alike(decision->contenders[i].action, action))
            return !contender_survives(&decision->contenders[i]);
    return false;
}

/* Whether the state has a conflict on the token, with the action among those left. */
static inline bool conflict_involves(const Machine *machine, StateId state, SymbolId token,
                                     Action action) {
    const Decision *decision = machine_decision(machine, state, token);
    for (int i = 0; decision && decision->is_conflict && i < decision->contender_count; i++)
        if (action_alike(decision->contenders[i].action, action))
            return contender_survives(&decision->contenders[i]);
    return false;
}

#endif
