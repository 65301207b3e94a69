/* Unit-production elimination (Pager, 1977) and its extension (Chen and Pager, 2011). A parser
 * skips reductions by rules such as A: B, and otherwise takes the same steps as before. */
#ifndef LANETRACE_LR_UNITS_UNITS_H
#define LANETRACE_LR_UNITS_UNITS_H

#include "core/lr/build.h"

/* Why a reduction stays. */
typedef enum {
    OBSTACLE_NONE,
    OBSTACLE_NO_UNIT_RULE,
    OBSTACLE_ACTION,     /* the rule has one */
    OBSTACLE_TREE,       /* it builds a node or selects a subtoken */
    OBSTACLE_TYPE,       /* its two symbols have different types */
    OBSTACLE_LOCATIONS,  /* the grammar computes locations in its own way */
    OBSTACLE_CONFLICT,   /* the reduction is only made in a conflict, which must stay visible */
    OBSTACLE_RECOVERY,   /* one of the states shifts the error token */
    OBSTACLE_DESTRUCTOR, /* the symbols' values are discarded in different ways */
    OBSTACLE_SAME_GOTO,  /* both states have a goto on one nonterminal, or are one state */
    OBSTACLE_SHARED_ROW, /* states that share a long row of shifts would go different ways */
    OBSTACLE_TABLE_SIZE  /* too few transitions would gain from the combined state */
} Obstacle;

typedef enum {
    UNIT_WAY_IN,  /* `source` on `symbol` leads to `state`; the events after it follow that way */
    UNIT_BYPASS,  /* `state` only reduces by `rule`, so the way goes on to `next` */
    UNIT_COMBINE, /* `state` reduces by `rule` on some tokens, and takes over what `next` does */
    UNIT_STOP,    /* `state` keeps its reduction by `rule`, because of `obstacle` */
    UNIT_MERGE    /* the extension finds that the way's end has the same row as `next` has */
} UnitEventKind;

/* States are those of the machine before elimination. */
typedef struct {
    UnitEventKind kind;
    StateId source, state, next;
    SymbolId symbol;
    RuleId rule;
    Obstacle obstacle;
} UnitEvent;

typedef VECTOR(UnitEvent) UnitEvents;

/* The result owns `plain`. Returns NULL, and frees it, when cancelled or past the state limit. */
Machine *units_eliminate(Machine *plain, const BuildOptions *options);

/* Eliminates again, and reports each distinct way into one state of the result. */
void units_watch(const Machine *plain, const BuildOptions *options, StateId state,
                 UnitEvents *events);

#endif
