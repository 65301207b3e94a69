#include "render/railroad/figure.h"

#include <string.h>

enum { ARROW_ROOM = 24, FEWEST_IN_COLUMN = 4 };

static void add_rail(Shapes *shapes, const Point *points, int count) {
    Shape rail = {SHAPE_RAIL, .point_count = count};
    memcpy(rail.points, points, (size_t)count * sizeof *points);
    VECTOR_PUSH(shapes, rail);
}

#define RAIL(shapes, ...)                                                                          \
    add_rail(shapes, (Point[]){__VA_ARGS__}, COUNT_OF(((Point[]){__VA_ARGS__})))

static void add_line(Shapes *shapes, int from, int to, int y) {
    if (from != to)
        RAIL(shapes, {from, y}, {to, y});
}

/* Only rails that run from right to left have one. */
static void add_arrow(Shapes *shapes, int x, int y) {
    VECTOR_PUSH(shapes, (Shape){SHAPE_ARROW, {{x, y}}, .point_count = 1});
}

static Figure finish(const Shapes *shapes, Figure figure) {
    figure.end = shapes->count;
    return figure;
}

/* Moves the part, and makes the whole high enough for it. */
static void place(Shapes *shapes, Figure *whole, const Figure *part, int x, int y) {
    for (int i = part->first; i < part->end; i++) {
        Shape *shape = &shapes->items[i];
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

Figure figure_of_shape(Shapes *shapes, Shape shape, bool is_backward) {
    const Figure figure = {shapes->count, .width = shape.width, .up = shape.height / 2,
                           .down = shape.height / 2};
    shape.is_backward = is_backward;
    VECTOR_PUSH(shapes, shape);
    return finish(shapes, figure);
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

Figure figure_of_grid(Shapes *shapes, const Figure *cells, int count, int room) {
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
        place(shapes, &grid, &cells[i], left + BEND, y);
        RAIL(shapes, {0, 0}, {in, 0}, {in, y}, {left + BEND, y});
        RAIL(shapes, {left + BEND + cells[i].width, y}, {out, y}, {out, grid.drop},
             {grid.width, grid.drop});
    }
    free(ys);
    grid.down = grid.drop;
    return finish(shapes, grid);
}

Figure figure_of_stack(Shapes *shapes, const Figure *ways, int count, bool first_is_above) {
    const int straight = first_is_above;
    Figure stack = {ways[0].first, .width = widest(ways, count) + 2 * BEND,
                    .drop = ways[straight].drop};
    const int out = stack.width - RADIUS;
    for (int i = 0, y = straight ? -step_down(&ways[0], &ways[1]) : 0; i < count; i++) {
        const Point end = {BEND + ways[i].width, y + ways[i].drop};
        place(shapes, &stack, &ways[i], BEND, y);
        if (i == straight) {
            add_line(shapes, 0, BEND, 0);
            add_line(shapes, end.x, stack.width, end.y);
        } else {
            RAIL(shapes, {0, 0}, {RADIUS, 0}, {RADIUS, y}, {BEND, y});
            RAIL(shapes, end, {out, end.y}, {out, stack.drop}, {stack.width, stack.drop});
        }
        if (i + 1 < count)
            y += step_down(&ways[i], &ways[i + 1]);
    }
    return finish(shapes, stack);
}

Figure figure_of_loop(Shapes *shapes, const Figure *body, const Figure *back) {
    Figure loop = {.first = body->first};
    loop.width = int_max(body->width, back->width + ARROW_ROOM) + 2 * BEND;
    loop.drop = body->drop;
    const int body_x = (loop.width - body->width) / 2, out = loop.width - RADIUS;
    const int back_x = (loop.width - back->width) / 2, y = step_down(body, back);
    place(shapes, &loop, body, body_x, 0);
    place(shapes, &loop, back, back_x, y);
    add_line(shapes, 0, body_x, 0);
    add_line(shapes, body_x + body->width, loop.width, loop.drop);
    RAIL(shapes, {out - RADIUS, loop.drop}, {out, loop.drop}, {out, y}, {back_x + back->width, y});
    RAIL(shapes, {back_x, y}, {RADIUS, y}, {RADIUS, 0}, {BEND, 0});
    add_arrow(shapes, back->width ? back_x + back->width + GAP / 2 : back_x - GAP / 2, y);
    return finish(shapes, loop);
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
static Point place_line(Shapes *shapes, Figure *row, const Figure *parts, int count, Point at) {
    for (int i = 0; i < count; i++) {
        if (i > 0) {
            add_line(shapes, at.x, at.x + SPACE, at.y);
            at.x += SPACE;
        }
        place(shapes, row, &parts[i], at.x, at.y);
        at = (Point){at.x + parts[i].width, at.y + parts[i].drop};
    }
    return at;
}

/* At the end of each line the rail turns, and runs back under it. */
static Point place_lines(Shapes *shapes, Figure *row, const Figure *parts, int count, int room) {
    Point end = {0};
    add_line(shapes, 0, BEND, 0);
    for (int first = 0, fitting; first < count; first += fitting) {
        fitting = count_fitting(parts + first, count - first, room - 2 * BEND);
        int y = 0;
        if (first > 0) {
            const int back = int_max(row->down + SPACE, end.y + BEND), out = end.x + BEND;
            y = back + BEND;
            for (int i = first; i < first + fitting; i++)
                y = int_max(y, back + SPACE + parts[i].up);
            RAIL(shapes, end, {out, end.y}, {out, back}, {RADIUS, back}, {RADIUS, y}, {BEND, y});
            add_arrow(shapes, out / 2, back);
            row->width = int_max(row->width, out + GAP);
        }
        end = place_line(shapes, row, parts + first, fitting, (Point){BEND, y});
    }
    return end;
}

Figure figure_of_row(Shapes *shapes, int first, const Figure *parts, int count, int room) {
    Figure row = {.first = first};
    const Point end = count == 0 || count_fitting(parts, count, room) == count
                          ? place_line(shapes, &row, parts, count, (Point){0})
                          : place_lines(shapes, &row, parts, count, room - GAP);
    row.width = int_max(row.width, end.x);
    row.drop = end.y;
    add_line(shapes, end.x, row.width, end.y);
    return finish(shapes, row);
}
