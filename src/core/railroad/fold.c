/* Lists rest on Arden's rule: the least solution of `A = A t | b` is `b t*`, and that of
 * `A = t A | b` is `t* b`. It holds even where t and b mention A. Then `x (s x)*` and `(x s)* x`
 * are both a loop of x with the separator s.
 *
 * Marks count as symbols, so they keep their places exactly, with one exception. Those after the A
 * of `t A` go to the end of the list, which is where the parser makes all of those reductions. */
#include "core/railroad/fold.h"

#include "core/grammar/token_names.h"
#include "core/railroad/factor.h"

enum { LONGEST_SEPARATOR = 4, MOST_SEPARATORS = 8, MOST_EXTRA_BASES = 2 };

typedef struct {
    Courses *courses;
    const Grammar *grammar;
    CourseId self;
    bool is_right;   /* the side of the recursion */
    IntVector bases; /* the rows without that recursion */
    IntVector steps; /* the others, less the recursion */
    IntVector last_marks;
} List;

static void add_marks(Courses *courses, IntVector *elements, const IntVector *marks) {
    for (int i = 0; i < marks->count; i++)
        VECTOR_PUSH(elements, course_leaf(courses, COURSE_MARK, marks->items[i]));
}

static CourseId row_of_rule(Courses *courses, const Grammar *grammar, const IntVector *marks,
                            const Rule *rule) {
    IntVector elements = {0};
    for (int i = 0; i < rule->length; i++) {
        const Symbol *symbol = &grammar->symbols[rule->rhs[i]];
        add_marks(courses, &elements, &marks[rule->first_item + i]);
        if (symbol->is_midrule)
            add_marks(courses, &elements, &marks[rule_last_item(grammar, symbol->rules[0])]);
        else
            VECTOR_PUSH(&elements, course_leaf(courses, COURSE_SYMBOL, rule->rhs[i]));
    }
    add_marks(courses, &elements, &marks[rule->first_item + rule->length]);
    const CourseId row = course_row(courses, elements.items, elements.count);
    VECTOR_FREE(&elements);
    return row;
}

/* The position of the last element that is no mark, or -1. */
static int last_unmarked(const Courses *courses, const Course *row) {
    int last = row->count - 1;
    while (last >= 0 && course_part(courses, row, last)->kind == COURSE_MARK)
        last--;
    return last;
}

static int position_in(const Course *row, int start, CourseId element) {
    for (int i = start; i < row->count; i++)
        if (row->parts[i] == element)
            return i;
    return -1;
}

/* Sorts the rows into bases and steps, and returns whether they make a list. Operators and nested
 * statements do not: a loop would have their language, but hide what they mean. */
static bool split_rows(List *list, const IntVector *rows) {
    Courses *courses = list->courses;
    for (int i = 0; i < rows->count; i++)
        list->is_right &= position_in(course_at(courses, rows->items[i]), 0, list->self) != 0;
    for (int i = 0; i < rows->count; i++) {
        const CourseId id = rows->items[i];
        const Course *row = course_at(courses, id);
        const int first_use = position_in(row, 0, list->self), last = last_unmarked(courses, row);
        if (list->is_right && first_use >= 0 && first_use != last)
            return false;
        if (last >= 0 && row->parts[last] == list->self) {
            const CourseId step = course_trim(courses, id, 0, row->count - last);
            if (!list->is_right || course_is_blank(courses, step))
                return false;
            VECTOR_PUSH(&list->steps, step);
            for (int j = last + 1; j < row->count; j++)
                VECTOR_PUSH(&list->last_marks, row->parts[j]);
        } else if (first_use == 0) {
            VECTOR_PUSH(&list->steps, course_trim(courses, id, 1, 0));
        } else {
            VECTOR_PUSH(&list->bases, id);
        }
    }
    return list->steps.count > 0 &&
           (!list->is_right || list->bases.count <= list->steps.count + MOST_EXTRA_BASES);
}

static bool is_choice_of_leaves(const Courses *courses, const Course *element) {
    bool is_so = element->kind == COURSE_CHOICE && element->count <= MOST_SEPARATORS;
    for (int i = 0; is_so && i < element->count; i++) {
        const Course *way = course_part(courses, element, i);
        is_so = way->count == 0 || (way->count == 1 && course_part(courses, way, 0)->count == 0);
    }
    return is_so;
}

/* A separator is read from right to left, so it may hold just one symbol, or one of a few. */
static bool can_separate(const Courses *courses, CourseId id) {
    const Course *row = course_at(courses, id);
    int symbols = 0;
    for (int i = 0; i < row->count; i++) {
        const Course *element = course_part(courses, row, i);
        if (element->count > 0 && !is_choice_of_leaves(courses, element))
            return false;
        symbols += element->kind != COURSE_MARK;
    }
    return symbols <= 1 && row->count <= LONGEST_SEPARATOR;
}

static bool is_one_literal(const List *list, CourseId id) {
    const Course *row = course_at(list->courses, id), *first = course_part(list->courses, row, 0);
    return row->count == 1 && first->kind == COURSE_SYMBOL &&
           token_is_quoted(&list->grammar->symbols[first->value]);
}

/* Without so many elements on the side where a base and a step would have the list's item. */
static CourseId without_item(const List *list, CourseId row, int length) {
    return course_trim(list->courses, row, list->is_right ? length : 0,
                       list->is_right ? 0 : length);
}

static CourseId add_last_marks(const List *list, CourseId id) {
    for (int i = 0; i < list->last_marks.count; i++) {
        const CourseId *mark = &list->last_marks.items[i];
        const Course *row = course_at(list->courses, id);
        if (position_in(row, last_unmarked(list->courses, row) + 1, *mark) < 0)
            id = course_join(list->courses, id, course_row(list->courses, mark, 1));
    }
    return id;
}

static CourseId fold_list(const List *list) {
    Courses *courses = list->courses;
    const CourseId base = course_factor(courses, &list->bases);
    const CourseId step = course_factor(courses, &list->steps),
                   nothing = course_row(courses, NULL, 0);
    const int shared = course_overlap(courses, base, step, !list->is_right);
    const int others = course_at(courses, step)->count - shared;
    const CourseId item = list->is_right ? course_trim(courses, step, 0, others)
                                         : course_trim(courses, step, others, 0);
    const CourseId separator = without_item(list, step, shared);
    CourseId rest = without_item(list, base, shared), loop;

    /* In `a ';' | A b ';'` the ';' is no item. */
    if (!course_is_blank(courses, item) && can_separate(courses, separator) &&
        (course_is_blank(courses, rest) || !is_one_literal(list, item))) {
        loop = course_loop(courses, item, separator);
    } else {
        loop =
            course_choice(courses, (CourseId[]){nothing, course_loop(courses, step, nothing)}, 2);
        rest = base;
    }
    return list->is_right ? add_last_marks(list, course_join(courses, loop, rest))
                          : course_join(courses, rest, loop);
}

CourseId fold_nonterminal(Courses *courses, const Grammar *grammar, const IntVector *marks,
                          SymbolId nonterminal) {
    const Symbol *symbol = &grammar->symbols[nonterminal];
    IntVector rows = {0};
    for (int i = 0; i < symbol->rule_count; i++)
        VECTOR_PUSH(&rows, row_of_rule(courses, grammar, marks, &grammar->rules[symbol->rules[i]]));
    List list = {courses, grammar, course_leaf(courses, COURSE_SYMBOL, nonterminal),
                 .is_right = true};
    const CourseId row =
        split_rows(&list, &rows) ? fold_list(&list) : course_factor(courses, &rows);
    VECTOR_FREE(&rows);
    VECTOR_FREE(&list.bases);
    VECTOR_FREE(&list.steps);
    VECTOR_FREE(&list.last_marks);
    return row;
}
