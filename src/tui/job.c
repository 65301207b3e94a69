#include "tui/job.h"

#include "core/base/signals.h"
#include "tui/session.h"

#include <poll.h>
#include <pthread.h>
#include <time.h>
#include <unistd.h>

/* A job that is done within this time never shows on the status line. */
enum { UNSEEN_MS = 6 };

typedef struct Job {
    const JobKind *kind;
    void *data;
    Budget budget;
    pthread_t thread;
    bool has_thread;
    atomic_bool is_done;
    int wake;
    long long patience_end_ms;
} Job;

static void *work(void *argument) {
    Job *job = argument;
    job->kind->work(job->data, &job->budget);
    job->is_done = true;
    ssize_t written = write(job->wake, "", 1); /* a full pipe wakes the reader just as well */
    (void)written;
    return NULL;
}

static void drain(int descriptor) {
    char bytes[64];
    while (read(descriptor, bytes, sizeof bytes) > 0)
        continue;
}

static void await_wake(const Session *session, int milliseconds) {
    poll(&(struct pollfd){session->wake_pipe[0], POLLIN, 0}, 1, milliseconds);
}

static long long now_ms(void) {
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

void job_start(Session *session, const JobKind *kind, void *data) {
    job_stop(session, kind);
    Job *job = NEW(Job, 1);
    *job = (Job){.kind = kind,
                 .data = data,
                 .wake = session->wake_pipe[1],
                 .patience_end_ms = now_ms() + kind->patience_ms};
    VECTOR_PUSH(&session->jobs, job);
    drain(session->wake_pipe[0]);
    /* Signals are for the main thread, which puts them off while it writes a file. */
    const sigset_t signals = signals_hold();
    job->has_thread = pthread_create(&job->thread, NULL, work, job) == 0;
    signals_release(&signals);
    if (!job->has_thread)
        work(job);
    if (session->kind == SESSION_SCREEN && kind->patience_ms)
        await_wake(session, int_min(kind->patience_ms, UNSEEN_MS));
}

bool job_is_running(const Session *session, const JobKind *kind) {
    for (int i = 0; i < session->jobs.count; i++)
        if (session->jobs.items[i]->kind == kind)
            return true;
    return false;
}

/* The job leaves the list first, because its `finish` may start or stop others. */
static void finish(Session *session, int index) {
    Jobs *jobs = &session->jobs;
    Job *job = jobs->items[index];
    jobs->count--;
    memmove(jobs->items + index, jobs->items + index + 1,
            (size_t)(jobs->count - index) * sizeof job);
    if (job->has_thread)
        pthread_join(job->thread, NULL);
    job->kind->finish(session, job->data, job->budget.cancelled);
    session->needs_drawing = true;
    free(job);
}

void jobs_cancel(Session *session) {
    for (int i = 0; i < session->jobs.count; i++)
        session->jobs.items[i]->budget.cancelled = true;
}

void job_stop(Session *session, const JobKind *kind) {
    if (!kind)
        jobs_cancel(session);
    for (int i = 0; i < session->jobs.count; i++) {
        if (!kind || session->jobs.items[i]->kind == kind) {
            session->jobs.items[i]->budget.cancelled = true;
            finish(session, i);
            i = -1;
        }
    }
}

bool jobs_collect(Session *session) {
    drain(session->wake_pipe[0]);
    bool any = false;
    for (int i = 0; i < session->jobs.count; i++) {
        if (session->jobs.items[i]->is_done) {
            finish(session, i);
            any = true;
            i = -1;
        }
    }
    return any;
}

void jobs_linger(Session *session) {
    for (;;) {
        jobs_collect(session);
        long long end = 0;
        for (int i = 0; i < session->jobs.count; i++)
            if (session->jobs.items[i]->patience_end_ms > end)
                end = session->jobs.items[i]->patience_end_ms;
        const long long left = end - now_ms();
        if (left <= 0)
            return;
        await_wake(session, (int)left);
    }
}

void jobs_wait(Session *session) {
    for (jobs_collect(session); session->jobs.count; jobs_collect(session))
        await_wake(session, -1);
}

const char *jobs_progress(const Session *session, const Budget **budget) {
    const Job *job = VECTOR_LAST(&session->jobs);
    *budget = &job->budget;
    return job->kind->title;
}
