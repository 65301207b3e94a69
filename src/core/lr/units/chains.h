/* Follows each transition through the unit reductions that come after it. A state that only reduces
 * is bypassed; one that does more is combined with the state that its reduction leads to. */
#ifndef LANETRACE_LR_UNITS_CHAINS_H
#define LANETRACE_LR_UNITS_CHAINS_H

#include "core/lr/units/rules.h"

typedef int ChainId; /* below plain->total_count, the state with that number alone */
enum { NO_CHAIN = -1 };

/* States that share a longer row of shifts, such as a list of keywords, keep sharing it. */
enum { LONG_ROW = 32 };

/* A chain is states combined into one, its members. Each passes some tokens on to the next instead
 * of reducing. */
typedef struct {
    ChainId parent; /* the same without `last` */
    StateId first, last;
    const Word *tokens; /* that are passed on as far as `last`; NULL for all */
    bool by_default;    /* the tokens that no state has an action for are among them */
    Obstacle obstacle;  /* to adding `last`; if there is one, no transition uses the chain */
    int length;
    int entries;       /* roughly what its row adds to the tables */
    int sources;       /* how many states have a transition through it */
    StateId seen_from; /* the latest of them */
    bool is_end;       /* some transition goes no further */
    ChainId stop;      /* the longest start of it that is worth a state */
} Chain;

typedef struct {
    const Machine *plain;
    UnitExit *exits;
    int *disposal;
    VECTOR(Chain) list;
    Interner links; /* parent and last, for the chains from plain->total_count on */
    const Transition **shifts, **gotos; /* by state, with chains for targets */
    const Word **acts_on;               /* by state, the tokens with an action; filled on demand */
    int *row_of;                        /* by state, the first state that has the same shifts */
    StateId *next_in_row;
    StateId *goto_of; /* by symbol, for the states being followed; NO_STATE where they differ */
    UnitEvents *events;
    Arena arena;
} Chains;

/* Returns false when cancelled. Free `out` either way. */
bool chains_find(Chains *out, const Machine *plain, const BuildOptions *options);
void chains_free(Chains *chains);

/* Sets each chain's `stop`, going as far as a bound on the tables' growth allows. */
void chains_choose_stops(Chains *chains);

/* Follows one transition again, as far as its stop, and appends what happens. */
void chains_report(Chains *chains, StateId source, Transition transition, UnitEvents *events);

#endif
