/* A way is an input that brings a parser to a state with a token ahead, and goes on from there by
 * one action. Whatever it says of a parser was seen by running that parser's tables. */
#ifndef LANETRACE_SPLITS_WAY_H
#define LANETRACE_SPLITS_WAY_H

#include "core/derive/sampling/sampler.h"
#include "core/explain/outcome.h"

/* A zeroed Way has no input. */
typedef struct {
    StateId state;
    Action action;
    Postfix moves;    /* a whole derivation; empty if none was found */
    int move;         /* the index of the action among them */
    ItemId reason;    /* the innermost rule that holds both the token and what comes before it */
    bool is_reached;  /* the parser makes the moves before the action */
    bool is_accepted; /* it makes them all */
    Outcome by_rival; /* what another parser makes of an accepted input; else OUTCOME_UNKNOWN */
} Way;

/* Prefers an input that the sampler's machine accepts, and then one that `rival` gets wrong. That
 * is a machine of the same grammar, or NULL. */
Way way_find(Sampler *sampler, StackTop top, SymbolId token, Action action, const Machine *rival);

/* The same input as far as the token, going on by another action, if the rules allow that. */
Way way_fork(Sampler *sampler, const Way *from, SymbolId token, Action action);
void way_free(Way *way);

static inline bool way_has_input(const Way *way) {
    return way->moves.count > 0;
}

/* Whether its input goes on by its action, which an error does not. */
static inline bool way_has_reason(const Way *way) {
    return way_has_input(way) && way->action.kind != ACTION_FORBID;
}

#endif
