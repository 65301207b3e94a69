/* A scanner's patterns, as one nondeterministic automaton over bytes (Thompson's construction). */
#ifndef LANETRACE_SCAN_FLEX_PATTERNS_H
#define LANETRACE_SCAN_FLEX_PATTERNS_H

#include "core/base/bitset.h"
#include "core/base/diagnostics.h"
#include "core/base/interner.h"

enum {
    BYTE_COUNT = 256,
    BYTE_WORDS = BYTE_COUNT / (8 * sizeof(Word)),
    PATTERN_NODE_LIMIT = 1000000
};
enum { NO_PATTERN_NODE = -1, VARIABLE_LENGTH = -1 };

typedef struct {
    int bytes;       /* an id in Patterns.byte_sets; -1 if it reads nothing */
    int next, other; /* only a node that reads nothing has two */
    int mark;        /* twice the pattern that ends here, plus 1 if only its head does; or -1 */
} PatternNode;

typedef struct {
    int start;
    bool needs_line_start;
    /* Of `head/tail`. Without a tail that has length 0. */
    int head_length, tail_length;
} Pattern;

typedef struct {
    const Source *source;
    Diagnostics *diagnostics;
    bool ignores_case;
    bool repeats_sequences;  /* ab{2} is abab, as POSIX has it */
    bool pastes_definitions; /* without brackets around them, as lex does */
    Interner names;
    VECTOR(Location) definitions; /* by name */
    Interner byte_sets;
    VECTOR(PatternNode) nodes;
    VECTOR(Pattern) list;
} Patterns;

/* Adds the pattern that starts at the offset, and returns where it ends; -1 after an error. */
int patterns_read(Patterns *patterns, int offset);

/* Adds one that matches any byte. */
void patterns_add_default(Patterns *patterns);
void patterns_free(Patterns *patterns);

static inline const Word *patterns_bytes(const Patterns *patterns, int set) {
    return patterns->byte_sets.keys.items[set].bytes;
}

#endif
