/* The Graph view: a state's neighbourhood or the current lanes, drawn in characters. */
#include "tui/views/graph/graph.h"

#include "tui/cursor.h"

enum { TWO_STRIPS_WIDTH = 140, LEAST_STRIP = 3, MOST_STRIP = 9, REVEAL_MARGIN = 4 };

/* Where a window has to start for a stretch to be in it: where it is, or else around it. */
static int scroll_for(int start, int window, int at, int length, int margin) {
    if (length + 2 * margin > window)
        return int_max(at - int_max(window - length, 0) / 2, 0);
    bool is_in_sight = int_max(at - margin, 0) >= start && at + length + margin <= start + window;
    return is_in_sight ? start : int_max(at - (window - length) / 2, 0);
}

static void reveal(Pane *pane, Extent extent) {
    PanePosition *position = &pane->position;
    position->top = scroll_for(position->top, pane_rows(pane), extent.y, extent.height, 0);
    position->left = scroll_for(position->left, pane->width, extent.x, extent.width, REVEAL_MARGIN);
    position->left = int_max(int_min(position->left, widest_line(&pane->text) - pane->width), 0);
}

/* The pane shows the link under its own cursor in reverse. */
static void point_at_link(Pane *pane, int line, int node) {
    const Line *shown = &pane->text.lines.items[line];
    pane->position.line = line;
    for (int i = 0, links = 0; i < shown->span_count; i++) {
        Link link = pane->text.spans.items[shown->first_span + i].link;
        if (link.kind == LINK_ENTRY && link.id == node)
            pane->position.link = links;
        links += link.kind != LINK_NONE;
    }
}

GraphView *graph_catch_up(Session *session) {
    GraphView *view = graph_view_of(session);
    const Frame *frame = &session->frames[VIEW_GRAPH];
    PanePosition at = frame->panes[PANE_CANVAS].position;
    if (!graph_is_drawn(view) || view->must_reveal || frame->is_printed ||
        frame->focus != PANE_CANVAS ||
        (at.line == view->pointed.line && at.link == view->pointed.link))
        return view;
    view->pointed = at;
    Link link = cursor_link(session);
    if (link.kind == LINK_ENTRY && link.id < view->sheet->picture.nodes.count) {
        view->cursor = link.id;
        view->cursor_was_moved = true;
    }
    return view;
}

static void add_title(Text *title, const Sheet *sheet, Zoom zoom) {
    const Picture *picture = &sheet->picture;
    int edges = picture->hidden_edges, unrouted = sheet->grids[zoom_shape(zoom)].unrouted;
    text_add(title, STYLE_HEADING, "%s", picture->title);
    if (picture->hidden_states > 0)
        text_add(title, STYLE_PLAIN, " (%d state%s %s)", picture->hidden_states,
                 plural(picture->hidden_states),
                 VECTOR_LAST(&picture->nodes).key.kind == NODE_FOLD ? "folded" : "hidden");
    else if (edges > 0)
        text_add(title, STYLE_PLAIN, " (%d edge%s hidden)", edges, plural(edges));
    if (unrouted > 0)
        text_add(title, STYLE_WARNING, " (no room for %d edge%s)", unrouted, plural(unrouted));
    node_text_legend(title, picture);
}

static void draw_canvas(Session *session, const Frame *frame, Pane *pane) {
    GraphView *view = graph_view_of(session);
    const Sheet *sheet = view->sheet;
    const Picture *picture = &sheet->picture;
    int rows = frame->is_printed ? INT_MAX : pane_rows(pane);
    if (!view->zoom_is_chosen)
        view->zoom = canvas_best_zoom(picture, sheet->grids, pane->width, rows);
    CanvasLook look = canvas_fit(picture, sheet->grids, view->zoom, pane->width);
    Extent cursor = canvas_paint(&pane->text, picture, sheet->grids, look,
                                 frame->is_printed ? NOBODY : view->cursor);
    point_at_link(pane, cursor.y, view->cursor);
    add_title(&pane->title, sheet, view->zoom);

    if (view->must_reveal || memcmp(&view->area, &pane->area, sizeof view->area) != 0)
        reveal(pane, cursor);
    view->must_reveal = false;
    view->area = pane->area;
    view->pointed = pane->position;
    bool more_left = pane->position.left > 0;
    bool more_right = pane->position.left + pane->width < widest_line(&pane->text);
    if ((more_left || more_right) && !frame->is_printed)
        text_add(&pane->title, STYLE_MARK, "  %s%s", more_left ? "◀" : "", more_right ? "▶" : "");
}

static void draw_node(const GraphView *view, Pane *pane) {
    const PictureNode *node = &view->sheet->picture.nodes.items[view->cursor];
    node_text_details(&pane->title, &pane->text, node, pane->width);
    if (node->key.kind != NODE_STATE)
        text_add(&pane->title, STYLE_DIM,
                 node->key.kind == NODE_FOLD ? "  Enter lists them"
                                             : "  Enter shows the next ones");
    pane_subject(pane, node->key.id);
    pane->unprinted = true;
}

static void draw_step(const Session *session, Pane *pane) {
    StepText step = {0};
    stepper_describe(session->stepper, session->step, pane->width, &step);
    text_add(&pane->title, STYLE_HEADING, "Step %d of %d", session->step + 1,
             stepper_count(session->stepper));
    stepper_tell_place(session->stepper, session->step, &pane->title);
    text_append(&pane->text, &step.sentence);
    stepper_sum_up(session->stepper, session->step, &pane->text);
    pane_subject(pane, session->step);
    step_text_free(&step);
}

/* Under the canvas: the node at the cursor and the step's sentence, or whichever changed last. */
static void draw_strip(Session *session, Frame *frame, Area strip) {
    const GraphView *view = graph_view_of(session);
    bool has_step = graph_shows_lanes(session);
    bool has_both = has_step && (strip.width >= TWO_STRIPS_WIDTH || frame->is_printed);
    if (has_step && (has_both || !view->cursor_was_moved))
        draw_step(session,
                  frame_pane(frame, PANE_STEP,
                             has_both && !frame->is_printed ? area_cut_left(&strip, strip.width / 2)
                                                            : strip));
    if (!has_step || has_both || view->cursor_was_moved)
        draw_node(view, frame_pane(frame, PANE_NODE, strip));
}

static void draw(Session *session, Frame *frame) {
    GraphView *view = graph_catch_up(session);
    Area area = frame->area;
    Area strip = area_cut_bottom(&area, int_min(int_max(area.height / 4, LEAST_STRIP), MOST_STRIP));
    Pane *pane = frame_pane(frame, PANE_CANVAS, area);
    pane->is_canvas = true;
    graph_refresh(session, frame->is_printed ? INT_MAX : pane_rows(pane));
    if (graph_is_drawn(view)) {
        draw_canvas(session, frame, pane);
        draw_strip(session, frame, strip);
        return;
    }
    pane->area = frame->area;
    text_add(&pane->title, STYLE_HEADING, "Graph");
    if (view->sheet)
        text_add(&pane->text, STYLE_WARNING, "No drawing: %s. Enter tries again.",
                 view->sheet->problem.data);
}

static void rebuilt(Session *session, const Machine *old) {
    (void)old;
    GraphView *view = graph_view_of(session);
    graph_choose(session, view->has_wanted && view->wanted.step != NEIGHBOURHOOD);
    graph_discard(view);
}

static void free_view(Session *session) {
    graph_discard(graph_view_of(session));
}

const View graph_view = {
    .name = "Graph",
    .summary = "The current state among its neighbours or, coming from Lanes, the lanes.",
    .data_size = sizeof(GraphView),
    .commands = graph_commands,
    .draw = draw,
    .open = graph_click,
    .rebuilt = rebuilt,
    .free = free_view,
};
