/* Finds, one at a time, the tokens that can come after a string under two actions in the same left
 * context. Both lanes are pushed back through the same states in step. There are finitely many
 * pairs of edges and each is visited once, so cycles in the lanes do no harm. */
#ifndef LANETRACE_LR_LOOKAHEAD_SEARCH_H
#define LANETRACE_LR_LOOKAHEAD_SEARCH_H

#include "core/lr/lookahead/edges.h"

typedef VECTOR(LaneVisit) LaneVisits;

typedef struct {
    EdgePusher *pusher;
    const Window *window;
    Word *wanted; /* the tokens of interest that are not found yet */
    Word *found;  /* found, but not yet handed out */
    Word *scratch;
    Interner pairs; /* in the order of their visits */
    Interner sets;  /* what lanes that have ended supply */
    int pair, predecessor;
    Reach reaches[2];
    LaneVisits *visits; /* gets the course of a single lane; or NULL */
    Arena arena;
} LaneSearch;

/* Looks for the token `only`, or for any if that is NO_SYMBOL. The window may change between calls
 * but must be put back. */
LaneSearch lane_search_start(EdgePusher *pusher, const Window *window, SymbolId only);
void lane_search_free(LaneSearch *search);

void lane_search_add_pair(LaneSearch *search, StateId state, Action one, Action other);

/* Looks for what can come next under one action, in any left context. */
void lane_search_add_single(LaneSearch *search, StateId state, Action action);

/* A token not given before; NO_SYMBOL if there is none, or once the pusher is past `step_limit`. */
SymbolId lane_search_next(LaneSearch *search, long step_limit);

#endif
