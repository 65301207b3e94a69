/* The recursion is as deep as the course, which factoring bounds. */
#include "render/railroad/layout.h"

#include "core/railroad/marks.h"

#include <limits.h>

enum { BRACKETS_ROOM = 112, FEWEST_IN_GRID = 13, FEWEST_IN_TWO_GRIDS = 60 };

static Figure lay_row(const Layout *layout, const Course *course, int room, bool is_backward);

Shape shape_of_symbol(const Text *label, SymbolId symbol) {
    int columns = 0;
    for (int i = 0; i < label->lines.count; i++)
        columns = int_max(columns, label->lines.items[i].width);
    return (Shape){SHAPE_SYMBOL, .point_count = 1, .width = columns * COLUMN_WIDTH + 2 * PADDING,
                   .height = label->lines.count * LINE_HEIGHT + PADDING, .value = symbol};
}

Shape shape_of_mark(int mark) {
    static const int extra_columns[MOVE_COUNT] = {2, 1, 3};
    const int columns = number_width(mark_cause(mark) + 1) + extra_columns[mark_move(mark)];
    return (Shape){SHAPE_MARK, .point_count = 1, .width = columns * COLUMN_WIDTH,
                   .height = MARK_HEIGHT, .value = mark};
}

static Shape shape_of_leaf(const Layout *layout, const Course *leaf) {
    return leaf->kind == COURSE_MARK ? shape_of_mark(leaf->value)
                                     : shape_of_symbol(&layout->labels[leaf->value], leaf->value);
}

/* The width of a way that is one symbol; else 0. */
static int cell_width(const Layout *layout, const Course *way) {
    const Course *first = way->count == 1 ? course_part(layout->courses, way, 0) : NULL;
    return first && first->kind == COURSE_SYMBOL ? shape_of_leaf(layout, first).width : 0;
}

/* Among very many keywords, a few long ones would make every column wide. Returns the width above
 * which they get a grid of their own. */
static int narrow_limit(const Layout *layout, const Course *choice, int room) {
    IntVector widths = {0};
    for (int i = 0; i < choice->count; i++) {
        const int width = cell_width(layout, course_part(layout->courses, choice, i));
        if (width > 0)
            VECTOR_PUSH(&widths, width);
    }
    int limit = INT_MAX;
    if (widths.count >= FEWEST_IN_TWO_GRIDS) {
        ints_sort(widths.items, widths.count);
        const int usual = widths.items[widths.count - widths.count / 6];
        limit = room / int_max(room / (usual + 2 * BEND), 1) - 2 * BEND;
    }
    VECTOR_FREE(&widths);
    return limit;
}

/* The way round an option goes above it, so that the words of a rule stay in one line. Many ways of
 * one symbol go last, into grids. */
static Figure lay_choice(const Layout *layout, const Course *choice, int room, bool is_backward) {
    enum { PLAIN, NARROW, WIDE, GROUP_COUNT };
    Figure *ways = NEW(Figure, choice->count);
    const int inner = room - 2 * BEND, limit = narrow_limit(layout, choice, inner);
    int *groups = NEW(int, choice->count), sizes[GROUP_COUNT] = {0}, count = 0;
    for (int i = 0; i < choice->count; i++) {
        const int width = cell_width(layout, course_part(layout->courses, choice, i));
        groups[i] = width == 0 ? PLAIN : width <= limit ? NARROW : WIDE;
        sizes[groups[i]]++;
    }
    for (int group = PLAIN; group < GROUP_COUNT; group++) {
        const int first = count;
        for (int i = 0; i < choice->count; i++)
            if ((sizes[groups[i]] >= FEWEST_IN_GRID ? groups[i] : PLAIN) == group)
                ways[count++] =
                    lay_row(layout, course_part(layout->courses, choice, i), inner, is_backward);
        if (group != PLAIN && count > first) {
            ways[first] = figure_of_grid(layout->shapes, ways + first, count - first, inner);
            count = first + 1;
        }
    }
    const Figure whole = count == 1
                             ? ways[0]
                             : figure_of_stack(layout->shapes, ways, count,
                                               course_is_blank(layout->courses, choice->parts[0]));
    free(groups);
    free(ways);
    return whole;
}

static Figure lay_loop(const Layout *layout, const Course *loop, int room) {
    const Figure body =
        lay_row(layout, course_part(layout->courses, loop, LOOP_BODY), room - 2 * BEND, false);
    const Figure back =
        lay_row(layout, course_part(layout->courses, loop, LOOP_SEPARATOR), INT_MAX, true);
    return figure_of_loop(layout->shapes, &body, &back);
}

/* The room for each choice or loop of a row. A single one makes do with what small boxes beside it
 * leave, since a line that holds only a bracket looks torn off. */
static int room_for_parts(const Layout *layout, const Course *row, int room) {
    int compounds = 0, beside = 0;
    for (int i = 0; i < row->count; i++) {
        const Course *part = course_part(layout->courses, row, i);
        if (part->count > 0)
            compounds++;
        else
            beside += shape_of_leaf(layout, part).width + SPACE;
    }
    return compounds == 1 && beside <= BRACKETS_ROOM ? room - beside : room - 2 * BEND - GAP;
}

static Figure lay_row(const Layout *layout, const Course *course, int room, bool is_backward) {
    const int first = layout->shapes->count;
    Figure *parts = NEW(Figure, course->count);
    const int count = course->count, inner = room_for_parts(layout, course, room);
    for (int i = 0; i < count; i++) {
        const Course *part = course_part(layout->courses, course, is_backward ? count - 1 - i : i);
        parts[i] = part->kind == COURSE_CHOICE ? lay_choice(layout, part, inner, is_backward)
                   : part->kind == COURSE_LOOP
                       ? lay_loop(layout, part, inner)
                       : figure_of_shape(layout->shapes, shape_of_leaf(layout, part), is_backward);
    }
    const Figure row = figure_of_row(layout->shapes, first, parts, count, room);
    free(parts);
    return row;
}

Figure layout_row(const Layout *layout, CourseId row, int room) {
    return lay_row(layout, course_at(layout->courses, row), room, false);
}
