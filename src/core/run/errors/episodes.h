/* The errors of a run as its user meets them: each with its recovery, however often that starts
 * again. */
#ifndef LANETRACE_RUN_ERRORS_EPISODES_H
#define LANETRACE_RUN_ERRORS_EPISODES_H

#include "core/derive/repair/repair.h"
#include "core/run/run.h"

typedef struct {
    int step;                   /* that finds the error, or calls YYERROR */
    bool is_silent;             /* it comes too soon after another */
    int recovery;               /* the last step that shifts `error`, or NO_STEP */
    int resumption;             /* the next step that shifts a token, or NO_STEP */
    int lost_start, lost_end;   /* the tokens that it throws away */
    int first_edit, edit_count; /* of its repair */
} Episode;

typedef struct {
    VECTOR(Episode) list;
    TokenEdits edits;
} Episodes;

Episodes episodes_find(const Run *run);
void episodes_free(Episodes *episodes);

/* A rule whose `error` the step shifts. */
RuleId run_error_rule(const Run *run, int step);

/* What the parser's user would notice. */
typedef struct {
    StepKind ending;
    int messages, silent_errors;
    int lost;         /* tokens that are thrown away; all, if it does not reach the end */
    int first_error;  /* a position, or NO_POSITION */
    uint64_t details; /* a hash of the places of all that */
} RecoveryResult;

RecoveryResult recovery_result(const Run *run);

/* What the step's action may call without the run showing it, if that bears on recovery; or NULL.
 */
const char *run_doubts(const Run *run, int step);

#endif
