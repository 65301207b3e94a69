/* A* over pairs of a cell and the heading with which it is entered. */
#include "render/canvas/grid.h"

#include <string.h>

/* Sharing is cheap upright, which gathers a fan of edges on one track. */
enum {
    COST_ACROSS = 10,
    COST_SHARED_ACROSS = 9,
    COST_UPRIGHT = 10,
    COST_SHARED_UPRIGHT = 3,
    COST_BEND = 40,
    COST_CROSSING = 60,
    COST_BESIDE_DOORWAY = 15,
    FORBIDDEN = -1
};

typedef struct {
    int estimate, move;
} Entry;

struct RouteSearch {
    Grid *grid;
    const Route *route;
    int goal;     /* the cell before the target */
    int *cost;    /* by move, which is a cell and a heading; 0 until it is reached */
    int *earlier; /* by move */
    VECTOR(Entry) heap;
};

static int move_count(const Grid *grid) {
    return grid->width * grid->height * HEADING_COUNT;
}

RouteSearch *route_search_new(Grid *grid) {
    RouteSearch *search = NEW(RouteSearch, 1);
    search->grid = grid;
    search->cost = NEW(int, move_count(grid));
    search->earlier = NEW(int, move_count(grid));
    return search;
}

void route_search_free(RouteSearch *search) {
    free(search->cost);
    free(search->earlier);
    VECTOR_FREE(&search->heap);
    free(search);
}

static void heap_push(RouteSearch *search, Entry entry) {
    VECTOR_PUSH(&search->heap, entry);
    Entry *heap = search->heap.items;
    int at = search->heap.count - 1;
    for (; at > 0 && heap[(at - 1) / 2].estimate > entry.estimate; at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = entry;
}

static Entry heap_pop(RouteSearch *search) {
    Entry *heap = search->heap.items, least = heap[0], last = VECTOR_POP(&search->heap);
    int at = 0, count = search->heap.count;
    for (int child = 1; child < count; at = child, child = 2 * at + 1) {
        child += child + 1 < count && heap[child + 1].estimate < heap[child].estimate;
        if (heap[child].estimate >= last.estimate)
            break;
        heap[at] = heap[child];
    }
    heap[at] = last;
    return least;
}

static Heading opposite(Heading heading) {
    return (Heading)((heading + 2) % HEADING_COUNT);
}

static bool has(unsigned headings, Heading heading) {
    return headings >> heading & 1;
}

static int step_from(const Grid *grid, int cell, Heading heading) {
    const int offsets[HEADING_COUNT] = {1, grid->width, -1, -grid->width};
    return cell + offsets[heading];
}

static int least_cost_left(const RouteSearch *search, int cell) {
    int width = search->grid->width;
    return COST_SHARED_ACROSS * abs(cell % width - search->goal % width) +
           COST_SHARED_UPRIGHT * abs(cell / width - search->goal / width);
}

/* Whether an edge that enters a cell with one heading may leave it with another. */
static bool may_leave(const RouteSearch *search, const GridCell *cell, Heading in, Heading out) {
    bool is_riding = has(cell->links, opposite(in));
    if (cell->links == 0)
        return true;
    if (cell->is_crossing)
        return in == out && has(cell->exits, out);
    if (has(cell->links, out))
        return has(cell->exits, out) && (is_riding || cell->target == search->route->to);
    if (is_riding)
        return cell->source == search->route->from;
    return in == out && cell->links == (in == EAST || in == WEST ? UPRIGHT : ACROSS);
}

static bool may_enter(const RouteSearch *search, int from, Heading heading) {
    const Grid *grid = search->grid;
    int x = from % grid->width, y = from / grid->width;
    const bool blocked[HEADING_COUNT] = {x == grid->width - 1,
                                         y == grid->height - 1 || grid_is_rank(grid, x), x == 0,
                                         y == 0 || grid_is_rank(grid, x)};
    if (blocked[heading])
        return false;
    int to = step_from(grid, from, heading);
    return grid->cells[to].node == NOBODY &&
           (grid->cells[to].doorway == NOBODY || to == search->goal);
}

/* A bend in front of another node's doorway could wall that node in. */
static bool is_beside_doorway(const RouteSearch *search, int cell) {
    const Grid *grid = search->grid;
    int x = cell % grid->width;
    for (int side = -1; side <= 1; side += 2) {
        int owner =
            x + side >= 0 && x + side < grid->width ? grid->cells[cell + side].doorway : NOBODY;
        if (owner != NOBODY && owner != (side < 0 ? search->route->from : search->route->to))
            return true;
    }
    return false;
}

static int cost_of(const RouteSearch *search, int at, Heading in, Heading out) {
    const GridCell *cell = &search->grid->cells[at];
    if (out == opposite(in) || !may_leave(search, cell, in, out) || !may_enter(search, at, out))
        return FORBIDDEN;
    bool is_across = out == EAST || out == WEST, is_riding = has(cell->links, opposite(in));
    if (has(cell->links, out))
        return (is_across ? COST_SHARED_ACROSS : COST_SHARED_UPRIGHT) +
               (!is_riding && in != out ? COST_BEND : 0);
    int cost = is_across ? COST_ACROSS : COST_UPRIGHT;
    if (in != out)
        cost += COST_BEND + (is_beside_doorway(search, at) ? COST_BESIDE_DOORWAY : 0);
    return cost + (cell->links && !is_riding ? COST_CROSSING : 0);
}

static void reach(RouteSearch *search, int cell, Heading heading, int cost, int earlier) {
    int move = cell * HEADING_COUNT + (int)heading;
    if (search->cost[move] && search->cost[move] <= cost)
        return;
    search->cost[move] = cost;
    search->earlier[move] = earlier;
    heap_push(search, (Entry){cost + least_cost_left(search, cell), move});
}

/* Returns the last move of the cheapest way, or NOBODY. */
static int find_way(RouteSearch *search) {
    memset(search->cost, 0, (size_t)move_count(search->grid) * sizeof *search->cost);
    search->heap.count = 0;
    reach(search, grid_port(search->grid, search->route->from) + 1, EAST, 1, NOBODY);
    while (search->heap.count > 0) {
        Entry entry = heap_pop(search);
        int cell = entry.move / HEADING_COUNT, cost = search->cost[entry.move];
        if (cell == search->goal)
            return entry.move;
        if (entry.estimate > cost + least_cost_left(search, cell))
            continue;
        Heading in = (Heading)(entry.move % HEADING_COUNT);
        for (Heading out = EAST; out < HEADING_COUNT; out++) {
            int extra = cost_of(search, cell, in, out);
            if (extra == FORBIDDEN)
                continue;
            int next = step_from(search->grid, cell, out);
            if (next == search->goal && out != EAST &&
                !has(search->grid->cells[next].links, opposite(out)))
                extra += COST_BEND;
            reach(search, next, out, cost + extra, entry.move);
        }
    }
    return NOBODY;
}

static int share(int owner, int newcomer) {
    return owner == NOBODY || owner == newcomer ? newcomer : SEVERAL;
}

static void occupy(GridCell *cell, const Route *route, Heading in, Heading out) {
    unsigned links = 1U << opposite(in) | 1U << out;
    cell->is_crossing |= cell->links && !(cell->links & links);
    cell->links |= links;
    cell->exits |= 1U << out;
    cell->source = share(cell->source, route->from);
    cell->target = share(cell->target, route->to);
}

bool route_search_run(RouteSearch *search, Route *route) {
    search->route = route;
    search->goal = grid_port(search->grid, route->to) - 1;
    Heading out = EAST;
    for (int move = find_way(search); move != NOBODY; move = search->earlier[move]) {
        Heading in = (Heading)(move % HEADING_COUNT);
        occupy(&search->grid->cells[move / HEADING_COUNT], route, in, out);
        VECTOR_PUSH(&route->cells, move / HEADING_COUNT);
        out = in;
    }
    return route->cells.count > 0;
}
