/* Takes a line of a trace apart, from left to right. What fails leaves the scan where it was. */
#ifndef LANETRACE_RUN_TRACE_SCAN_H
#define LANETRACE_RUN_TRACE_SCAN_H

#include <limits.h>
#include <stdbool.h>
#include <string.h>

typedef struct {
    const char *at, *end;
} Scan;

static inline size_t scan_left(const Scan *scan) {
    return (size_t)(scan->end - scan->at);
}

static inline bool scan_take(Scan *scan, const char *text) {
    size_t length = strlen(text);
    if (scan_left(scan) < length || memcmp(scan->at, text, length) != 0)
        return false;
    scan->at += length;
    return true;
}

/* Moves past the first place where the text occurs. */
static inline bool scan_past(Scan *scan, const char *text) {
    Scan rest = *scan;
    while ((rest.at = memchr(rest.at, text[0], scan_left(&rest)))) {
        if (scan_take(&rest, text)) {
            *scan = rest;
            return true;
        }
        rest.at++;
    }
    return false;
}

static inline bool scan_number(Scan *scan, int *number) {
    const char *at = scan->at;
    long long value = 0;
    for (; at < scan->end && *at >= '0' && *at <= '9'; at++) {
        value = value * 10 + (*at - '0');
        if (value > INT_MAX)
            return false;
    }
    if (at == scan->at)
        return false;
    scan->at = at;
    *number = (int)value;
    return true;
}

/* Returns whether there were any. */
static inline bool scan_blanks(Scan *scan) {
    const char *start = scan->at;
    while (scan->at < scan->end && (*scan->at == ' ' || *scan->at == '\t' || *scan->at == '\f'))
        scan->at++;
    return scan->at > start;
}

/* Moves past a literal in single or double quotes. */
static inline bool scan_quoted(Scan *scan) {
    if (scan_left(scan) < 2 || (*scan->at != '\'' && *scan->at != '"'))
        return false;
    for (const char *at = scan->at + 1; at < scan->end; at++) {
        if (*at == *scan->at) {
            scan->at = at + 1;
            return true;
        }
        at += *at == '\\' && at + 1 < scan->end;
    }
    return false;
}

#endif
