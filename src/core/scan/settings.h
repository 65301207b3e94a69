/* The settings file beside a grammar. doc/source-text.md has its format. */
#ifndef LANETRACE_SCAN_SETTINGS_H
#define LANETRACE_SCAN_SETTINGS_H

#include "core/scan/code/program.h"

#define SETTINGS_HEADER "lanetrace settings 1"

/* "rule PATTERN returns TOKEN" or "spell TOKEN TEXT" */
typedef struct {
    const char *text;  /* the pattern, or the spelling */
    const char *token; /* NULL for "nothing" */
    Location location;
} TokenSetting;

typedef VECTOR(TokenSetting) TokenSettings;

typedef struct {
    const char *path;    /* where the file is, or would be; NULL for standard input */
    Source *source;      /* NULL if there is no file */
    const char *scanner; /* as a path from here, or "none"; else NULL */
    VECTOR(char *) options;
    VECTOR(const char *) inputs, invalid; /* as paths from here */
    TokenSetting first;
    TokenSettings returns, spellings;
    VECTOR(Assumption) assumptions;
    Arena arena;
} Settings;

/* Returns false if it appends errors, as whole lines, to `messages`. Free the result in any case.
 */
bool settings_load(Settings *settings, const char *grammar_path, Buffer *messages);
void settings_free(Settings *settings);

/* The length of the path's folder, with its slash. */
static inline int folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash + 1 - path) : 0;
}

/* The length of the path without its ending. */
static inline int stem_length(const char *path) {
    const char *dot = strrchr(path + folder_length(path), '.');
    return (int)(dot ? (size_t)(dot - path) : strlen(path));
}

#endif
