/* Each part is laid out at the origin, and then moved by the part that holds it. The recursion is
 * as deep as the course, which factoring bounds. */
#include "render/railroad/layout.h"

#include "core/railroad/marks.h"

#include <limits.h>

enum { BEND = 2 * RADIUS, GAP = 8, SPACE = 12, PADDING = 8, ARROW_ROOM = 24 };
enum { FEWEST_IN_GRID = 13, FEWEST_IN_COLUMN = 4 };

static Figure lay_row(Layout *layout, const Course *row, int room, bool is_backward);

static void add_rail(Layout *layout, const Point *points, int count) {
    Shape rail = {SHAPE_RAIL, .point_count = count};
    memcpy(rail.points, points, (size_t)count * sizeof *points);
    VECTOR_PUSH(&layout->shapes, rail);
}

#define RAIL(layout, ...)                                                                          \
    add_rail(layout, (Point[]){__VA_ARGS__}, COUNT_OF(((Point[]){__VA_ARGS__})))

static void add_line(Layout *layout, int from, int to, int y) {
    if (from != to)
        RAIL(layout, {from, y}, {to, y});
}

/* Only rails that run from right to left have one. */
static void add_arrow(Layout *layout, int x, int y) {
    VECTOR_PUSH(&layout->shapes, (Shape){SHAPE_ARROW, {{x, y}}, .point_count = 1});
}

static Figure start_figure(const Layout *layout) {
    return (Figure){.first = layout->shapes.count};
}

static Figure finish(const Layout *layout, Figure figure) {
    figure.end = layout->shapes.count;
    return figure;
}

/* Moves the part, and makes the whole high enough for it. */
static void place(Layout *layout, Figure *whole, const Figure *part, int x, int y) {
    for (int i = part->first; i < part->end; i++) {
        Shape *shape = &layout->shapes.items[i];
        for (int j = 0; j < shape->point_count; j++)
            shape->points[j] = (Point){shape->points[j].x + x, shape->points[j].y + y};
    }
    whole->up = int_max(whole->up, part->up - y);
    whole->down = int_max(whole->down, part->down + y);
}

/* How far below one figure's entry the next can be entered. */
static int step_down(const Figure *upper, const Figure *lower) {
    return int_max(upper->down + GAP + lower->up, upper->drop + BEND);
}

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

static Figure lay_leaf(Layout *layout, const Course *leaf, bool is_backward) {
    Shape shape = shape_of_leaf(layout, leaf);
    const Figure figure = {layout->shapes.count, .width = shape.width, .up = shape.height / 2,
                           .down = shape.height / 2};
    shape.is_backward = is_backward;
    VECTOR_PUSH(&layout->shapes, shape);
    return finish(layout, figure);
}

static int widest(const Figure *figures, int count) {
    int width = 0;
    for (int i = 0; i < count; i++)
        width = int_max(width, figures[i].width);
    return width;
}

static int grid_width(const Figure *cells, int count, int rows) {
    int width = 0;
    for (int i = 0; i < count; i += rows)
        width += widest(cells + i, int_min(rows, count - i)) + 2 * BEND;
    return width;
}

/* Columns that hang from one rail above, and all lead down to one below. */
static Figure lay_grid(Layout *layout, const Figure *cells, int count, int room) {
    int columns = int_max(int_min(count / FEWEST_IN_COLUMN, room / (2 * BEND)), 1);
    while (columns > 1 && grid_width(cells, count, (count + columns - 1) / columns) > room)
        columns--;
    const int rows = (count + columns - 1) / columns;
    Figure grid = {cells[0].first, .width = grid_width(cells, count, rows)};
    int *ys = NEW(int, count);
    for (int i = 0; i < count; i++) {
        ys[i] = i % rows ? ys[i - 1] + step_down(&cells[i - 1], &cells[i])
                         : step_down(&(Figure){0}, &cells[i]);
        grid.drop = int_max(grid.drop, ys[i] + step_down(&cells[i], &(Figure){0}));
    }
    for (int i = 0, left = 0, right = 0; i < count; i++) {
        if (i % rows == 0) {
            left = right;
            right += widest(cells + i, int_min(rows, count - i)) + 2 * BEND;
        }
        const int y = ys[i], in = left + RADIUS, out = right - RADIUS;
        place(layout, &grid, &cells[i], left + BEND, y);
        RAIL(layout, {0, 0}, {in, 0}, {in, y}, {left + BEND, y});
        RAIL(layout, {left + BEND + cells[i].width, y}, {out, y}, {out, grid.drop},
             {grid.width, grid.drop});
    }
    free(ys);
    grid.down = grid.drop;
    return finish(layout, grid);
}

/* One below the other. The rail runs straight through the one at `straight`. */
static Figure lay_stack(Layout *layout, Figure stack, const Figure *ways, int count, int straight) {
    stack.width = widest(ways, count) + 2 * BEND;
    stack.drop = ways[straight].drop;
    const int out = stack.width - RADIUS;
    for (int i = 0, y = straight ? -step_down(&ways[0], &ways[1]) : 0; i < count; i++) {
        const Point end = {BEND + ways[i].width, y + ways[i].drop};
        place(layout, &stack, &ways[i], BEND, y);
        if (i == straight) {
            add_line(layout, 0, BEND, 0);
            add_line(layout, end.x, stack.width, end.y);
        } else {
            RAIL(layout, {0, 0}, {RADIUS, 0}, {RADIUS, y}, {BEND, y});
            RAIL(layout, end, {out, end.y}, {out, stack.drop}, {stack.width, stack.drop});
        }
        if (i + 1 < count)
            y += step_down(&ways[i], &ways[i + 1]);
    }
    return finish(layout, stack);
}

static bool is_one_symbol(const Courses *courses, const Course *row) {
    return row->count == 1 && course_part(courses, row, 0)->kind == COURSE_SYMBOL;
}

/* The way round an option goes above it, so that the words of a rule stay in one line. Many ways of
 * one symbol go into a grid, which is the last way. */
static Figure lay_choice(Layout *layout, const Course *choice, int room, bool is_backward) {
    const Courses *courses = layout->courses;
    Figure whole = start_figure(layout), *ways = NEW(Figure, choice->count);
    int singles = 0, count = 0;
    for (int i = 0; i < choice->count; i++)
        singles += is_one_symbol(courses, course_part(courses, choice, i));
    const bool has_grid = singles >= FEWEST_IN_GRID;
    for (int pass = 0; pass < 2; pass++)
        for (int i = 0; i < choice->count; i++) {
            const Course *way = course_part(courses, choice, i);
            if ((has_grid && is_one_symbol(courses, way)) == (pass == 1))
                ways[count++] = lay_row(layout, way, room - 2 * BEND, is_backward);
        }
    if (has_grid) {
        count -= singles;
        ways[count] = lay_grid(layout, ways + count, singles, count ? room - 2 * BEND : room);
        count++;
    }
    whole = count == 1
                ? ways[0]
                : lay_stack(layout, whole, ways, count, course_is_blank(courses, choice->parts[0]));
    free(ways);
    return whole;
}

static Figure lay_loop(Layout *layout, const Course *course, int room) {
    Figure loop = start_figure(layout);
    const Figure body =
        lay_row(layout, course_part(layout->courses, course, LOOP_BODY), room - 2 * BEND, false);
    const Figure back =
        lay_row(layout, course_part(layout->courses, course, LOOP_SEPARATOR), INT_MAX, true);
    loop.width = int_max(body.width, back.width + ARROW_ROOM) + 2 * BEND;
    loop.drop = body.drop;
    const int body_x = (loop.width - body.width) / 2, out = loop.width - RADIUS;
    const int back_x = (loop.width - back.width) / 2, y = step_down(&body, &back);
    place(layout, &loop, &body, body_x, 0);
    place(layout, &loop, &back, back_x, y);
    add_line(layout, 0, body_x, 0);
    add_line(layout, body_x + body.width, loop.width, loop.drop);
    RAIL(layout, {out - RADIUS, loop.drop}, {out, loop.drop}, {out, y}, {back_x + back.width, y});
    RAIL(layout, {back_x, y}, {RADIUS, y}, {RADIUS, 0}, {BEND, 0});
    add_arrow(layout, back.width ? back_x + back.width + GAP / 2 : back_x - GAP / 2, y);
    return finish(layout, loop);
}

/* How many of the parts fit in one line; at least one. */
static int count_fitting(const Figure *parts, int count, int room) {
    int fitting = 1;
    for (int width = parts[0].width; fitting < count; fitting++) {
        width += SPACE + parts[fitting].width;
        if (width > room)
            break;
    }
    return fitting;
}

/* Puts the parts in one line from that point, and returns where it ends. */
static Point place_line(Layout *layout, Figure *row, const Figure *parts, int count, Point at) {
    for (int i = 0; i < count; i++) {
        if (i > 0) {
            add_line(layout, at.x, at.x + SPACE, at.y);
            at.x += SPACE;
        }
        place(layout, row, &parts[i], at.x, at.y);
        at = (Point){at.x + parts[i].width, at.y + parts[i].drop};
    }
    return at;
}

/* At the end of each line the rail turns, and runs back under it. */
static Point place_lines(Layout *layout, Figure *row, const Figure *parts, int count, int room) {
    Point end = {0};
    add_line(layout, 0, BEND, 0);
    for (int first = 0, fitting; first < count; first += fitting) {
        fitting = count_fitting(parts + first, count - first, room - 2 * BEND);
        int y = 0;
        if (first > 0) {
            const int back = int_max(row->down + SPACE, end.y + BEND), out = end.x + BEND;
            y = back + BEND;
            for (int i = first; i < first + fitting; i++)
                y = int_max(y, back + SPACE + parts[i].up);
            RAIL(layout, end, {out, end.y}, {out, back}, {RADIUS, back}, {RADIUS, y}, {BEND, y});
            add_arrow(layout, out / 2, back);
            row->width = int_max(row->width, out + GAP);
        }
        end = place_line(layout, row, parts + first, fitting, (Point){BEND, y});
    }
    return end;
}

/* The room for each choice or loop of a row. A single one makes do with what a few boxes beside it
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
    return compounds == 1 && beside <= room / 4 ? room - beside : room - 2 * BEND - GAP;
}

static Figure lay_row(Layout *layout, const Course *course, int room, bool is_backward) {
    Figure row = start_figure(layout), *parts = NEW(Figure, course->count);
    const int count = course->count, inner = room_for_parts(layout, course, room);
    for (int i = 0; i < count; i++) {
        const Course *part = course_part(layout->courses, course, is_backward ? count - 1 - i : i);
        parts[i] = part->kind == COURSE_CHOICE ? lay_choice(layout, part, inner, is_backward)
                   : part->kind == COURSE_LOOP ? lay_loop(layout, part, inner)
                                               : lay_leaf(layout, part, is_backward);
    }
    const Point end = count == 0 || count_fitting(parts, count, room) == count
                          ? place_line(layout, &row, parts, count, (Point){0})
                          : place_lines(layout, &row, parts, count, room - GAP);
    row.width = int_max(row.width, end.x);
    row.drop = end.y;
    add_line(layout, end.x, row.width, end.y);
    free(parts);
    return finish(layout, row);
}

Figure layout_row(Layout *layout, CourseId row, int room) {
    return lay_row(layout, course_at(layout->courses, row), room, false);
}
