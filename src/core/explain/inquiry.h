/* One run of findings_explain or findings_search_longer. */
#ifndef LANETRACE_EXPLAIN_INQUIRY_H
#define LANETRACE_EXPLAIN_INQUIRY_H

#include "core/explain/ambiguity/state_sets.h"
#include "core/explain/readings.h"

/* An ambiguity that the parser really meets is the better example, so it is looked for first. */
typedef enum { PRECEDENCE_OBEYED, PRECEDENCE_IGNORED, MODE_COUNT } Mode;

typedef struct {
    bool is_open;
    bool is_exhausted[MODE_COUNT];
    long long steps;
    LookaheadResult analysis;
} Progress;

typedef struct {
    Findings *findings;
    Budget *budget;
    int lookahead_limit, effort;
    Examples examples;
    StateSets *sets[MODE_COUNT];
    Mode last_mode;     /* without precedence, one mode is enough */
    IntVector order;    /* the findings to explain */
    Progress *progress; /* by finding */
    int done;
    bool until_ambiguous;
    bool has_ambiguity;
} Inquiry;

static inline bool inquiry_is_stopped(const Inquiry *inquiry) {
    return budget_cancelled(inquiry->budget) ||
           (inquiry->until_ambiguous && inquiry->has_ambiguity);
}

/* Closes a finding. Adds the readings, unless it is ambiguous and so has them already. */
void inquiry_publish(Inquiry *inquiry, int index, Explanation explanation);

/* Gives each open finding in turn a search of `step_limit` steps, while `steps_left` last. */
void inquiry_search(Inquiry *inquiry, Mode mode, int step_limit, long long steps_left);

#endif
