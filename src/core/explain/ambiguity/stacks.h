/* The stacks of a parser that starts at a conflict and learns what lies below only as it reduces.
 *
 * A stack is a base, which names the symbols before the conflict that have been popped so far, and
 * the symbols pushed on it. Equal stacks have one id. */
#ifndef LANETRACE_EXPLAIN_AMBIGUITY_STACKS_H
#define LANETRACE_EXPLAIN_AMBIGUITY_STACKS_H

#include "core/derive/sampling/state_sets.h"

typedef int SetStackId;
enum { FIRST_BASE = 0 };

typedef struct {
    SymbolId symbol; /* on top; of a base, the leftmost one popped */
    SetStackId rest; /* the stack without that symbol */
    SetStackId base;
    int height;    /* above the base */
    int depth;     /* of the base, below the conflict */
    SetId tops;    /* the states that the parser may be in */
    SetId bottoms; /* the states of the base from which it can have got there */
    int missing;   /* roughly, the symbols to come before all above the base is one phrase */
} Stack;

typedef struct {
    StateSets *sets;
    VECTOR(Stack) list;
    Interner keys;
    int walked; /* symbols passed over, for the search to count among its steps */
} Stacks;

/* FIRST_BASE is the empty stack in the conflict's states. */
Stacks stacks_open(StateSets *sets, SetId conflict);
void stacks_free(Stacks *stacks);

/* The move must be one of set_moves. */
SetStackId stack_push(Stacks *stacks, SetStackId stack, SymbolId symbol);
SetStackId stack_reduce(Stacks *stacks, SetStackId stack, RuleId rule);

/* Whether one left context fits both. */
bool stacks_agree(Stacks *stacks, SetStackId a, SetStackId b);

#endif
