/* Moving about in the Graph view. */
#include "tui/cursor.h"
#include "tui/views/export.h"
#include "tui/views/graph/graph.h"
#include "tui/views/lanes/lanes.h"

#include <stdio.h>

enum { MOST_RADIUS = 9, RADIUS_CYCLE = 3, FAR = 1 << 16 };

static const PictureNode *node_at(const GraphView *view, int node) {
    return &view->sheet->picture.nodes.items[node];
}

static Seat seat_of(const GraphView *view, int node) {
    return view->sheet->grids[zoom_shape(view->zoom)].seats[node];
}

static void move_to(GraphView *view, int node) {
    view->cursor = node;
    view->cursor_was_moved = view->must_reveal = true;
}

static void centre_on(Session *session, StateId state) {
    if (session->view == VIEW_GRAPH)
        session_remember(session);
    session_show(session, VIEW_GRAPH);
    graph_choose(session, false);
    session->state = state;
}

static void turn_page(GraphView *view, NodeKey summary) {
    Paging *paging = &view->paging;
    if (paging->id != summary.id || paging->ordinal != summary.ordinal)
        *paging = (Paging){summary.id, summary.ordinal, {0}};
    paging->pages[summary.kind == NODE_MORE_AFTER ? FORWARD : BACKWARD]++;
}

static bool is_neighbour(const Session *session, const PictureNode *node) {
    return graph_view_of(session)->sheet->subject.step == NEIGHBOURHOOD &&
           node->key.kind == NODE_STATE && node->key.id != session->state;
}

static bool open_node(Session *session, const Call *call) {
    (void)call;
    GraphView *view = graph_catch_up(session);
    if (!graph_is_drawn(view)) {
        graph_discard(view);
        return true;
    }
    const PictureNode *node = node_at(view, view->cursor);
    if (node->key.kind == NODE_FOLD)
        lanes_show_fold(session, node->key.id);
    else if (node->key.kind != NODE_STATE)
        turn_page(view, node->key);
    else if (is_neighbour(session, node))
        centre_on(session, node->key.id);
    else
        session_follow(session, node->link);
    return true;
}

void graph_click(Session *session, int pane, int node) {
    GraphView *view = graph_view_of(session);
    if (pane != PANE_CANVAS || !graph_is_drawn(view) || node >= view->sheet->picture.nodes.count)
        return;
    if (node == view->cursor)
        open_node(session, NULL);
    else
        move_to(view, node);
}

/* Of the nodes one edge away, the one just left, else the nearest on that side. -1 for none. */
static int node_along_edge(const GraphView *view, Direction direction) {
    const Picture *picture = &view->sheet->picture;
    Seat here = seat_of(view, view->cursor);
    int best = -1, least = INT_MAX, previous = picture_find(picture, view->came_from);
    for (int i = 0; i < picture->edges.count; i++) {
        PictureEdge edge = picture->edges.items[i];
        int near = direction == FORWARD ? edge.from : edge.to, far = edge.from + edge.to - near;
        if (near != view->cursor || far == near)
            continue;
        Seat there = seat_of(view, far);
        bool turns_back = direction == FORWARD ? there.rank <= here.rank : there.rank >= here.rank;
        int distance =
            FAR * turns_back + (far == previous ? 0 : 1 + abs(seat_port(there) - seat_port(here)));
        if (distance < least) {
            least = distance;
            best = far;
        }
    }
    return best;
}

/* At the rim of a neighbourhood the picture moves instead, so a walk can go on through the whole
 * machine. */
static bool follow_edge(Session *session, const Call *call) {
    GraphView *view = graph_catch_up(session);
    if (!graph_is_drawn(view))
        return true;
    Direction direction = key_is(call, "l", "Right") ? FORWARD : BACKWARD;
    const PictureNode *node = node_at(view, view->cursor);
    int next = node_along_edge(view, direction);
    if (next >= 0) {
        view->came_from = node->key;
        move_to(view, next);
    } else if (node->key.kind == NODE_FOLD) {
        session_say(session, "Enter lists the states of this fold.");
    } else if (node->key.kind != NODE_STATE || is_neighbour(session, node)) {
        open_node(session, call);
    } else {
        session_say(session, "No edge here leads %s state %s.",
                    direction == FORWARD ? "on from" : "to", node->name);
    }
    return true;
}

static bool move_in_rank(Session *session, const Call *call) {
    GraphView *view = graph_catch_up(session);
    int sign = key_is(call, "j", "Down") ? 1 : -1;
    if (!graph_is_drawn(view) || session_frame(session)->focus != PANE_CANVAS) {
        cursor_move(session, sign);
        return true;
    }
    Seat here = seat_of(view, view->cursor);
    int best = view->cursor, least = INT_MAX;
    for (int node = 0; node < view->sheet->picture.nodes.count; node++) {
        Seat there = seat_of(view, node);
        int distance = sign * (there.top - here.top);
        if (there.rank == here.rank && distance > 0 && distance < least) {
            least = distance;
            best = node;
        }
    }
    move_to(view, best);
    return true;
}

static bool pan(Session *session, const Call *call) {
    Frame *frame = &session->frames[VIEW_GRAPH];
    const Pane *pane = &frame->panes[PANE_CANVAS];
    char key = call->key[0];
    frame->focus = PANE_CANVAS;
    if (key == 'J' || key == 'K')
        cursor_move(session, (key == 'J' ? 1 : -1) * int_max(pane_rows(pane) / 4, 1));
    else
        cursor_sideways(session, key == 'L' ? 1 : -1);
    return true;
}

static bool zoom(Session *session, const Call *call) {
    GraphView *view = graph_view_of(session);
    int wanted = (int)view->zoom + (call->key[0] == '-' ? -1 : 1);
    view->zoom_is_chosen = call->key[0] != '0';
    view->zoom = (Zoom)int_min(int_max(wanted, ZOOM_LINES), ZOOM_CONTEXTS);
    view->must_reveal = true;
    return true;
}

static bool set_radius(Session *session, const Call *call) {
    GraphView *view = graph_view_of(session);
    int radius = (view->extra_radius + 1) % RADIUS_CYCLE + 1;
    if (call->count > 0 && !operand_number(session, call->words[0], 1, MOST_RADIUS, &radius))
        return false;
    view->extra_radius = radius - 1;
    session_show(session, VIEW_GRAPH);
    graph_choose(session, false);
    return true;
}

static bool show_graph(Session *session, const Call *call) {
    StateId state;
    if (call->count == 0)
        session_show(session, VIEW_GRAPH);
    else if (operand_state(session, call->words[0], &state))
        centre_on(session, state);
    else
        return false;
    return true;
}

/* Runs one of the Lanes view's commands without leaving this view. */
static bool as_in_lanes(Session *session, const Call *call) {
    session_show(session, VIEW_GRAPH);
    session->view = VIEW_LANES;
    bool done = command_find(session, call->name)->run(session, call);
    session->view = VIEW_GRAPH;
    graph_choose(session, done);
    return done;
}

static bool toggle_lanes(Session *session, const Call *call) {
    (void)call;
    bool was_lanes = graph_shows_lanes(session);
    graph_choose(session, !was_lanes);
    if (was_lanes || (session->stepper && session->stepper_state == session->state))
        return true;
    char number[16];
    snprintf(number, sizeof number, "%d", session->state);
    return as_in_lanes(session, &(Call){(const char *[]){number}, 1, number, NULL, "lanes"});
}

const Command graph_commands[] = {
    {NULL, NULL, "l h Right Left", "edge", "follow an edge on or back", .run = follow_edge},
    {NULL, NULL, "j k Down Up", NULL, "move to the state below or above", .run = move_in_rank},
    {NULL, NULL, "t", "lanes", "switch between neighbourhood and lanes", .run = toggle_lanes},
    {"stride", "[N]", "Space", "next",
     "go to the next step that matters for the token in focus, N times", .run = as_in_lanes},
    {"backstride", "[N]", "b", NULL, "go back to the previous such step, N times",
     .run = as_in_lanes},
    {"focus", "[TOKEN]", "] [", NULL, "focus on the token, or on another group of tokens",
     .run = as_in_lanes, .completion = COMPLETE_TOKEN},
    {"step", "[N]", ".", NULL, "take one step, or N", .run = as_in_lanes},
    {"back", "[N]", ",", NULL, "take back one step, or N", .run = as_in_lanes},
    {"continue", NULL, "c", NULL, "run to the next split", .run = as_in_lanes},
    {"finish", NULL, "f", NULL, "run to the end", .run = as_in_lanes},
    {"phase", NULL, "p", NULL, "run to the start of the next phase", .run = as_in_lanes},
    {"reverse", NULL, "C", NULL, "run back to the previous split", .run = as_in_lanes},
    {"goto", "N", "#", NULL, "go to step N", .run = as_in_lanes},
    {NULL, NULL, "+ - 0", "zoom", "more or less in each state; 0 fits the window", .run = zoom},
    {NULL, NULL, "x", "export", "export what is shown", .run = offer_export, .everywhere = true},
    {NULL, NULL, "Enter", "open", "centre on the state, open it, or show more", .run = open_node},
    {NULL, NULL, "H J K L", "pan", "pan left, down, up or right", .run = pan},
    {"radius", "[R]", "r", "radius", "go R transitions each way", .run = set_radius},
    {"graph", "[N]", NULL, NULL, "draw the neighbourhood of state N", .run = show_graph},
    {"export", "[WHAT] FILE...", NULL, NULL,
     "write machine, state, lanes, steps, conflict, tree or path as a picture", run_export,
     COMPLETE_FILE, .external = true},
    {0},
};
