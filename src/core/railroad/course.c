#include "core/railroad/course.h"

#include <assert.h>
#include <string.h>

static CourseId make(Courses *courses, CourseKind kind, int value, const CourseId *parts,
                     int count) {
    const size_t size = sizeof(Course) + (size_t)count * sizeof(CourseId);
    Course *course = memory_zeroed(1, size);
    *course = (Course){kind, value, count};
    if (count > 0)
        memcpy(course->parts, parts, (size_t)count * sizeof(CourseId));
    const CourseId id = interner_add(&courses->all, course, size, NULL);
    free(course);
    return id;
}

CourseId course_leaf(Courses *courses, CourseKind kind, int value) {
    return make(courses, kind, value, NULL, 0);
}

CourseId course_row(Courses *courses, const CourseId *elements, int count) {
    return make(courses, COURSE_ROW, 0, elements, count);
}

static CourseId row_of_one(Courses *courses, CourseKind kind, const CourseId *rows, int count) {
    const CourseId element = make(courses, kind, 0, rows, count);
    return course_row(courses, &element, 1);
}

CourseId course_trim(Courses *courses, CourseId row, int start, int end) {
    const Course *course = course_at(courses, row);
    assert(course->kind == COURSE_ROW && start + end <= course->count);
    return course_row(courses, course->parts + start, course->count - start - end);
}

static void append_parts(IntVector *parts, const Course *course) {
    for (int i = 0; i < course->count; i++)
        VECTOR_PUSH(parts, course->parts[i]);
}

CourseId course_join(Courses *courses, CourseId first, CourseId second) {
    IntVector elements = {0};
    append_parts(&elements, course_at(courses, first));
    append_parts(&elements, course_at(courses, second));
    const CourseId row = course_row(courses, elements.items, elements.count);
    VECTOR_FREE(&elements);
    return row;
}

CourseId course_choice(Courses *courses, const CourseId *rows, int count) {
    IntVector flat = {0}, sorted = {0};
    for (int i = 0; i < count; i++) {
        const Course *row = course_at(courses, rows[i]);
        if (row->count == 1 && course_part(courses, row, 0)->kind == COURSE_CHOICE)
            append_parts(&flat, course_part(courses, row, 0));
        else
            VECTOR_PUSH(&flat, rows[i]);
    }
    for (int pass = 0; pass < 2; pass++)
        for (int i = 0; i < flat.count; i++)
            if (course_is_blank(courses, flat.items[i]) == (pass == 0))
                VECTOR_PUSH(&sorted, flat.items[i]);
    IntVector ways = courses_distinct(sorted.items, sorted.count);
    assert(ways.count > 0);
    const CourseId row = ways.count == 1
                             ? ways.items[0]
                             : row_of_one(courses, COURSE_CHOICE, ways.items, ways.count);
    VECTOR_FREE(&flat);
    VECTOR_FREE(&sorted);
    VECTOR_FREE(&ways);
    return row;
}

CourseId course_loop(Courses *courses, CourseId body, CourseId separator) {
    return row_of_one(courses, COURSE_LOOP, (CourseId[]){body, separator}, 2);
}

bool course_is_blank(const Courses *courses, CourseId row) {
    const Course *course = course_at(courses, row);
    for (int i = 0; i < course->count; i++)
        if (course_part(courses, course, i)->kind != COURSE_MARK)
            return false;
    return true;
}

int course_overlap(const Courses *courses, CourseId one, CourseId other, bool at_end) {
    const Course *a = course_at(courses, one), *b = course_at(courses, other);
    int count = 0;
    while (count < a->count && count < b->count &&
           (at_end ? a->parts[a->count - 1 - count] == b->parts[b->count - 1 - count]
                   : a->parts[count] == b->parts[count]))
        count++;
    return count;
}

IntVector courses_distinct(const CourseId *ids, int count) {
    Interner seen = {0};
    IntVector distinct = {0};
    for (int i = 0; i < count; i++)
        if (interner_add(&seen, &ids[i], sizeof ids[i], NULL) == distinct.count)
            VECTOR_PUSH(&distinct, ids[i]);
    interner_free(&seen);
    return distinct;
}

void courses_free(Courses *courses) {
    interner_free(&courses->all);
}
