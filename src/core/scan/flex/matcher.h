/* The deterministic automaton of a scanner's patterns, and the matches that it finds. */
#ifndef LANETRACE_SCAN_FLEX_MATCHER_H
#define LANETRACE_SCAN_FLEX_MATCHER_H

#include "core/scan/flex/file.h"

enum { MATCHER_STATE_LIMIT = 100000, DEAD_STATE = 0, NO_MATCH = -1 };

typedef struct {
    const FlexFile *file;
    unsigned char columns[BYTE_COUNT]; /* bytes that all patterns treat alike share one */
    int width;
    IntVector next;               /* by column, then state */
    const int *moves[BYTE_COUNT]; /* by byte: its column of `next` */
    IntVector winners;            /* by state: the first rule that matches there, or NO_MATCH */
    IntVector mark_starts;        /* by state, into `marks` */
    IntVector marks;              /* as in PatternNode, in order */
    IntVector starts;             /* by twice the condition, plus 1 at the start of a line */
} Matcher;

/* Returns false if it adds an error. Free the matcher in any case. */
bool matcher_build(Matcher *matcher, const FlexFile *file, Diagnostics *diagnostics);
void matcher_free(Matcher *matcher);

static inline int matcher_step(const Matcher *matcher, int state, char byte) {
    return matcher->moves[(unsigned char)byte][state];
}

typedef struct {
    int rule;   /* or NO_MATCH */
    int length; /* without trailing context */
    int work;   /* the bytes that were looked at */
} Match;

/* Flex takes the longest match, and of those the first rule. `rank` counts the better ones to pass
 * over, as REJECT does. The text must not be empty. */
Match matcher_match(const Matcher *matcher, int start, const char *text, int length, int rank);

#endif
