/* What the tests of the interpreter and of traces share. */
#ifndef LANETRACE_TESTS_RUN_SUPPORT_H
#define LANETRACE_TESTS_RUN_SUPPORT_H

#include "core/run/trace/replay.h"

/* Aborts on a word that is no token. */
Run *run_words(const Machine *machine, const char *words);

/* Up to 12 tokens, of which most can follow those before them. */
Input random_input(const Machine *machine, uint64_t *random);

/* NULL if it is refused; `messages`, unless NULL, gets the diagnostics. */
Trace *trace_from_text(const char *text, size_t length, Buffer *messages);
Trace *trace_of_run(const Run *run);

/* The steps as the Parse view lists them, separated by "; ". Lives as long as fixtures do. */
const char *spell_steps(const Run *run);
const char *spell_narration(const Run *run, int step);

#endif
