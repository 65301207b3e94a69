/* The part of a trace that identifies its grammar; see doc/traces.md. */
#ifndef LANETRACE_RUN_TRACE_HEADER_H
#define LANETRACE_RUN_TRACE_HEADER_H

#include "core/lr/machine.h"

#define TRACE_MAGIC "lanetrace-trace"
enum { TRACE_VERSION = 1, FINGERPRINT_DIGITS = 16 };

typedef struct {
    char digits[FINGERPRINT_DIGITS + 1];
} Fingerprint;

/* Depends on symbols, rules and precedence alone, and is the same on every platform. */
Fingerprint grammar_fingerprint(const Grammar *grammar);

/* Appends the whole lines that come before the first "begin". */
void trace_write_header(const Machine *machine, Buffer *out);

#endif
