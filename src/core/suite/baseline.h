/* The conflicts and losses that the user has accepted. doc/testing.md has the format. */
#ifndef LANETRACE_SUITE_BASELINE_H
#define LANETRACE_SUITE_BASELINE_H

#include "core/explain/losses/losses.h"

#define BASELINE_HEADER "lanetrace baseline 1"

/* A choice of the parser's, on some tokens. */
typedef struct {
    const char *choice; /* its first line and its rules, as they are written */
    VECTOR(const char *) tokens;
    Buffer comments, reasons; /* whole lines */
    Location location;
} BaselineEntry;

/* A zeroed one is empty. */
typedef struct {
    Source *source;   /* NULL if there is no file */
    Interner choices; /* numbered as the entries are */
    VECTOR(BaselineEntry) entries;
    Interner accepted; /* the number of an entry, and then a token */
    Buffer last_comments;
    Arena arena;
} Baseline;

/* Returns false if it appends errors, as whole lines. Free the baseline in any case. */
bool baseline_load(Baseline *baseline, const char *path, Buffer *messages);
void baseline_free(Baseline *baseline);

/* Sorted, and without the entries that have no tokens. */
void baseline_write(const Baseline *baseline, Buffer *out);

/* The entry is added if it is new. */
BaselineEntry *baseline_entry(Baseline *baseline, const char *choice);
void baseline_add(Baseline *baseline, const char *choice, const char *token);
bool baseline_has(const Baseline *baseline, const char *choice, const char *token);

/* NAME.baseline for NAME.y. The caller frees it. */
char *baseline_path_for(const char *grammar_path);

#endif
