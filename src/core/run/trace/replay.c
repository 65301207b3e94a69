#include "core/run/trace/replay.h"

#include "core/run/trace/follow.h"

/* 2 for the same grammar, 1 for the same file name. */
static int likeness(const Translation *translation) {
    const char *path = translation->grammar->source->path, *slash = strrchr(path, '/');
    const char *file = translation->vocabulary->file;
    return translation->is_same_grammar ? 2 : file && strcmp(file, slash ? slash + 1 : path) == 0;
}

Replay replay_open(const Trace *trace, const Machine *machine) {
    Replay replay = {trace, machine, NEW(Translation, trace->vocabularies.count), {0}};
    Fingerprint fingerprint = grammar_fingerprint(machine->grammar);
    for (int i = 0; i < trace->vocabularies.count; i++)
        replay.translations[i] =
            translation_open(&trace->vocabularies.items[i], machine->grammar, &fingerprint);
    int best = 0;
    for (int i = 0; i < trace->recordings.count; i++) {
        int own = likeness(&replay.translations[trace->recordings.items[i].vocabulary]);
        if (own > best) {
            best = own;
            replay.recordings.count = 0;
        }
        if (own == best)
            VECTOR_PUSH(&replay.recordings, i);
    }
    return replay;
}

void replay_free(Replay *replay) {
    for (int i = 0; replay->trace && i < replay->trace->vocabularies.count; i++)
        translation_free(&replay->translations[i]);
    free(replay->translations);
    VECTOR_FREE(&replay->recordings);
    *replay = (Replay){0};
}

Run *replay_run(const Replay *replay, int parse) {
    return follow_recording(replay->machine, replay_recording(replay, parse),
                            replay_translation(replay, parse), replay->trace->format);
}
