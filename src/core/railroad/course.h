/* A course is what a railroad diagram draws: a regular expression over a grammar's symbols. Equal
 * ones have the same id. A zeroed Courses is empty. */
#ifndef LANETRACE_RAILROAD_COURSE_H
#define LANETRACE_RAILROAD_COURSE_H

#include "core/base/interner.h"

typedef int CourseId;

/* A row holds elements, which are the other four kinds. The parts of those are rows again. */
typedef enum {
    COURSE_ROW,    /* its parts in order; there may be none */
    COURSE_SYMBOL, /* `value` is a SymbolId */
    COURSE_MARK,   /* reads no input; `value` is a ConflictMark */
    COURSE_CHOICE, /* any one of its parts, of which the blank ones come first */
    COURSE_LOOP    /* a body, once or more, with a separator in between */
} CourseKind;

enum { LOOP_BODY, LOOP_SEPARATOR };

typedef struct {
    CourseKind kind;
    int value;
    int count;
    CourseId parts[];
} Course;

typedef struct {
    Interner all;
} Courses;

/* Valid until courses_free. */
static inline const Course *course_at(const Courses *courses, CourseId id) {
    return courses->all.keys.items[id].bytes;
}

static inline const Course *course_part(const Courses *courses, const Course *course, int index) {
    return course_at(courses, course->parts[index]);
}

/* A symbol or a mark. */
CourseId course_leaf(Courses *courses, CourseKind kind, int value);
CourseId course_row(Courses *courses, const CourseId *elements, int count);

/* The rest take and return rows. */

/* Without so many elements at its start and at its end. */
CourseId course_trim(Courses *courses, CourseId row, int start, int end);
CourseId course_join(Courses *courses, CourseId first, CourseId second);
CourseId course_choice(Courses *courses, const CourseId *rows, int count);
CourseId course_loop(Courses *courses, CourseId body, CourseId separator);

/* Whether it holds marks at most. */
bool course_is_blank(const Courses *courses, CourseId row);

/* How many elements the two have in common at their starts, or at their ends. */
int course_overlap(const Courses *courses, CourseId one, CourseId other, bool at_end);

/* The first of each, in order. The caller frees the vector. */
IntVector courses_distinct(const CourseId *ids, int count);
void courses_free(Courses *courses);

#endif
