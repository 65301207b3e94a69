#include "render/canvas/canvas.h"

#include "render/clip.h"

#include <string.h>

enum { MOST_ROOM = 72, LEAST_LINE_ROOM = 12, LEAST_BOX_ROOM = 28 };
enum { MOST_LABEL = 32, FAIR_LABEL = 16, LEAST_LABEL = 12, ARROW_WIDTH = 3, TRACK_WIDTH = 2 };

typedef struct {
    const char *label; /* of the edges that enter; NULL if none does */
    bool has_exit;
} Ports;

typedef struct {
    const Picture *picture;
    const Grid *grid;
    CanvasLook look;
    int cursor;
    Ports *ports;                  /* by node */
    int *arrow_width, *node_width; /* by rank */
    bool *row_is_shown, *track_is_shown;
    bool *is_lit; /* by cell: on an edge of the cursor's node */
    int width, height;
} Canvas;

/* Edges into a state carry one symbol, unless unit rules were eliminated. */
static void find_ports(Canvas *canvas) {
    for (int i = 0; i < canvas->picture->edges.count; i++) {
        const PictureEdge *edge = &canvas->picture->edges.items[i];
        const char **label = &canvas->ports[edge->to].label;
        *label = !*label || strcmp(*label, edge->label) == 0 ? edge->label : "…";
        canvas->ports[edge->from].has_exit = true;
    }
}

static void find_shown(Canvas *canvas) {
    const Grid *grid = canvas->grid;
    for (int y = 0; y < grid->height; y++) {
        for (int x = 0; x < grid->width; x++) {
            const GridCell *cell = &grid->cells[y * grid->width + x];
            canvas->row_is_shown[y] |= cell->node != NOBODY || cell->links & ACROSS;
            canvas->track_is_shown[x] |= (cell->links & UPRIGHT) != 0;
        }
        canvas->height += canvas->row_is_shown[y];
    }
}

static NodeLook look_of(const Canvas *canvas, int node) {
    return (NodeLook){canvas->look.zoom, canvas->look.room, node == canvas->cursor,
                      canvas->ports[node].has_exit, (Link){LINK_ENTRY, node}};
}

static void measure(Canvas *canvas) {
    const Grid *grid = canvas->grid;
    for (int rank = 0; rank < grid->rank_count; rank++)
        canvas->arrow_width[rank] = canvas->node_width[rank] = 0;
    for (int node = 0; node < grid->node_count; node++) {
        int rank = grid->seats[node].rank;
        const char *label = canvas->ports[node].label;
        int arrow = label ? ARROW_WIDTH + int_min(string_width(label), canvas->look.label_room) : 0;
        int width = node_text_width(&canvas->picture->nodes.items[node], look_of(canvas, node));
        canvas->arrow_width[rank] = int_max(canvas->arrow_width[rank], arrow);
        canvas->node_width[rank] = int_max(canvas->node_width[rank], width);
    }
    canvas->width = 0;
    for (int rank = 0; rank < grid->rank_count; rank++)
        canvas->width += canvas->arrow_width[rank] + canvas->node_width[rank];
    for (int x = 0; x < grid->width; x++)
        canvas->width += TRACK_WIDTH * canvas->track_is_shown[x];
}

static Canvas canvas_open(const Picture *picture, const Grid *grids, CanvasLook look, int cursor) {
    const Grid *grid = &grids[zoom_shape(look.zoom)];
    Canvas canvas = {.picture = picture,
                     .grid = grid,
                     .look = look,
                     .cursor = cursor,
                     .ports = NEW(Ports, grid->node_count),
                     .arrow_width = NEW(int, grid->rank_count),
                     .node_width = NEW(int, grid->rank_count),
                     .row_is_shown = NEW(bool, grid->height),
                     .track_is_shown = NEW(bool, grid->width),
                     .is_lit = NEW(bool, grid->width * grid->height)};
    find_ports(&canvas);
    find_shown(&canvas);
    measure(&canvas);
    return canvas;
}

static void canvas_close(Canvas *canvas) {
    free(canvas->ports);
    free(canvas->arrow_width);
    free(canvas->node_width);
    free(canvas->row_is_shown);
    free(canvas->track_is_shown);
    free(canvas->is_lit);
}

/* Lowers one of the look's limits until the canvas fits. */
static void shrink(Canvas *canvas, int *limit, int least, int width) {
    while (canvas->width > width && *limit > least) {
        (*limit)--;
        measure(canvas);
    }
}

static Canvas open_fitted(const Picture *picture, const Grid *grids, Zoom zoom, int width) {
    Canvas canvas = canvas_open(picture, grids, (CanvasLook){zoom, MOST_ROOM, MOST_LABEL}, NOBODY);
    shrink(&canvas, &canvas.look.room, LEAST_BOX_ROOM, width);
    shrink(&canvas, &canvas.look.label_room, FAIR_LABEL, width);
    shrink(&canvas, &canvas.look.room, zoom == ZOOM_LINES ? LEAST_LINE_ROOM : LEAST_BOX_ROOM,
           width);
    if (zoom == ZOOM_LINES && canvas.width > width) {
        canvas.look = (CanvasLook){zoom, 0, MOST_LABEL};
        measure(&canvas);
    }
    shrink(&canvas, &canvas.look.label_room, LEAST_LABEL, width);
    return canvas;
}

CanvasLook canvas_fit(const Picture *picture, const Grid *grids, Zoom zoom, int width) {
    Canvas canvas = open_fitted(picture, grids, zoom, width);
    /* Boxes that have to be panned anyway may as well be read in full. */
    CanvasLook look = zoom != ZOOM_LINES && canvas.width > width
                          ? (CanvasLook){zoom, int_min(MOST_ROOM, width / 2), MOST_LABEL}
                          : canvas.look;
    canvas_close(&canvas);
    return look;
}

Zoom canvas_best_zoom(const Picture *picture, const Grid *grids, int width, int height) {
    Zoom zoom = ZOOM_CONTEXTS;
    for (; zoom > ZOOM_LINES; zoom--) {
        Canvas canvas = open_fitted(picture, grids, zoom, width);
        bool fits = canvas.width <= width && canvas.height <= height;
        canvas_close(&canvas);
        if (fits)
            break;
    }
    return zoom;
}

static Style line_style(const Canvas *canvas, int cell) {
    return canvas->is_lit[cell] ? STYLE_MARK : STYLE_PLAIN;
}

static void add_line_to(Text *out, Style style, int column) {
    while (text_column(out) < column)
        text_add(out, style, "─");
}

/* Where two lines cross, the upright one passes in front. */
static void paint_track(const Canvas *canvas, Text *out, int at) {
    static const char *const glyphs[1 << HEADING_COUNT] = {" ", "─", "│", "╭", "─", "─", "╮", "┬",
                                                           "│", "╰", "│", "├", "╯", "┴", "┤", "┼"};
    const GridCell *cell = &canvas->grid->cells[at];
    if (cell->links & 1 << WEST)
        text_add(out, canvas->is_lit[at - 1] ? line_style(canvas, at) : STYLE_PLAIN, "─");
    else
        text_add(out, STYLE_PLAIN, " ");
    if (cell->is_crossing)
        text_add(out, line_style(canvas, at - canvas->grid->width), "│");
    else
        text_add(out, line_style(canvas, at), "%s", glyphs[cell->links]);
}

static void paint_node(const Canvas *canvas, Text *out, int at, int end) {
    const Grid *grid = canvas->grid;
    int node = grid->cells[at].node;
    Seat seat = grid->seats[node];
    Ports ports = canvas->ports[node];
    bool is_port = at == grid_port(grid, node);
    int start = end - canvas->node_width[seat.rank];
    if (is_port && ports.label) {
        Style style = line_style(canvas, at - 1);
        text_add(out, style, "─");
        clip_string(out, STYLE_TOKEN, ports.label, canvas->look.label_room);
        add_line_to(out, style, start - 1);
        text_add(out, style, "▶");
    }
    text_pad(out, start);
    node_text_row(out, &canvas->picture->nodes.items[node], look_of(canvas, node),
                  at / grid->width - seat.top);
    if (is_port && ports.has_exit)
        add_line_to(out, line_style(canvas, at + 1), end);
}

static void paint_row(const Canvas *canvas, Text *out, int y, Extent *cursor) {
    const Grid *grid = canvas->grid;
    for (int x = 0, rank = 0; x < grid->width; x++) {
        int at = y * grid->width + x;
        if (canvas->track_is_shown[x])
            paint_track(canvas, out, at);
        if (!grid_is_rank(grid, x))
            continue;
        int start = text_column(out);
        int end = start + canvas->arrow_width[rank] + canvas->node_width[rank];
        int node = grid->cells[at].node;
        if (node != NOBODY)
            paint_node(canvas, out, at, end);
        else if (grid->cells[at].links)
            add_line_to(out, line_style(canvas, at), end);
        text_pad(out, end);
        if (node != NOBODY && node == canvas->cursor && y == grid->seats[node].top)
            *cursor = (Extent){start, out->lines.count - 1, end - start, grid->seats[node].height};
        rank++;
    }
    text_rigid(out);
    text_newline(out);
}

static void light_edges(Canvas *canvas) {
    const Grid *grid = canvas->grid;
    for (int i = 0; i < grid->route_count; i++) {
        const Route *route = &grid->routes[i];
        if (route->from != canvas->cursor && route->to != canvas->cursor)
            continue;
        canvas->is_lit[grid_port(grid, route->from)] = true;
        for (int j = 0; j < route->cells.count; j++)
            canvas->is_lit[route->cells.items[j]] = true;
    }
}

Extent canvas_paint(Text *out, const Picture *picture, const Grid *grids, CanvasLook look,
                    int cursor) {
    Canvas canvas = canvas_open(picture, grids, look, cursor);
    light_edges(&canvas);
    Extent extent = {0};
    for (int y = 0; y < canvas.grid->height; y++)
        if (canvas.row_is_shown[y])
            paint_row(&canvas, out, y, &extent);
    canvas_close(&canvas);
    return extent;
}
