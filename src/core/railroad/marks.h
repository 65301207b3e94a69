/* The places in the rules at which the parser has a conflict. */
#ifndef LANETRACE_RAILROAD_MARKS_H
#define LANETRACE_RAILROAD_MARKS_H

#include "core/explain/findings.h"

/* What the parser can do there. The last is to reduce by the empty rule of a mid-rule action. */
typedef enum { MOVE_SHIFT, MOVE_REDUCE, MOVE_RUN_ACTION, MOVE_COUNT } MarkedMove;

/* A cause with a move. */
typedef int ConflictMark;

static inline ConflictMark conflict_mark(int cause, MarkedMove move) {
    return cause * MOVE_COUNT + (int)move;
}

static inline int mark_cause(ConflictMark mark) {
    return mark / MOVE_COUNT;
}

static inline MarkedMove mark_move(ConflictMark mark) {
    return (MarkedMove)(mark % MOVE_COUNT);
}

/* By item, its marks in order. */
IntVector *marks_find(const Findings *findings);
void marks_free(IntVector *marks, const Grammar *grammar);

#endif
