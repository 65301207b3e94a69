/* The only law used is that `p x s | p y s` is `p (x | y) s`. So any grouping of the rows keeps the
 * language, and the groups are chosen for the reader. Marks are compared like symbols, so none
 * comes to lie on a way that did not have it. */
#include "core/railroad/factor.h"

#include <assert.h>

/* Deeper choices would be harder to read than the repetition. This also bounds the recursion, here
 * and in whatever walks a course. */
enum { MOST_DEPTH = 5 };
enum { LONGEST_OPTIONAL_START = 4, ALONE = -1 };

static CourseId factor(Courses *courses, const IntVector *rows, int depth);

/* Replaces the rows that have the same key by one, in the place of the first. */
static void merge(Courses *courses, IntVector *rows, const int *keys, int depth) {
    Interner seen = {0};
    IntVector *groups = NEW(IntVector, rows->count);
    for (int i = 0; i < rows->count; i++) {
        const int key = keys[i] == ALONE ? ALONE - i : keys[i];
        IntVector *group = &groups[interner_add(&seen, &key, sizeof key, NULL)];
        VECTOR_PUSH(group, rows->items[i]);
    }
    rows->count = seen.keys.count;
    for (int i = 0; i < rows->count; i++) {
        rows->items[i] = factor(courses, &groups[i], depth + 1);
        VECTOR_FREE(&groups[i]);
    }
    free(groups);
    interner_free(&seen);
}

/* Numbers the rows. Were two the same, the later numbers would be too low, which can only make for
 * poorer groups. */
static Interner places_of(const IntVector *rows) {
    Interner places = {0};
    for (int i = 0; i < rows->count; i++)
        interner_add(&places, &rows->items[i], sizeof(CourseId), NULL);
    return places;
}

static int place_of(const Interner *places, CourseId row) {
    return interner_find(places, &row, sizeof row);
}

static void key_by_start(const Courses *courses, const IntVector *rows, int *keys) {
    for (int i = 0; i < rows->count; i++) {
        const Course *row = course_at(courses, rows->items[i]);
        keys[i] = row->count > 0 ? row->parts[0] : ALONE;
    }
}

/* In `a b? | b | %empty`, the last two are the choice that ends the first. Once they are one row,
 * the `a` is an optional start. */
static void key_by_choice(const Courses *courses, const IntVector *rows, int *keys) {
    Interner places = places_of(rows);
    for (int i = 0; i < rows->count; i++)
        keys[i] = ALONE;
    for (int i = 0; i < rows->count; i++) {
        const Course *row = course_at(courses, rows->items[i]);
        const Course *last = row->count > 1 ? course_part(courses, row, row->count - 1) : NULL;
        bool has_all = last && last->kind == COURSE_CHOICE;
        for (int j = 0; has_all && j < last->count; j++)
            has_all = place_of(&places, last->parts[j]) >= 0;
        for (int j = 0; has_all && j < last->count; j++)
            keys[place_of(&places, last->parts[j])] = row->parts[row->count - 1];
    }
    interner_free(&places);
}

/* Rows go together if they differ only in their first element, or if one is the other with an
 * optional start. To share any last symbol, such as a closing bracket, would tear phrases apart. */
static void key_by_end(Courses *courses, const IntVector *rows, int *keys) {
    Interner places = places_of(rows);
    for (int i = 0; i < rows->count; i++)
        keys[i] = course_at(courses, rows->items[i])->count > 1
                      ? course_trim(courses, rows->items[i], 1, 0)
                      : ALONE;
    for (int i = 0; i < rows->count; i++) {
        const int length = course_at(courses, rows->items[i])->count;
        for (int start = int_min(length - 1, LONGEST_OPTIONAL_START); start > 0; start--) {
            const CourseId end = course_trim(courses, rows->items[i], start, 0);
            const int other = place_of(&places, end);
            if (other >= 0) {
                keys[i] = keys[other] = end;
                break;
            }
        }
    }
    interner_free(&places);
}

/* Takes what all rows have at one end out of them, and returns it. */
static CourseId take_common(Courses *courses, IntVector *rows, bool at_end) {
    const CourseId first = rows->items[0];
    const int length = course_at(courses, first)->count;
    int count = length;
    for (int i = 1; i < rows->count; i++)
        count = int_min(count, course_overlap(courses, first, rows->items[i], at_end));
    for (int i = 0; i < rows->count; i++)
        rows->items[i] =
            course_trim(courses, rows->items[i], at_end ? 0 : count, at_end ? count : 0);
    return course_trim(courses, first, at_end ? length - count : 0, at_end ? 0 : length - count);
}

static CourseId factor(Courses *courses, const IntVector *rows, int depth) {
    assert(rows->count > 0);
    if (rows->count == 1)
        return rows->items[0];
    IntVector ways = courses_distinct(rows->items, rows->count);
    const CourseId start = take_common(courses, &ways, false),
                   end = take_common(courses, &ways, true);
    if (depth < MOST_DEPTH) {
        int *keys = NEW(int, ways.count);
        key_by_start(courses, &ways, keys);
        merge(courses, &ways, keys, depth);
        key_by_choice(courses, &ways, keys);
        merge(courses, &ways, keys, depth);
        key_by_end(courses, &ways, keys);
        merge(courses, &ways, keys, depth);
        free(keys);
    }
    const CourseId middle = course_choice(courses, ways.items, ways.count);
    VECTOR_FREE(&ways);
    return course_join(courses, course_join(courses, start, middle), end);
}

CourseId course_factor(Courses *courses, const IntVector *rows) {
    return factor(courses, rows, 0);
}
