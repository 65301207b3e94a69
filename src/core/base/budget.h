/* Lets another thread watch and cancel long work. Every function takes NULL for "nobody watches".
 * Limits that shape a result are counted in steps by the work itself, so that results repeat. */
#ifndef LANETRACE_BASE_BUDGET_H
#define LANETRACE_BASE_BUDGET_H

#include <stdatomic.h>
#include <stdbool.h>

typedef struct {
    atomic_bool cancelled;
    atomic_int done;
    atomic_int total; /* 0 while unknown */
} Budget;

static inline bool budget_cancelled(const Budget *budget) {
    return budget && budget->cancelled;
}

/* Returns whether to carry on. */
static inline bool budget_report(Budget *budget, int done, int total) {
    if (budget) {
        budget->done = done;
        budget->total = total;
    }
    return !budget_cancelled(budget);
}

#endif
