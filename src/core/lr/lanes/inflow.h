/* Where an item's context comes from within its state. That depends on the kernel's items alone,
 * so it holds for every copy of the state. */
#ifndef LANETRACE_LR_LANES_INFLOW_H
#define LANETRACE_LR_LANES_INFLOW_H

#include "core/lr/lanes/walk.h"

/* An item's inflow is all that its lanes come to before they leave the state. In any copy, its
 * context is `generated` and the contexts of the `sources`. For a goto, Denny and Malloy (2010)
 * call the two always_follows and follow_kernel_items. */
typedef struct {
    const Word *generated;
    const int *sources; /* kernel items, as sorted indexes */
    int source_count;
} Inflow;

/* Works inflows out as they are asked for. */
typedef struct {
    const Machine *machine; /* LALR(1) */
    Inflow **of_state;      /* by goto */
    int *indexes;           /* 0, 1, 2, ...: a kernel item is its own source */
    const Word *nothing;
    LaneWalk walk;
    int *visited_by, visit; /* by nonterminal, the last walk that went behind its items */
    Word *generated;
    IntVector sources;
    IntVector passed; /* the gotos that the last walk went behind, nearest first */
    Arena arena;
} Inflows;

Inflows inflows_start(const Machine *lalr);
void inflows_free(Inflows *inflows);

/* Of the closure items of the nonterminal of a state's goto. */
Inflow inflow_of_goto(Inflows *inflows, StateId state, int goto_index);

/* Of a kernel or closure item of the state. */
Inflow inflow_of_item(Inflows *inflows, StateId state, ItemId item);

/* Sets `context` for a copy whose kernel items have `kernel_contexts`, one set after another. */
void inflow_apply(Inflow inflow, const Word *kernel_contexts, int words, Word *context);

#endif
