/* Decisions that depend on subtokens, and so are made while the parser runs. */
#ifndef LANETRACE_LR_RUN_TIME_H
#define LANETRACE_LR_RUN_TIME_H

#include "core/grammar/extensions.h"
#include "core/lr/machine.h"

/* For resolve.c, in a grammar with extensions. Completes a decision that has its token and its
 * contenders, and returns true, if the outcome depends on subtokens. */
bool run_time_resolve(const Grammar *grammar, Decision *decision, Contender *contenders);

/* Where it does not, any one subtoken's precedence will do for all. */
Precedence run_time_token_precedence(const Grammar *grammar, SymbolId token);
Precedence run_time_rule_precedence(const Grammar *grammar, RuleId rule);

/* The subtoken `depth` symbols below the top of the caller's stack, or NO_SUBTOKEN. */
typedef SubtokenId (*SubtokenAt)(const void *stack, int depth);

/* What settled a decision at run time: the comparison of the lookahead with one rule. */
typedef struct {
    Action action;
    RuleId rule;
    Terminal of_rule; /* what gave the rule its precedence; NO_SYMBOL if nothing did */
    Fate loser;       /* why the other action lost; FATE_FORBIDDEN if both did */
} Ruling;

/* Makes a decision that is `at_run_time`. */
Ruling run_time_decide(const Grammar *grammar, const Decision *decision, SubtokenId ahead,
                       SubtokenAt subtoken_at, const void *stack);

/* A subtoken whose lack of a level makes the decision a conflict, or NO_SUBTOKEN. */
SubtokenId run_time_unranked(const Grammar *grammar, const Decision *decision);

/* Whether the oracle may be asked in the state: it reads a token, and has an action on the
 * oracle's second one. */
bool oracle_applies_in(const Machine *machine, StateId state, const Oracle *oracle);

/* Whether the parser can ever take the action. One that loses by default when a subtoken lacks a
 * level may still win for the others. */
static inline bool contender_can_win(const Decision *decision, const Contender *contender) {
    return contender->fate == FATE_WON || contender->fate == FATE_DEFERRED ||
           (decision->at_run_time && contender->fate == FATE_LOST_BY_DEFAULT);
}

#endif
