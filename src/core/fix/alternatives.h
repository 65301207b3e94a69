/* The text of the alternatives that replace a rule, each with the rule's own layout and actions. */
#ifndef LANETRACE_FIX_ALTERNATIVES_H
#define LANETRACE_FIX_ALTERNATIVES_H

#include "core/fix/search.h"

/* One symbol of a new alternative. */
typedef struct {
    ItemId item; /* where it is written: after this item's dot */
    int slot;    /* the index in the host rule that it stands for */
    int depth;   /* 0 for a symbol of the host itself */
    bool stays;  /* a list whose empty case is another alternative */
} Piece;

typedef struct {
    const Piece *pieces;
    int count;
} Alternative;

typedef VECTOR(Alternative) Alternatives;

/* `reach_below` is from values_reach_below. */
void write_alternatives(const Grammar *grammar, RuleId host, const Alternatives *list,
                        const int *reach_below, Candidate *candidate);

#endif
