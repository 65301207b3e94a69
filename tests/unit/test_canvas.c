#include "core/base/unicode.h"
#include "fixtures.h"
#include "harness.h"
#include "render/canvas/canvas.h"

enum { MOST_NODES = 14, RANKS = 4, SEEDS = 150 };

typedef struct {
    Picture picture;
    Grid grids[SHAPE_COUNT];
    bool linked[MOST_NODES][MOST_NODES];
} Drawing;

static void add_node(Picture *picture, const char *name, const char *item) {
    PictureNode *node =
        picture_add_node(picture, (NodeKey){NODE_STATE, picture->nodes.count, 0}, name);
    text_add(&node->items, STYLE_PLAIN, "%s\n", item);
}

/* In place of libgvc: `plain` gives the places. */
static void route(Drawing *drawing, const char *plain) {
    for (int shape = 0; shape < SHAPE_COUNT; shape++) {
        const char *next = plain;
        Grid *grid = &drawing->grids[shape];
        *grid = grid_start(&drawing->picture);
        CU_ASSERT_FATAL(placement_read(&next, &drawing->picture, (Shape)shape, grid->seats));
        grid_route(grid, NULL);
    }
}

/* Edges go anywhere: forward, backward, within a rank, and from a node to itself. */
static Drawing random_drawing(uint64_t seed) {
    Drawing drawing = {0};
    Buffer plain = {0};
    int count = 2 + draw_below(&seed, MOST_NODES - 1);
    for (int i = 0; i < count; i++) {
        add_node(&drawing.picture, arena_printf(&drawing.picture.arena, "%d", i), "a: b");
        buffer_printf(&plain, "node %d %d %d 1 1\n", i, i % RANKS,
                      i / RANKS * 6 + draw_below(&seed, 2));
    }
    for (int i = 0; i < 2 * count; i++) {
        int from = draw_below(&seed, count), to = draw_below(&seed, count);
        if (!drawing.linked[from][to])
            picture_add_edge(&drawing.picture, from, to, EDGE_PLAIN, "x");
        drawing.linked[from][to] = true;
    }
    route(&drawing, plain.data);
    buffer_free(&plain);
    return drawing;
}

static void drawing_free(Drawing *drawing) {
    picture_free(&drawing->picture);
    for (int shape = 0; shape < SHAPE_COUNT; shape++)
        grid_free(&drawing->grids[shape]);
}

/* Follows every line from a cell as a reader would, without looking at the routes. */
static void follow(const Grid *grid, int at, Heading heading, bool *reached) {
    const int offsets[HEADING_COUNT] = {1, grid->width, -1, -grid->width};
    const GridCell *cell = &grid->cells[at];
    if (cell->node != NOBODY) {
        CU_ASSERT(heading == EAST && at == grid_port(grid, cell->node));
        reached[cell->node] = true;
        return;
    }
    for (Heading out = EAST; out < HEADING_COUNT; out++)
        if (cell->exits >> out & 1 && (!cell->is_crossing || out == heading))
            follow(grid, at + offsets[out], out, reached);
}

TEST(lines_lead_exactly_where_edges_do) {
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        Drawing drawing = random_drawing(seed);
        for (const Grid *grid = drawing.grids; grid < drawing.grids + SHAPE_COUNT; grid++) {
            ASSERT_INT(grid->unrouted, 0);
            for (int from = 0; from < grid->node_count; from++) {
                bool reached[MOST_NODES] = {0};
                if (grid->cells[grid_port(grid, from) + 1].links & 1 << WEST)
                    follow(grid, grid_port(grid, from) + 1, EAST, reached);
                CU_ASSERT(memcmp(reached, drawing.linked[from], sizeof reached) == 0);
            }
        }
        drawing_free(&drawing);
    }
}

static const char *paint(const Drawing *drawing, Zoom zoom, int width, int cursor) {
    Text text = {0};
    canvas_paint(&text, &drawing->picture, drawing->grids,
                 canvas_fit(&drawing->picture, drawing->grids, zoom, width), cursor);
    const char *painted = fixture_print(&text);
    text_free(&text);
    return painted;
}

static Drawing fork_drawing(const char *item) {
    Drawing drawing = {0};
    add_node(&drawing.picture, "0", item);
    add_node(&drawing.picture, "1", "b: x");
    add_node(&drawing.picture, "2", "c: yy");
    drawing.picture.nodes.items[2].marks = MARK_CONFLICT;
    picture_add_edge(&drawing.picture, 0, 1, EDGE_PLAIN, "x");
    picture_add_edge(&drawing.picture, 0, 2, EDGE_PLAIN, "yy");
    route(&drawing, "node 0 1 6 1 1\nnode 1 2 9 1 1\nnode 2 2 3 1 1\nstop\n");
    return drawing;
}

TEST(a_fork_is_painted_as_tightly_as_the_width_asks) {
    Drawing drawing = fork_drawing("a: b c");
    ASSERT_STRING(paint(&drawing, ZOOM_LINES, 80, 1), "[0] a: b c -+-x-->#1# b: x\n"
                                                      "            +-yy->[2!] c: yy\n");
    ASSERT_STRING(paint(&drawing, ZOOM_LINES, 16, NOBODY), "[0]-+-x-->[1]\n"
                                                           "    +-yy->[2!]\n");
    ASSERT_INT(canvas_best_zoom(&drawing.picture, drawing.grids, 80, 6), ZOOM_CONTEXTS);
    ASSERT_INT(canvas_best_zoom(&drawing.picture, drawing.grids, 80, 5), ZOOM_LINES);
    drawing_free(&drawing);
}

TEST(boxes_stay_square_around_wide_characters) {
    Drawing drawing = fork_drawing("語: 日本語 日本語 日本語 日本語 日本語 日本語 日本語");
    for (int room = 1; room < 60; room++) {
        NodeLook look = {.zoom = ZOOM_ITEMS, .room = room};
        const PictureNode *node = &drawing.picture.nodes.items[0];
        for (int row = 0; row < 3; row++) {
            Text text = {0};
            node_text_row(&text, node, look, row);
            ASSERT_INT(utf8_width(text.bytes.data, text.bytes.length), node_text_width(node, look));
            text_free(&text);
        }
    }
    drawing_free(&drawing);
}

TEST(a_cut_item_keeps_its_dot_in_sight) {
    Picture picture = {0};
    PictureNode *node = picture_add_node(&picture, (NodeKey){NODE_STATE, 7, 0}, "7");
    text_add(&node->items, STYLE_NONTERMINAL, "statement");
    text_add(&node->items, STYLE_PLAIN, ": ");
    text_add(&node->items, STYLE_TOKEN, "OTHERWISE");
    text_add(&node->items, STYLE_MARK, " •");
    text_add(&node->items, STYLE_PLAIN, " ");
    text_add(&node->items, STYLE_NONTERMINAL, "body\n");
    Text text = {0};
    node_text_row(&text, node, (NodeLook){.zoom = ZOOM_LINES, .room = 20}, 0);
    ASSERT_STRING(buffer_text(&text.bytes), "[7] … OTHERWISE • body  ");
    text_free(&text);
    picture_free(&picture);
}
