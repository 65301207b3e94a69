/* Going to views and links, and the way back. */
#include "tui/session.h"

#include "tui/views/conflicts.h"
#include "tui/views/grammar.h"

enum { MOST_PLACES = 200 };

static void page_free(Page *page) {
    if (!page)
        return;
    text_free(&page->title);
    text_free(&page->text);
    buffer_free(&page->command);
    frame_free(&page->frame);
    free(page);
}

void session_close_page(Session *session) {
    page_free(session->page);
    session->page = NULL;
    session->needs_drawing = true;
}

void session_forget_places(Session *session) {
    session_close_page(session);
    while (session->history.count)
        page_free(VECTOR_POP(&session->history).page);
}

void session_remember(Session *session) {
    const Frame *frame = &session->frames[session->view];
    Place place = {.view = session->view,
                   .state = session->state,
                   .page = session->page,
                   .focus = frame->focus};
    for (int i = 0; i < MOST_PANES; i++) {
        place.positions[i] = frame->panes[i].position;
        place.subjects[i] = frame->panes[i].subject;
    }
    session->page = NULL;
    session->shows_matches = false;
    session->needs_drawing = true;
    if (session->history.count == MOST_PLACES) {
        Place *oldest = session->history.items;
        page_free(oldest->page);
        memmove(oldest, oldest + 1, (size_t)--session->history.count * sizeof *oldest);
    }
    VECTOR_PUSH(&session->history, place);
}

static void restore(Session *session, const Place *place) {
    const View *view = views[place->view];
    Frame *frame = &session->frames[place->view];
    session->view = place->view;
    session->page = place->page;
    frame->focus = place->focus;
    if (frame->area.width && !session->page) { /* so that the lists' lengths are today's */
        session->needs_drawing = true;
        session_draw(session, frame->area);
    }
    for (int i = 0; i < MOST_PANES; i++) {
        Pane *pane = &frame->panes[i];
        int row = place->positions[i].line;
        if (!session->page && pane->is_shown && pane->write_row && view->select &&
            row != pane->position.line && row < pane->row_count)
            view->select(session, i, row);
        pane->position = place->positions[i];
        pane->subject = place->subjects[i];
    }
    session->state = place->state;
    session->needs_drawing = true;
}

bool session_return(Session *session) {
    bool had_page = session->page != NULL;
    session_close_page(session);
    if (!session->history.count || (had_page && !VECTOR_LAST(&session->history).page))
        return had_page;
    Place place = VECTOR_POP(&session->history);
    restore(session, &place);
    return true;
}

void session_show(Session *session, ViewId view) {
    if (view != session->view)
        session_remember(session);
    session_close_page(session);
    session->view = view;
    session->view_was_shown = true;
}

/* The first state with the kernel of an LALR(1) state. */
static StateId state_from_origin(const Machine *machine, StateId origin) {
    for (StateId state = 0; state < machine->total_count; state++)
        if (machine->states[state].origin == origin)
            return state;
    return NO_STATE;
}

static void follow_state(Session *session, StateId state) {
    if (state < 0 || state >= session->machine->state_count) {
        session_fail(session, "the parser never enters that state, so the machine leaves it out");
        return;
    }
    session_remember(session);
    session->state = state;
    session->view = VIEW_STATES;
    session->view_was_shown = true;
}

void session_follow(Session *session, Link link) {
    switch (link.kind) {
    case LINK_STATE:
        follow_state(session, link.id);
        break;
    case LINK_LALR_STATE:
        follow_state(session, state_from_origin(session->machine, link.id));
        break;
    case LINK_RULE:
    case LINK_SYMBOL:
    case LINK_LINE:
        session_remember(session);
        grammar_view_go_to(session, link);
        session->view = VIEW_GRAMMAR;
        session->view_was_shown = true;
        break;
    case LINK_CAUSE:
    case LINK_LOSS:
        session_remember(session);
        conflicts_view_go_to(session, link);
        session->view = VIEW_CONFLICTS;
        session->view_was_shown = true;
        break;
    case LINK_NONE:
    case LINK_ENTRY:
        break;
    }
}
