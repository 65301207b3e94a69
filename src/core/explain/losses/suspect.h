#ifndef LANETRACE_EXPLAIN_LOSSES_SUSPECT_H
#define LANETRACE_EXPLAIN_LOSSES_SUSPECT_H

#include "core/lr/machine.h"

/* An action that resolution has removed, and that some sentence may therefore miss. */
typedef struct {
    StateId state;
    SymbolId token;
    RuleId rule; /* NO_RULE for the shift */
} Suspect;

static inline Suspect suspect_of(StateId state, SymbolId token, Action action) {
    return (Suspect){state, token, action.kind == ACTION_SHIFT ? NO_RULE : action.target};
}

static inline Action suspect_action(Suspect suspect) {
    return suspect.rule == NO_RULE ? (Action){ACTION_SHIFT, 0}
                                   : (Action){ACTION_REDUCE, suspect.rule};
}

/* More lookahead takes each action that it defers wherever that action can go on. */
static inline bool contender_is_suspect(const Decision *decision, const Contender *contender) {
    return decision->at_run_time ||
           (contender->fate != FATE_WON && contender->fate != FATE_DEFERRED);
}

/* The decision's contender with that action, or NULL. */
static inline const Contender *decision_contender(const Decision *decision, Action action) {
    for (int i = 0; i < decision->contender_count; i++)
        if (action_alike(decision->contenders[i].action, action))
            return &decision->contenders[i];
    return NULL;
}

#endif
