/* Runs what the Parse view has loaded, as a job unless it is short. */
#include "core/run/text/text_parse.h"
#include "core/run/tokens.h"
#include "tui/views/parse/parse_data.h"

enum { LONGEST_WITHOUT_JOB = 20000 }; /* bytes of typed input */

typedef struct {
    const Machine *machine;
    RunOrder order;
    Replay replay; /* if the order has a trace and none */
    Run *run;
    Buffer problem; /* the first error in typed input */
} Running;

static Run *run_names(const Machine *machine, const Source *source, Buffer *problem) {
    Diagnostics diagnostics = {0};
    Run *run = run_typed(machine, source, &diagnostics);
    if (!run) {
        const Diagnostic *first = &diagnostics.list.items[0];
        if (source->line_count > 1 && first->location.offset >= 0)
            buffer_printf(problem, "line %d: ", source_line_of(source, first->location.offset));
        buffer_string(problem, first->message);
    }
    diagnostics_free(&diagnostics);
    return run;
}

static Run *scan_and_run(const Machine *machine, const Source *source, Buffer *problem) {
    if (!machine->grammar->scanner) {
        buffer_string(problem, NO_SCANNER);
        return NULL;
    }
    TextParse parse = text_parse(machine, source, (TextAim){.kept_tokens = MOST_TOKENS_OF_A_RUN});
    Run *run = text_fits_a_run(&parse) ? run_text(machine, source, &parse) : NULL;
    if (!run)
        buffer_printf(problem,
                      "steps are kept for at most %d tokens; lanetrace parse -q only says whether "
                      "the input is accepted",
                      MOST_TOKENS_OF_A_RUN);
    VECTOR_FREE(&parse.lexemes);
    return run;
}

static void work(void *data, Budget *budget) {
    (void)budget;
    Running *running = data;
    RunOrder *order = &running->order;
    if (order->typed) {
        running->run = (order->kind == TYPED_TOKENS ? run_names : scan_and_run)(
            running->machine, order->typed, &running->problem);
        return;
    }
    if (!order->replay)
        running->replay = replay_open(order->trace, running->machine);
    const Replay *replay = order->replay ? order->replay : &running->replay;
    order->choice = int_min(order->choice, replay->recordings.count - 1);
    running->run = replay_run(replay, order->choice);
}

static void finish(Session *session, void *job, bool cancelled) {
    Running *running = job;
    ParseData *data = parse_data(session);
    if (cancelled) {
        run_free(running->run);
        replay_free(&running->replay);
    } else if (running->run) {
        if (running->order.trace && !running->order.replay)
            data->replay = running->replay;
        parse_show_run(session, running->run, &running->order);
    } else if (running->order.is_new) {
        session_fail(session, "%s", buffer_text(&running->problem));
    } else {
        buffer_string(&data->problem, buffer_text(&running->problem));
    }
    if (running->order.is_new && (cancelled || !running->run))
        source_free(running->order.typed);
    buffer_free(&running->problem);
    free(running);
}

static const JobKind running_job = {"Running the parse", work, finish, 1000};

void parse_stop_running(Session *session) {
    job_stop(session, &running_job);
}

bool parse_start_running(Session *session, RunOrder order) {
    Running *running = NEW(Running, 1);
    *running =
        (Running){.machine = order.machine ? order.machine : session->machine, .order = order};
    if (order.trace || order.typed->length > LONGEST_WITHOUT_JOB) {
        job_start(session, &running_job, running);
        return true;
    }
    parse_stop_running(session);
    work(running, NULL);
    const bool has_run = running->run != NULL;
    finish(session, running, false);
    return has_run;
}
