/* Pager's lane table of an inadequate state: what each state on its lanes generates for each of its
 * reductions. */
#ifndef LANETRACE_LR_LANES_TABLE_H
#define LANETRACE_LR_LANES_TABLE_H

#include "core/lr/lanes/trace.h"

typedef struct {
    StateId state;
    Word *generated;     /* one set for each reduction */
    bool *on_lane;       /* for each reduction, which kernel items its lanes pass through */
    bool passed_through; /* if not, the state is a lanehead */
    IntVector leads_to;  /* sorted; a state's loop to itself is left out, as in the paper */
} LaneRow;

typedef struct {
    const Machine *machine;
    int action_count;
    VECTOR(LaneRow) rows; /* in the order in which the trace finds them */
    int *row_of_state;    /* or -1 */
    Arena arena;
} LaneTable;

/* The lanes of each of the state's reductions in turn. */
LaneTrace lane_trace_reductions(const Machine *machine, StateId state);

/* The table as it stands after the first `event_count` events of that trace. */
LaneTable lane_table_fill(const Machine *machine, const LaneTrace *trace, int event_count);
void lane_table_free(LaneTable *table);

/* What a copy of the state has collected for each reduction, given its kernel's contexts, one set
 * after another. */
void lane_table_collect(const LaneTable *table, StateId state, const Word *kernel_contexts,
                        Word *collected);

#endif
