#include "render/canvas/placement.h"

#include <limits.h>
#include <math.h>
#include <string.h>

/* A row is an inch to libgvc. Free rows between the nodes leave a way for edges. */
enum { FREE_ROWS = 2, FRAME_ROWS = 2 };

static int rows_of(const PictureNode *node, Shape shape) {
    return shape == SHAPE_BOX ? int_max(node->items.lines.count, 1) + FRAME_ROWS : 1;
}

/* libgvc gets odd heights, which puts every centre in the middle of a row. The comment keeps two
 * heights that round alike apart. A copy stands in the rank of its original. */
void placement_request(const Picture *picture, Shape shape, Buffer *dot) {
    buffer_printf(dot,
                  "digraph {\nrankdir=LR nodesep=%d splines=none\n"
                  "node [shape=box fixedsize=true width=1 label=\"\"]\n",
                  FREE_ROWS);
    for (int i = 0; i < picture->nodes.count; i++) {
        int rows = rows_of(&picture->nodes.items[i], shape);
        buffer_printf(dot, "%d [height=%d comment=%d]\n", i, rows | 1, rows);
    }
    for (int i = 0; i < picture->edges.count; i++)
        buffer_printf(dot, "%d -> %d\n", picture->edges.items[i].from, picture->edges.items[i].to);
    for (int i = 0; i < picture->nodes.count; i++) {
        NodeKey key = picture->nodes.items[i].key;
        int original = picture_find(picture, (NodeKey){NODE_STATE, key.id, 0});
        if (key.kind == NODE_STATE && key.ordinal > 0 && original >= 0)
            buffer_printf(dot, "{rank=same %d %d}\n", original, i);
    }
    buffer_string(dot, "}\n");
}

/* Reads the start of "node NAME X Y ...". The seat's rank is its x for now. */
static bool read_node(const char *numbers, const Picture *picture, Shape shape, Seat *seats) {
    char *next;
    long node = strtol(numbers, &next, 10);
    double x = strtod(next, &next), y = strtod(next, &next);
    if (node < 0 || node >= picture->nodes.count)
        return false;
    int rows = rows_of(&picture->nodes.items[node], shape);
    int port = (int)lround(y + 0.25);
    if (shape == SHAPE_LINE) /* lines of different ranks then share rows */
        port -= port % (FREE_ROWS + 1);
    seats[node] = (Seat){(int)lround(2 * x), -port - (rows - 1) / 2, rows};
    return true;
}

/* Whether a node can slide up or down without passing or touching another. */
static bool can_slide(const Seat *seats, int count, int node, int rows) {
    int top = seats[node].top + int_min(rows, 0);
    int end = seats[node].top + seats[node].height + int_max(rows, 0);
    for (int i = 0; i < count; i++)
        if (i != node && seats[i].rank == seats[node].rank && seats[i].top <= end &&
            seats[i].top + seats[i].height >= top)
            return false;
    return true;
}

/* libgvc centres a node between its neighbours, which in characters costs a bend on every edge.
 * Level with the nearest one, a line is straight and the rows between them can go. */
static void level(const Picture *picture, Seat *seats, int node) {
    int nearest[2] = {INT_MAX, INT_MAX}; /* the rows to a predecessor, and to a successor */
    for (int i = 0; i < picture->edges.count; i++) {
        PictureEdge edge = picture->edges.items[i];
        if ((edge.from != node && edge.to != node) || seats[edge.from].rank >= seats[edge.to].rank)
            continue;
        int rows = seat_port(seats[edge.from + edge.to - node]) - seat_port(seats[node]);
        if (abs(rows) < abs(nearest[edge.from == node]))
            nearest[edge.from == node] = rows;
    }
    for (int side = 0; side < 2; side++) {
        if (nearest[side] != INT_MAX &&
            can_slide(seats, picture->nodes.count, node, nearest[side])) {
            seats[node].top += nearest[side];
            return;
        }
    }
}

/* Numbers the distinct places along x, and returns how many there are. */
static int number_ranks(Seat *seats, int count) {
    int *places = NEW(int, count), distinct = 0;
    for (int i = 0; i < count; i++)
        places[i] = seats[i].rank;
    ints_sort(places, count);
    for (int i = 0; i < count; i++)
        if (distinct == 0 || places[i] != places[distinct - 1])
            places[distinct++] = places[i];
    for (int i = 0; i < count; i++)
        seats[i].rank = ints_find(places, distinct, seats[i].rank);
    free(places);
    return distinct;
}

static void tidy(const Picture *picture, Seat *seats) {
    int count = picture->nodes.count, ranks = number_ranks(seats, count), top = INT_MAX;
    for (int rank = 0; rank < ranks; rank++)
        for (int i = 0; i < count; i++)
            if (seats[i].rank == rank)
                level(picture, seats, i);
    for (int i = 0; i < count; i++)
        top = int_min(top, seats[i].top);
    for (int i = 0; i < count; i++)
        seats[i].top -= top;
}

bool placement_read(const char **plain, const Picture *picture, Shape shape, Seat *seats) {
    int seated = 0;
    for (bool ended = false; **plain && !ended;) {
        const char *line = *plain;
        ended = strncmp(line, "stop", 4) == 0;
        if (strncmp(line, "node ", 5) == 0)
            seated += read_node(line + 5, picture, shape, seats);
        *plain += strcspn(line, "\n");
        *plain += **plain == '\n';
    }
    if (seated == picture->nodes.count)
        tidy(picture, seats);
    return seated == picture->nodes.count;
}
