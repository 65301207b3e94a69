/* Keeps the Graph view's picture and layout up to date. */
#include "render/graph/graphviz.h"
#include "render/graph/pictures.h"
#include "tui/views/graph/graph.h"

enum { LEAST_FAN = 3, MOST_FAN = 24, WHOLE_LANES = 28, ITEMS_IN_BOX = 6, LAYOUT_SECONDS = 20 };

static Arrival arrival_now(const Session *session) {
    int count = session->history.count;
    return (Arrival){count, count > 0 ? VECTOR_LAST(&session->history).view : VIEW_GRAPH};
}

bool graph_shows_lanes(const Session *session) {
    const GraphView *view = graph_view_of(session);
    Arrival arrival = arrival_now(session);
    bool choice_holds =
        view->chosen_at.depth == arrival.depth && view->chosen_at.from == arrival.from;
    return session->stepper && (choice_holds ? view->chose_lanes : arrival.from == VIEW_LANES);
}

void graph_choose(Session *session, bool lanes) {
    GraphView *view = graph_view_of(session);
    view->chose_lanes = lanes;
    view->chosen_at = arrival_now(session);
}

static GraphSubject subject_now(const Session *session, int fan) {
    const GraphView *view = graph_view_of(session);
    bool lanes = graph_shows_lanes(session);
    return (GraphSubject){lanes ? session->stepper_state : session->state,
                          lanes ? session->step : NEIGHBOURHOOD,
                          lanes ? stepper_focus(session->stepper)->token : NO_SYMBOL,
                          1 + view->extra_radius,
                          fan,
                          view->paging};
}

static void draw_subject(const Session *session, GraphSubject subject, Scope scope,
                         Picture *picture) {
    scope.radius = subject.radius;
    scope.fan = subject.fan;
    if (subject.step == NEIGHBOURHOOD)
        scope.whole = subject.fan * subject.radius;
    else if (!scope.is_page)
        scope.whole = WHOLE_LANES;
    scope.paging = subject.paging;
    if (subject.step == NEIGHBOURHOOD)
        picture_neighbourhood(picture, session->machine, subject.state, &scope);
    else
        picture_lanes(picture, session->machine, session->stepper, subject.step, &scope);
}

void graph_picture(Session *session, const Scope *scope, Picture *picture) {
    const GraphView *view = graph_view_of(session);
    int fan = view->has_wanted ? view->wanted.fan : scope->fan;
    draw_subject(session, subject_now(session, fan), *scope, picture);
}

static void sheet_free(Sheet *sheet) {
    if (!sheet)
        return;
    picture_free(&sheet->picture);
    buffer_free(&sheet->request);
    buffer_free(&sheet->problem);
    for (int shape = 0; shape < SHAPE_COUNT; shape++)
        grid_free(&sheet->grids[shape]);
    free(sheet);
}

void graph_discard(GraphView *view) {
    sheet_free(view->sheet);
    view->sheet = NULL;
    view->has_wanted = false;
}

static int focus_of(const Picture *picture) {
    for (int i = 0; i < picture->nodes.count; i++)
        if (picture->nodes.items[i].marks & MARK_FOCUS)
            return i;
    return 0;
}

/* The cursor follows a new state or step, and otherwise stays on its node. */
static void show_sheet(GraphView *view, Sheet *sheet) {
    const Sheet *old = view->sheet;
    int cursor = -1;
    if (graph_is_drawn(view) && old->subject.state == sheet->subject.state &&
        old->subject.step == sheet->subject.step)
        cursor = picture_find(&sheet->picture, old->picture.nodes.items[view->cursor].key);
    view->cursor_was_moved &= cursor >= 0;
    view->cursor = cursor >= 0 ? cursor : focus_of(&sheet->picture);
    view->must_reveal = true;
    sheet_free(view->sheet);
    view->sheet = sheet;
}

static void lay_out(void *data, Budget *budget) {
    Sheet *sheet = data;
    Buffer reply = {0};
    graphviz_run(&sheet->request, "plain", LAYOUT_SECONDS, budget, &reply, &sheet->problem);
    const char *plain = buffer_text(&reply);
    for (int shape = 0; shape < SHAPE_COUNT && sheet->problem.length == 0; shape++) {
        Grid *grid = &sheet->grids[shape];
        *grid = grid_start(&sheet->picture);
        if (placement_read(&plain, &sheet->picture, (Shape)shape, grid->seats))
            grid_route(grid, budget);
        else
            buffer_string(&sheet->problem, "Graphviz left some states out of its layout");
    }
    buffer_free(&reply);
}

static bool same_subject(const GraphSubject *a, const GraphSubject *b) {
    return memcmp(a, b, sizeof *a) == 0;
}

static void finish_layout(Session *session, void *data, bool cancelled) {
    GraphView *view = graph_view_of(session);
    Sheet *sheet = data;
    if (!view->has_wanted || !same_subject(&sheet->subject, &view->wanted)) {
        sheet_free(sheet);
        return;
    }
    if (cancelled && sheet->problem.length == 0)
        buffer_string(&sheet->problem, "the layout was cancelled");
    show_sheet(view, sheet);
}

static const JobKind layout_job = {"Laying out", lay_out, finish_layout, 1000};

static Sheet *sheet_for(const Session *session, GraphSubject subject) {
    Sheet *sheet = NEW(Sheet, 1);
    sheet->subject = subject;
    Scope scope = SCOPE_READABLE;
    scope.items = ITEMS_IN_BOX;
    scope.side_edges = scope.has_tooltips = scope.is_file = scope.is_page = false;
    draw_subject(session, subject, scope, &sheet->picture);
    for (int shape = 0; shape < SHAPE_COUNT; shape++)
        placement_request(&sheet->picture, (Shape)shape, &sheet->request);
    if (sheet->picture.nodes.count == 0)
        buffer_string(&sheet->problem, "this step has no states to draw");
    return sheet;
}

void graph_refresh(Session *session, int rows) {
    GraphView *view = graph_view_of(session);
    /* One row is for the summary, and the others for a loop or an edge that leads back. */
    int fan = int_min(int_max(rows - 3, LEAST_FAN), MOST_FAN);
    GraphSubject subject = subject_now(session, fan);
    if (view->has_wanted && subject.state != view->wanted.state)
        subject.paging = view->paging = (Paging){0};
    if (view->has_wanted && same_subject(&subject, &view->wanted))
        return;
    view->wanted = subject;
    view->has_wanted = true;
    job_stop(session, &layout_job);

    Sheet *sheet = sheet_for(session, subject), *old = view->sheet;
    if (sheet->problem.length > 0) {
        show_sheet(view, sheet);
    } else if (graph_is_drawn(view) && strcmp(old->request.data, sheet->request.data) == 0) {
        memcpy(sheet->grids, old->grids, sizeof sheet->grids);
        memset(old->grids, 0, sizeof old->grids);
        show_sheet(view, sheet);
    } else {
        job_start(session, &layout_job, sheet);
    }
}
