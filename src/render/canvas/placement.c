#include "render/canvas/placement.h"

#include <math.h>
#include <string.h>

/* A row is an inch to libgvc. Free rows between the nodes leave a way for edges. */
enum { FREE_ROWS = 2, FRAME_ROWS = 2 };

void placement_request(const Picture *picture, Shape shape, Buffer *dot) {
    buffer_printf(dot,
                  "digraph {\nrankdir=LR nodesep=%d splines=none\n"
                  "node [shape=box fixedsize=true width=1 label=\"\"]\n",
                  FREE_ROWS);
    for (int i = 0; i < picture->nodes.count; i++) {
        int lines = int_max(picture->nodes.items[i].items.lines.count, 1);
        buffer_printf(dot, "%d [height=%d]\n", i, shape == SHAPE_BOX ? lines + FRAME_ROWS : 1);
    }
    for (int i = 0; i < picture->edges.count; i++)
        buffer_printf(dot, "%d -> %d\n", picture->edges.items[i].from, picture->edges.items[i].to);
    buffer_string(dot, "}\n");
}

/* Reads the numbers of "node NAME X Y WIDTH HEIGHT". Its rank is its x for now. */
static bool read_node(const char *numbers, int node_count, Seat *seats) {
    char *next;
    long node = strtol(numbers, &next, 10);
    double x = strtod(next, &next), y = strtod(next, &next);
    double width = strtod(next, &next), height = strtod(next, &next);
    if (node < 0 || node >= node_count || width <= 0 || height < 1)
        return false;
    int rows = (int)lround(height);
    seats[node] = (Seat){(int)lround(2 * x), -(int)lround(y + 0.01) - (rows - 1) / 2, rows};
    return true;
}

/* Numbers the distinct places along x, and moves the top row to 0. */
static void normalise(Seat *seats, int count) {
    int *places = NEW(int, count), distinct = 0, top = seats[0].top;
    for (int i = 0; i < count; i++) {
        places[i] = seats[i].rank;
        top = int_min(top, seats[i].top);
    }
    ints_sort(places, count);
    for (int i = 0; i < count; i++)
        if (distinct == 0 || places[i] != places[distinct - 1])
            places[distinct++] = places[i];
    for (int i = 0; i < count; i++) {
        seats[i].rank = ints_find(places, distinct, seats[i].rank);
        seats[i].top -= top;
    }
    free(places);
}

bool placement_read(const char **plain, int node_count, Seat *seats) {
    int seated = 0;
    for (bool ended = false; **plain && !ended;) {
        const char *line = *plain;
        ended = strncmp(line, "stop", 4) == 0;
        if (strncmp(line, "node ", 5) == 0)
            seated += read_node(line + 5, node_count, seats);
        *plain += strcspn(line, "\n");
        *plain += **plain == '\n';
    }
    if (seated == node_count && seated > 0)
        normalise(seats, node_count);
    return seated == node_count;
}
