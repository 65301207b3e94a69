/* What Tab offers at the prompt. */
#ifndef LANETRACE_TUI_COMPLETION_H
#define LANETRACE_TUI_COMPLETION_H

#include "tui/command.h"

typedef VECTOR(const char *) Completions;

/* What belongs in the word that starts at `start`. */
Completion completion_kind(const Session *session, const char *line, int start);

/* Replaces `out` by the names that start with `word`, some perhaps twice. Finds no files. */
void completions_find(const Session *session, Completion kind, const char *word, Completions *out);

#endif
