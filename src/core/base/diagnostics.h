/* Errors and warnings about a Source, collected for the caller to show. Zeroed means empty. */
#ifndef LANETRACE_BASE_DIAGNOSTICS_H
#define LANETRACE_BASE_DIAGNOSTICS_H

#include "core/base/source.h"
#include "core/base/vector.h"

typedef enum { SEVERITY_NOTE, SEVERITY_WARNING, SEVERITY_ERROR } Severity;

/* For a message about the file as a whole. */
#define NOWHERE ((Location){-1, 0})

typedef struct {
    Severity severity;
    const char
        *category; /* for a warning, Bison's name for it after -W, such as "other"; or NULL */
    Location location;
    char *message;
    bool is_remark; /* a note that adds to no other message */
} Diagnostic;

/* Past these limits messages are only counted. */
enum { ERROR_LIMIT = 50, WARNING_LIMIT = 500, WARNING_GROUP_COUNT = 8 };

typedef struct {
    VECTOR(Diagnostic) list;
    int error_count;
    int warning_counts[WARNING_GROUP_COUNT]; /* so that one category cannot crowd out another */
    bool dropped_last;
} Diagnostics;

void diagnose_error(Diagnostics *diagnostics, Location location, const char *format, ...)
    PRINTF_LIKE(3);
void diagnose_warning(Diagnostics *diagnostics, const char *category, Location location,
                      const char *format, ...) PRINTF_LIKE(4);

/* Adds to the error or warning before it. */
void diagnose_note(Diagnostics *diagnostics, Location location, const char *format, ...)
    PRINTF_LIKE(3);

/* A note by itself, such as what the reader has assumed. It is always shown. */
void diagnose_remark(Diagnostics *diagnostics, Location location, const char *format, ...)
    PRINTF_LIKE(3);

/* Whether diagnostics_format shows the message at this index. */
bool diagnostic_is_shown(const Diagnostics *diagnostics, int index);
const char *severity_name(Severity severity);

/* "file:line:column: error: text", the line and a caret; safe to print on a terminal. */
void diagnostic_format(const Diagnostic *diagnostic, const Source *source, Buffer *out);

/* Its first line alone. */
void diagnostic_format_line(const Diagnostic *diagnostic, const Source *source, Buffer *out);

/* False for the categories of warning that Bison gives only on request. */
bool warning_is_on_by_default(const char *category);

/* All that are shown by default, each ending in a newline. */
void diagnostics_format(const Diagnostics *diagnostics, const Source *source, Buffer *out);

/* Moves the messages of `more` to the end, in the order of the file and each with its notes. */
void diagnostics_merge(Diagnostics *diagnostics, Diagnostics *more);
void diagnostics_free(Diagnostics *diagnostics);

#endif
