/* What the files of the Graph view share. */
#ifndef LANETRACE_TUI_VIEWS_GRAPH_H
#define LANETRACE_TUI_VIEWS_GRAPH_H

#include "render/canvas/canvas.h"
#include "render/graph/scope.h"
#include "tui/session.h"

enum { PANE_CANVAS, PANE_NODE, PANE_STEP };

/* All that a picture depends on, besides the machine. */
typedef struct {
    StateId state;  /* the centre of a neighbourhood, or the stepper's state */
    int step;       /* of the lanes; NEIGHBOURHOOD for none */
    SymbolId token; /* in focus there */
    int radius, fan;
    Paging paging;
} GraphSubject;

enum { NEIGHBOURHOOD = -1 };

/* A picture with its layout. */
typedef struct {
    GraphSubject subject;
    Picture picture;
    Buffer request; /* what libgvc was asked */
    Grid grids[SHAPE_COUNT];
    Buffer problem; /* if it is not empty, there is no layout */
} Sheet;

/* How the user came to the view, by the history that Esc walks. */
typedef struct {
    int depth;
    ViewId from;
} Arrival;

typedef struct {
    Sheet *sheet;        /* the last one finished, which stays in sight until the next is */
    GraphSubject wanted; /* of that next one */
    bool has_wanted;

    int cursor;        /* a node of the sheet */
    NodeKey came_from; /* the way back, when several edges are equally near */
    bool cursor_was_moved, must_reveal;
    PanePosition pointed; /* where the canvas's own cursor was put */
    Area area;            /* of the canvas when it was last drawn */

    int extra_radius;
    Paging paging;
    Zoom zoom;
    bool zoom_is_chosen;
    bool chose_lanes; /* holds until the user comes to the view another way */
    Arrival chosen_at;
} GraphView;

static inline GraphView *graph_view_of(const Session *session) {
    return session_data(session, VIEW_GRAPH);
}

/* Whether there is a drawing to move about in. */
static inline bool graph_is_drawn(const GraphView *view) {
    return view->sheet && view->sheet->problem.length == 0;
}

extern const Command graph_commands[];

/* A search moves the pane's own cursor; this brings the view's to it. Returns the view. */
GraphView *graph_catch_up(Session *session);
void graph_click(Session *session, int pane, int node);

/* The view shows the lanes when it is entered from the Lanes view, or when the user says so. */
bool graph_shows_lanes(const Session *session);
void graph_choose(Session *session, bool lanes);

/* Makes `sheet` follow the session, at once if the last layout still serves, else through a job. */
void graph_refresh(Session *session, int rows);
void graph_discard(GraphView *view);

/* What the view shows, or would show, as a picture for a file. */
void graph_picture(Session *session, const Scope *scope, Picture *picture);

#endif
