/* Work on another thread, so that keys always answer. The status line shows its progress, and
 * Ctrl-C cancels it. With -c, each command waits for its jobs. */
#ifndef LANETRACE_TUI_JOB_H
#define LANETRACE_TUI_JOB_H

#include "core/base/budget.h"
#include "core/base/vector.h"

typedef struct Session Session;

typedef struct {
    const char *title; /* such as "Building the machine" */
    /* On the job's thread. May read the session's grammar and machine, through pointers in `data`:
     * jobs are stopped before those change. Must return soon once the budget is cancelled. Files
     * are for `finish` to write, where no signal can interrupt that. */
    void (*work)(void *data, Budget *budget);
    /* On the main thread, exactly once, after `work`. Takes the result and frees `data`. After a
     * cancelled job, a view should not start it again until the user asks or `rebuilt` runs. */
    void (*finish)(Session *session, void *data, bool cancelled);
    /* Input that came in one burst with the job's own key, as from a paste or a script, waits this
     * long for it, so that a quick job acts like a plain command. So does quitting. */
    int patience_ms;
} JobKind;

typedef VECTOR(struct Job *) Jobs;

/* Stops any running job of the same kind first. `finish` never runs inside this call for the new
 * job. While a job runs the view is drawn again ten times a second, for partial results. */
void job_start(Session *session, const JobKind *kind, void *data);
bool job_is_running(const Session *session, const JobKind *kind);

/* Cancels the jobs of a kind, or all for NULL, waits for them and runs their `finish`. */
void job_stop(Session *session, const JobKind *kind);

/* The rest is for the framework. */

/* Asks all jobs to stop, without waiting. */
void jobs_cancel(Session *session);

/* Finishes the jobs that are done, and returns whether there were any. */
bool jobs_collect(Session *session);

/* Waits until every job is done or has used up its patience. */
void jobs_linger(Session *session);

/* Waits until no job is left. */
void jobs_wait(Session *session);

/* The newest job's title and budget. There must be one. */
const char *jobs_progress(const Session *session, const Budget **budget);

#endif
