/* The findings that one call of findings_explain or findings_search_longer has to explain, with
 * what is known of each so far. A finding is open until its explanation is published. */
#ifndef LANETRACE_EXPLAIN_VERDICTS_WORKLIST_H
#define LANETRACE_EXPLAIN_VERDICTS_WORKLIST_H

#include "core/derive/sampling/state_sets.h"
#include "core/explain/verdicts/publication.h"

/* An ambiguity that the parser really meets is the better example, so it is looked for first. */
typedef enum { PRECEDENCE_OBEYED, PRECEDENCE_IGNORED, MODE_COUNT } Mode;

typedef struct {
    bool is_open;
    bool is_exhausted[MODE_COUNT];
    bool is_unambiguous;
    long long steps;                 /* of the searches for an ambiguity */
    const LookaheadResult *analysis; /* or NULL */
    Pumping *pumping;                /* owned; or NULL */
} Progress;

typedef struct {
    Findings *findings;
    Budget *budget;
    int lookahead_limit, effort;
    Examples examples;
    StateSets *sets[MODE_COUNT]; /* see worklist_sets */
    Lookahead *lookahead;
    long long lookahead_steps; /* taken so far */
    Mode last_mode;            /* without precedence, one mode is enough */
    IntVector order;           /* the findings to explain */
    Progress *progress;        /* by finding */
    Evidence *models;          /* by cause, that of its latest ambiguity */
    int done;
    bool is_brief, until_ambiguous;
    bool has_ambiguity;
} Worklist;

static inline bool worklist_is_stopped(const Worklist *worklist) {
    return budget_cancelled(worklist->budget) ||
           (worklist->until_ambiguous && worklist->has_ambiguity);
}

StateSets *worklist_sets(Worklist *worklist, Mode mode);

/* Closes a finding with an explanation that has all but its readings. */
void worklist_publish(Worklist *worklist, int index, Explanation explanation);

/* Takes over the proof of an ambiguity, and closes every open finding that it fits. In searching.c,
 * as is the next. */
void worklist_apply_proof(Worklist *worklist, Proof found);

/* Gives each open finding in turn a search of `step_limit` steps, while `steps_left` last. */
void worklist_search(Worklist *worklist, Mode mode, int step_limit, long long steps_left);

/* Closes the finding if up to `tokens` of lookahead decide it. In proving.c, as is the next. */
void worklist_try_lookahead(Worklist *worklist, int index, int tokens);

/* For each open finding, tries to prove that no k decides, or else to find k, and to prove that it
 * is no ambiguity. */
void worklist_prove(Worklist *worklist);

#endif
