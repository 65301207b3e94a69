#include "render/canvas/grid.h"

#include <string.h>

enum { MARGIN_ROWS = 4, LEAST_TRACKS = 5, MOST_FIRST_TRACKS = 16, ATTEMPTS = 4 };

typedef struct {
    int length, route;
} Turn;

Grid grid_start(const Picture *picture) {
    Grid grid = {.seats = NEW(Seat, picture->nodes.count),
                 .routes = NEW(Route, picture->edges.count),
                 .node_count = picture->nodes.count,
                 .route_count = picture->edges.count};
    for (int i = 0; i < grid.route_count; i++)
        grid.routes[i] = (Route){picture->edges.items[i].from, picture->edges.items[i].to, {0}};
    return grid;
}

static void measure(Grid *grid) {
    for (int i = 0; i < grid->node_count; i++) {
        Seat *seat = &grid->seats[i];
        seat->top += MARGIN_ROWS;
        grid->rank_count = int_max(grid->rank_count, seat->rank + 1);
        grid->height = int_max(grid->height, seat->top + seat->height + MARGIN_ROWS);
    }
    grid->tracks = int_min(LEAST_TRACKS + grid->route_count / 4, MOST_FIRST_TRACKS);
}

static void clear_cells(Grid *grid) {
    grid->width = grid_rank_x(grid, grid->rank_count);
    free(grid->cells);
    grid->cells = NEW(GridCell, grid->width * grid->height);
    for (int i = 0; i < grid->width * grid->height; i++)
        grid->cells[i] =
            (GridCell){.source = NOBODY, .target = NOBODY, .node = NOBODY, .doorway = NOBODY};
    for (int node = 0; node < grid->node_count; node++) {
        Seat seat = grid->seats[node];
        for (int y = seat.top; y < seat.top + seat.height; y++)
            grid->cells[y * grid->width + grid_rank_x(grid, seat.rank)].node = node;
    }
    for (int i = 0; i < grid->route_count; i++) {
        Route *route = &grid->routes[i];
        route->cells.count = 0;
        grid->cells[grid_port(grid, route->from) + 1].doorway = route->from;
        grid->cells[grid_port(grid, route->to) - 1].doorway = route->to;
    }
}

static int by_length(const void *left, const void *right) {
    const Turn *a = left, *b = right;
    return a->length != b->length ? a->length - b->length : a->route - b->route;
}

/* Short forward edges go first and come out straight; the others find a way around them. */
static Turn *order_routes(const Grid *grid) {
    Turn *turns = NEW(Turn, grid->route_count);
    for (int i = 0; i < grid->route_count; i++) {
        Seat from = grid->seats[grid->routes[i].from], to = grid->seats[grid->routes[i].to];
        int ranks =
            to.rank > from.rank ? to.rank - from.rank : grid->rank_count + from.rank - to.rank;
        turns[i] = (Turn){ranks * grid->height + abs(seat_port(to) - seat_port(from)), i};
    }
    qsort(turns, (size_t)grid->route_count, sizeof *turns, by_length);
    return turns;
}

/* An edge that finds no way moves to the front, for the next attempt. */
static void attempt(Grid *grid, Turn *turns, const Budget *budget) {
    clear_cells(grid);
    RouteSearch *search = route_search_new(grid);
    grid->unrouted = 0;
    for (int i = 0; i < grid->route_count && !budget_cancelled(budget); i++) {
        Turn turn = turns[i];
        if (!route_search_run(search, &grid->routes[turn.route])) {
            memmove(turns + 1, turns, (size_t)i * sizeof *turns);
            turns[0] = turn;
            grid->unrouted++;
        }
    }
    route_search_free(search);
}

void grid_route(Grid *grid, const Budget *budget) {
    measure(grid);
    Turn *turns = order_routes(grid);
    attempt(grid, turns, budget);
    for (int i = 1; i < ATTEMPTS && grid->unrouted > 0; i++) {
        grid->tracks += grid->tracks / 2;
        attempt(grid, turns, budget);
    }
    free(turns);
}

void grid_free(Grid *grid) {
    for (int i = 0; i < grid->route_count; i++)
        VECTOR_FREE(&grid->routes[i].cells);
    free(grid->routes);
    free(grid->seats);
    free(grid->cells);
    *grid = (Grid){0};
}
