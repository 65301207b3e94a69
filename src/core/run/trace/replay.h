/* The parses of a trace, ready to be run on one machine. */
#ifndef LANETRACE_RUN_TRACE_REPLAY_H
#define LANETRACE_RUN_TRACE_REPLAY_H

#include "core/run/trace/translation.h"

typedef struct {
    const Trace *trace;
    const Machine *machine;
    Translation *translations; /* for each vocabulary */
    /* The recordings to replay. If a trace holds several grammars', those of the likeliest. */
    IntVector recordings;
} Replay;

/* The trace and the machine must outlive the replay and its runs. */
Replay replay_open(const Trace *trace, const Machine *machine);
void replay_free(Replay *replay);

/* `parse` is an index of `recordings`. */
Run *replay_run(const Replay *replay, int parse);

static inline const Recording *replay_recording(const Replay *replay, int parse) {
    return &replay->trace->recordings.items[replay->recordings.items[parse]];
}

static inline const Translation *replay_translation(const Replay *replay, int parse) {
    return &replay->translations[replay_recording(replay, parse)->vocabulary];
}

#endif
