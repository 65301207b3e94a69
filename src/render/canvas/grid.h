/* Seated nodes and the edges between them, on a grid. Each rank is one cell wide, and between two
 * ranks lie tracks in which edges turn. An edge leaves its node on the right and enters on the
 * left.
 *
 * Edges from one node may share their beginning, and edges into one node their end, but no line
 * forks after lines have joined. So a line, followed in its direction, leads only where an edge
 * does. */
#ifndef LANETRACE_RENDER_CANVAS_GRID_H
#define LANETRACE_RENDER_CANVAS_GRID_H

#include "core/base/budget.h"
#include "render/canvas/placement.h"

typedef enum { EAST, SOUTH, WEST, NORTH, HEADING_COUNT } Heading;
enum { NOBODY = -1, SEVERAL = -2 };
enum { ACROSS = 1 << EAST | 1 << WEST, UPRIGHT = 1 << SOUTH | 1 << NORTH };

typedef struct {
    unsigned links, exits; /* a bit for each heading: where lines go, and where they leave by */
    bool is_crossing;      /* two lines pass without meeting */
    int source, target;    /* the nodes at the ends of its edges, or NOBODY or SEVERAL */
    int node;              /* that sits here, or NOBODY */
    int doorway;           /* the node whose edges alone may use this cell, or NOBODY */
} GridCell;

typedef struct {
    int from, to;
    IntVector cells; /* empty if no way was found */
} Route;

typedef struct {
    int width, height, tracks, rank_count;
    GridCell *cells; /* by row */
    Seat *seats;     /* by node */
    Route *routes;   /* by edge */
    int node_count, route_count;
    int unrouted; /* edges for which no way was found */
} Grid;

/* Copies what it needs from the picture, so that the rest can happen on another thread. */
Grid grid_start(const Picture *picture);

/* Call this once `seats` is filled in. */
void grid_route(Grid *grid, const Budget *budget);
void grid_free(Grid *grid);

/* Finds the cheapest way for one edge, and draws it into the cells. */
typedef struct RouteSearch RouteSearch;
RouteSearch *route_search_new(Grid *grid);
bool route_search_run(RouteSearch *search, Route *route);
void route_search_free(RouteSearch *search);

static inline int grid_rank_x(const Grid *grid, int rank) {
    return grid->tracks + rank * (grid->tracks + 1);
}

static inline bool grid_is_rank(const Grid *grid, int x) {
    return x % (grid->tracks + 1) == grid->tracks;
}

/* The cell in which a node's edges meet it. */
static inline int grid_port(const Grid *grid, int node) {
    return seat_port(grid->seats[node]) * grid->width + grid_rank_x(grid, grid->seats[node].rank);
}

#endif
