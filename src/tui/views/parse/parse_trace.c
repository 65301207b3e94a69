/* Reading a trace and following it on the machine, which for a long one takes seconds. */
#include "tui/views/parse/parse_data.h"

/* The first parse that diverges, else the first with an error, else the first. */
static int most_telling_parse(const Replay *replay, const Budget *budget) {
    int first_with_error = -1;
    for (int parse = 0; replay->recordings.count > 1 && parse < replay->recordings.count &&
                        !budget_cancelled(budget);
         parse++) {
        Run *run = replay_run(replay, parse);
        bool diverges = run->divergence.step != NO_STEP;
        if (first_with_error < 0 && run->error_count > 0)
            first_with_error = parse;
        run_free(run);
        if (diverges)
            return parse;
    }
    return int_max(first_with_error, 0);
}

typedef struct {
    const Machine *machine;
    char *path; /* NULL if the trace has been read */
    Followed followed;
    Buffer messages;
} Following;

static void followed_free(Followed *followed) {
    run_free(followed->run);
    replay_free(&followed->replay);
    trace_free(followed->trace);
    *followed = (Followed){0};
}

static void follow(void *data, Budget *budget) {
    Following *following = data;
    Followed *followed = &following->followed;
    if (following->path)
        followed->trace = trace_load(following->path, &following->messages);
    if (followed->trace && !budget_cancelled(budget)) {
        followed->replay = replay_open(followed->trace, following->machine);
        followed->choice = most_telling_parse(&followed->replay, budget);
        followed->run = replay_run(&followed->replay, followed->choice);
    }
    if (budget_cancelled(budget))
        followed_free(followed);
}

static void finish(Session *session, void *data, bool cancelled) {
    Following *following = data;
    const char *first = buffer_text(&following->messages);
    if (cancelled) {
        followed_free(&following->followed);
        session_say(session, "Cancelled; the trace was not loaded.");
    } else if (!following->followed.trace) {
        session_fail_to_read(session, &following->messages);
    } else {
        parse_show_followed(session, &following->followed);
        if (*first)
            session_say(session, "%.*s", (int)strcspn(first, "\n"), first);
    }
    buffer_free(&following->messages);
    free(following->path);
    free(following);
}

static const JobKind trace_job = {"Loading the trace", follow, finish, 1000};

bool parse_load_trace(Session *session, const char *path) {
    /* Reading cannot be interrupted, and stopping the job would wait for it. */
    if (job_is_running(session, &trace_job))
        return session_fail(session, "another trace is still being read");
    Following *following = NEW(Following, 1);
    *following = (Following){.machine = session->machine, .path = memory_string(path)};
    job_start(session, &trace_job, following);
    return true;
}

void parse_view_replay(Session *session, Trace *trace) {
    Following following = {.machine = session->machine, .followed.trace = trace};
    follow(&following, NULL);
    parse_show_followed(session, &following.followed);
}
