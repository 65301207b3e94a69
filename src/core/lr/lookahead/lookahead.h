/* Edge-pushing LR(k): how many tokens decide one conflict, and which.
 *
 * A token string is contested if, after one and the same left context, two of the conflict's
 * actions can both go on with it. Canonical LR(k) has the conflict exactly when a string of k
 * tokens is contested, so the analysis lengthens contested strings until none is left. */
#ifndef LANETRACE_LR_LOOKAHEAD_LOOKAHEAD_H
#define LANETRACE_LR_LOOKAHEAD_LOOKAHEAD_H

#include "core/base/budget.h"
#include "core/lr/machine.h"

enum { LOOKAHEAD_DEFAULT = 4, LOOKAHEAD_MOST = 16, LOOKAHEAD_DEFAULT_STEPS = 2000000 };

typedef struct {
    int tokens;     /* the largest k to try, up to LOOKAHEAD_MOST; 0 means LOOKAHEAD_DEFAULT */
    long steps;     /* for one conflict; 0 means LOOKAHEAD_DEFAULT_STEPS */
    Budget *budget; /* only watched for cancellation; or NULL */
} LookaheadLimits;

typedef enum {
    LOOKAHEAD_DECIDES,     /* `k` tokens decide and no fewer; with k = 1, LR(1) has no conflict */
    LOOKAHEAD_TOO_SHORT,   /* no k up to the limit decides */
    LOOKAHEAD_OUT_OF_STEPS /* or cancelled */
} LookaheadOutcome;

typedef struct {
    const SymbolId *tokens; /* starting with the conflict's own */
    int length;
} TokenString;

/* A state that an action's lanes pass while they look for the token after a string. */
typedef struct {
    StateId state;
    StateId successor;    /* from which the edge was pushed here; NO_STATE at the conflict */
    const Word *supplies; /* the tokens found here */
    bool runs_short;      /* a rule ends before the string does, so the edge is pushed on */
} LaneVisit;

typedef struct {
    const LaneVisit *visits;
    int visit_count;
} LaneCourse;

/* A contested string, and the tokens that can come next. A token in `next` of just one action
 * decides for it. One that several have is either `contested` in its turn, or decides together
 * with the left context, for which states have to be split. */
typedef struct {
    TokenString string;
    const Word *const *next; /* for each action, over all left contexts of the state */
    const Word *contested;
    const LaneCourse *courses; /* for each action, from lookahead_trace; else NULL */
} Extension;

typedef struct {
    LookaheadOutcome outcome;
    int k;                 /* 0 unless it decides */
    const Action *actions; /* those that precedence left, in the order of the contenders */
    int action_count;
    /* A longest contested string found: no k up to its length decides, and none at all if it ends
     * in $end. */
    TokenString contested;
    /* If it decides: the empty string, after which only the conflict's token counts, and then every
     * contested string, each before its continuations. */
    const Extension *extensions;
    int extension_count;
    bool needs_left_context; /* the same k tokens call for different actions in different places */
    bool is_sample;          /* see lookahead_sample */
    long steps;
} LookaheadResult;

/* Holds what the conflicts of one machine share. One thread at a time may use it. A result does
 * not depend on what was asked before. */
typedef struct Lookahead Lookahead;

Lookahead *lookahead_open(const Machine *machine);
void lookahead_free(Lookahead *lookahead);

/* The state must have a conflict on the token. The result lives in `arena`. */
LookaheadResult lookahead_decide(Lookahead *lookahead, StateId state, SymbolId token,
                                 LookaheadLimits limits, Arena *arena);

/* The same, with the course of each extension's lanes. If the conflict is not decided, the
 * extensions are those that lead to `contested`, each with just that one contested token. */
LookaheadResult lookahead_trace(Lookahead *lookahead, StateId state, SymbolId token,
                                LookaheadLimits limits, Arena *arena);

/* For a conflict with too many contested strings to list, of which the caller knows a longest. That
 * one is the only extension, and `needs_left_context` speaks of it alone. */
LookaheadResult lookahead_sample(Lookahead *lookahead, StateId state, TokenString longest,
                                 Arena *arena);

/* Fills `tokens` with those that, after the extension's string, decide for one action, with or
 * without the help of the left context. Returns whether there are any. */
bool extension_deciding(const Grammar *grammar, const Extension *extension, int action,
                        Word *tokens);

/* The same for the tokens that need the left context. */
bool extension_clashing(const Grammar *grammar, const Extension *extension, int action_count,
                        Word *tokens);

#endif
