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

static void give_text(Run *run, const Trace *trace, const Recording *recording) {
    Lexemes lexemes = {0};
    for (int i = 0; i < recording->matches.count; i++) {
        const int index = recording->matches.items[i];
        const RecordedMatch match =
            index == NO_MATCH ? (RecordedMatch){0} : trace->matches.items[index];
        VECTOR_PUSH(&lexemes, lexeme_at(run->input.items[i].token, match.place));
        VECTOR_LAST(&lexemes).rule_line = match.rule_line;
        if (trace->has_file)
            run->input.items[i].place = (InputPlace){0}; /* the file knows better */
    }
    if (lexemes.count > 0)
        run_set_text(run, (InputText){trace->text, lexemes.items, lexemes.count, TEXT_GIVEN});
    VECTOR_FREE(&lexemes);
}

Run *replay_run(const Replay *replay, int parse) {
    const Recording *recording = replay_recording(replay, parse);
    Run *run = follow_recording(replay->machine, recording, replay_translation(replay, parse),
                                replay->trace->format);
    give_text(run, replay->trace, recording);
    return run;
}
