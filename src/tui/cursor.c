#include "tui/cursor.h"

#include "core/base/unicode.h"

#include <ctype.h>
#include <strings.h>

enum { SCROLL_COLUMNS = 8, SEARCHED_WIDTH = 1000 };

Pane *cursor_pane(Session *session) {
    Frame *frame = session_frame(session);
    return &frame->panes[frame->focus];
}

void cursor_next_pane(Session *session, int direction) {
    Frame *frame = session_frame(session);
    for (int tried = 0; tried < MOST_PANES; tried++) {
        frame->focus = (frame->focus + MOST_PANES + direction) % MOST_PANES;
        if (frame->panes[frame->focus].is_shown)
            break;
    }
    session->needs_drawing = true;
}

static int hidden_columns(Session *session, Pane *pane) {
    int first = pane->is_canvas ? 0 : pane->position.top, widest = 0;
    int count = pane->is_canvas ? pane_line_count(pane) : pane_rows(pane);
    for (int line = first; line < first + count; line++)
        widest = int_max(widest, pane_line(session, pane, line).width);
    return int_max(widest - pane->width, 0);
}

static void scroll_sideways(Session *session, Pane *pane, int columns) {
    int *left = &pane->position.left;
    *left = int_max(int_min(*left + columns, hidden_columns(session, pane)), 0);
}

static void go_to_line(Session *session, Pane *pane, int line) {
    int before = pane->position.line;
    pane->position.line = line;
    pane->position.link = pane->write_row ? -1 : 0;
    pane_settle(pane);
    scroll_sideways(session, pane, 0);
    const View *view = views[session->view];
    if (pane->write_row && pane->position.line != before && view->select) {
        view->select(session, (int)(pane - session_frame(session)->panes), pane->position.line);
        session->needs_drawing = true;
    }
}

static void scroll(Session *session, Pane *pane, int lines) {
    pane->position.top += lines;
    if (pane->is_canvas)
        pane_settle(pane);
    else
        go_to_line(session, pane, pane->position.line + lines);
}

void cursor_move(Session *session, int lines) {
    Pane *pane = cursor_pane(session);
    if (pane->is_canvas || abs(lines) > 1)
        scroll(session, pane, lines);
    else
        go_to_line(session, pane, pane->position.line + lines);
}

int line_link_span(ShownLine line, int link) {
    for (int i = 0; i < line.span_count; i++)
        if (line.spans[i].link.kind != LINK_NONE && link-- == 0)
            return i;
    return -1;
}

static int links_before(ShownLine line, int span) {
    int count = 0;
    for (int i = 0; i < span; i++)
        count += line.spans[i].link.kind != LINK_NONE;
    return count;
}

static int span_column(ShownLine line, int span) {
    int column = 0;
    for (int i = 0; i < span; i++)
        column += utf8_width(line.bytes + line.spans[i].offset, (size_t)line.spans[i].length);
    return column;
}

static bool go_to_link(Pane *pane, ShownLine line, int link) {
    int span = line_link_span(line, link);
    if (span < 0)
        return false;
    pane->position.link = link;
    pane_show_columns(pane, span_column(line, span), span_column(line, span + 1));
    return true;
}

static void go_to_link_on_other_line(Session *session, Pane *pane, int direction) {
    for (int i = pane->position.line + direction; i >= 0 && i < pane_line_count(pane);
         i += direction) {
        ShownLine line = pane_line(session, pane, i);
        if (go_to_link(pane, line, direction > 0 ? 0 : links_before(line, line.span_count) - 1)) {
            pane->position.line = i;
            pane_settle(pane);
            return;
        }
    }
}

void cursor_sideways(Session *session, int direction) {
    Pane *pane = cursor_pane(session);
    PanePosition *at = &pane->position;
    if (!pane->is_canvas &&
        go_to_link(pane, pane_line(session, pane, at->line), at->link + direction))
        return;
    int left = at->left;
    scroll_sideways(session, pane, direction * SCROLL_COLUMNS);
    if (pane->write_row && direction < 0)
        at->link = -1;
    else if (at->left == left && !pane->write_row && !pane->is_canvas)
        go_to_link_on_other_line(session, pane, direction);
}

Link cursor_link(Session *session) {
    Pane *pane = cursor_pane(session);
    ShownLine line = pane_line(session, pane, pane->position.line);
    int span = line_link_span(line, pane->position.link);
    return span < 0 ? (Link){LINK_NONE, 0} : line.spans[span].link;
}

static void follow(Session *session, Link link) {
    const View *view = views[session->view];
    session->needs_drawing = true;
    if (link.kind != LINK_ENTRY)
        session_follow(session, link);
    else if (session->page && session->page->on_entry)
        session->page->on_entry(session, link.id);
    else if (!session->page && view->open)
        view->open(session, session_frame(session)->focus, link.id);
}

void cursor_follow(Session *session) {
    Pane *pane = cursor_pane(session);
    Link link = cursor_link(session);
    if (link.kind == LINK_NONE && pane->write_row && pane->row_count)
        link = (Link){LINK_ENTRY, pane->position.line};
    follow(session, link);
}

int search_match(const char *text, const char *wanted, int from) {
    size_t length = strlen(wanted);
    bool exact = false;
    for (size_t i = 0; i < length; i++)
        exact |= isupper((unsigned char)wanted[i]) != 0;
    for (const char *at = text + from; length && *at; at++)
        if ((exact ? strncmp(at, wanted, length) : strncasecmp(at, wanted, length)) == 0)
            return (int)(at - text);
    return -1;
}

void line_flatten(ShownLine line, Buffer *out) {
    buffer_truncate(out, 0);
    for (int i = 0; i < line.span_count; i++)
        buffer_append(out, line.bytes + line.spans[i].offset, (size_t)line.spans[i].length);
}

static int match_in_line(Session *session, Pane *pane, int number, Buffer *flat) {
    line_flatten(pane_line(session, pane, number), flat);
    return search_match(buffer_text(flat), buffer_text(&session->search), 0);
}

static void go_to_match(Session *session, Pane *pane, int number, Buffer *flat) {
    if (pane->is_canvas)
        pane->position.top = number - pane_rows(pane) / 2;
    go_to_line(session, pane, number);
    int offset = match_in_line(session, pane, number, flat);
    if (offset < 0)
        return;
    int column = utf8_width(flat->data, (size_t)offset);
    pane_show_columns(pane, column, column + (int)session->search.length);
    ShownLine line = pane_line(session, pane, number);
    for (int i = 0; i < line.span_count && offset >= 0 && !pane->write_row; i++) {
        offset -= line.spans[i].length;
        if (offset < 0 && line.spans[i].link.kind != LINK_NONE)
            pane->position.link = links_before(line, i);
    }
}

/* The rows of a list are searched in full, though a narrow pane may show only a part. */
static bool search_pane(Session *session, Pane *pane, int direction) {
    Buffer flat = {0};
    int count = pane->is_shown ? pane_line_count(pane) : 0, width = pane->width, found = -1;
    pane->width = SEARCHED_WIDTH;
    for (int step = 1; step <= count && found < 0; step++) {
        int number = (pane->position.line + count + step * direction) % count;
        if (match_in_line(session, pane, number, &flat) >= 0)
            found = number;
    }
    pane->width = width;
    if (found >= 0)
        go_to_match(session, pane, found, &flat);
    buffer_free(&flat);
    return found >= 0;
}

bool cursor_search(Session *session, int direction) {
    if (!session->search.length)
        return session_fail(session, "nothing has been searched for yet; / starts a search");
    Frame *frame = session_frame(session);
    session->shows_matches = true;
    for (int i = 0; i < MOST_PANES; i++) {
        int index = (frame->focus + i) % MOST_PANES;
        if (search_pane(session, &frame->panes[index], direction)) {
            frame->focus = index;
            return true;
        }
    }
    return session_fail(session, "nothing here matches '%s'", session->search.data);
}

static Pane *pane_at(Frame *frame, int x, int y) {
    for (int i = 0; i < MOST_PANES; i++) {
        Area area = frame->panes[i].area;
        if (frame->panes[i].is_shown && (!frame->is_zoomed || i == frame->focus) && x >= area.x &&
            x < area.x + area.width && y >= area.y && y < area.y + area.height)
            return &frame->panes[i];
    }
    return NULL;
}

/* In a list the first click selects the row, and a second one acts as elsewhere. */
void cursor_click(Session *session, int x, int y) {
    Frame *frame = session_frame(session);
    Pane *pane = pane_at(frame, x, y);
    if (!pane)
        return;
    frame->focus = (int)(pane - frame->panes);
    int number = pane->position.top + y - pane->area.y - pane_top_rows(pane);
    int column = pane->position.left + x - pane_text_x(pane);
    if (number < pane->position.top || number >= pane_line_count(pane))
        return;
    bool only_selects = pane->write_row && number != pane->position.line;
    go_to_line(session, pane, number);
    if (only_selects)
        return;
    ShownLine line = pane_line(session, pane, number);
    for (int i = 0; i < line.span_count; i++) {
        if (line.spans[i].link.kind != LINK_NONE && column >= span_column(line, i) &&
            column < span_column(line, i + 1)) {
            pane->position.link = links_before(line, i);
            follow(session, line.spans[i].link);
            return;
        }
    }
    if (pane->write_row)
        cursor_follow(session);
}

void cursor_wheel(Session *session, int x, int y, int lines) {
    Pane *pane = pane_at(session_frame(session), x, y);
    if (pane)
        scroll(session, pane, lines);
}
