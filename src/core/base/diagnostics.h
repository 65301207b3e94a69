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
    const char *category; /* for a warning, Bison's name for it after -W, such as "other" */
    Location location;
    char *message;
} Diagnostic;

typedef struct {
    VECTOR(Diagnostic) list;
    int error_count;
} Diagnostics;

void diagnose_error(Diagnostics *diagnostics, Location location, const char *format, ...)
    PRINTF_LIKE(3);
void diagnose_warning(Diagnostics *diagnostics, const char *category, Location location,
                      const char *format, ...) PRINTF_LIKE(4);

/* Adds to the error or warning before it. */
void diagnose_note(Diagnostics *diagnostics, Location location, const char *format, ...)
    PRINTF_LIKE(3);

/* "file:line:column: error: text", the line and a caret; safe to print on a terminal. */
void diagnostic_format(const Diagnostic *diagnostic, const Source *source, Buffer *out);

/* All that are shown by default, which leaves out warnings that Bison gives only on request. */
void diagnostics_format(const Diagnostics *diagnostics, const Source *source, Buffer *out);
void diagnostics_free(Diagnostics *diagnostics);

#endif
