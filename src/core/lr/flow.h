/* Where an item's context comes from within its state. That depends on the kernel's items alone,
 * so it holds for every copy of the state. */
#ifndef LANETRACE_LR_FLOW_H
#define LANETRACE_LR_FLOW_H

#include "core/lr/machine.h"

typedef struct {
    const Word *generated; /* always in the context */
    const int *sources;    /* the kernel items that hand theirs on, as sorted indexes */
    int source_count;
} Flow;

/* Works flows out as they are asked for. */
typedef struct {
    const Machine *machine;
    Flow **of_state; /* by goto */
    int *indexes;    /* 0, 1, 2, ...: a kernel item is its own source */
    const Word *nothing;
    int *visited_by, visit;
    IntVector pending, sources;
    Arena arena;
} Flows;

Flows flows_start(const Machine *machine);
void flows_free(Flows *flows);

/* Of the closure items of the nonterminal of a state's goto. */
Flow flow_of_goto(Flows *flows, StateId state, int goto_index);

/* Of a kernel or closure item of the state. */
Flow flow_of_item(Flows *flows, StateId state, ItemId item);

/* Sets `context` for a copy whose kernel items have `kernel_contexts`, one set after another. */
void flow_apply(Flow flow, const Word *kernel_contexts, int words, Word *context);

#endif
