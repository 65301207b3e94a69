#ifndef LANETRACE_RAILROAD_FACTOR_H
#define LANETRACE_RAILROAD_FACTOR_H

#include "core/railroad/course.h"

/* A row for any one of the rows, in which what they share stands once: `a b c | a c` is `a b? c`.
 * There must be at least one. */
CourseId course_factor(Courses *courses, const IntVector *rows);

#endif
