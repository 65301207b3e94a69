#include "tui/cursor.h"
#include "tui/screen/brush.h"
#include "tui/screen/paint.h"

#include "core/base/unicode.h"

static void put_at(int x, int y, Style style, const char *string) {
    brush_string(&(Brush){x, y, x, x + 1, EMPHASIS_NONE}, style, string);
}

static void paint_title(const Frame *frame, const Pane *pane, bool is_focused) {
    Area area = pane->area;
    int right = area.x + area.width;
    Brush brush = {area.x + (area.x > 0), area.y, area.x, right - 1, EMPHASIS_NONE};
    Style style = is_focused ? STYLE_STATE : STYLE_DIM;
    const char *rule = is_focused ? "═" : "─";
    brush_string(&brush, style, rule);
    if (pane->title.spans.count) {
        brush.x++;
        brush.emphasis = is_focused ? EMPHASIS_BOLD : EMPHASIS_NONE;
        brush_line(&brush, &pane->title, 0);
        brush.emphasis = EMPHASIS_NONE;
        brush_string(&brush, STYLE_DIM, frame->is_zoomed ? " (z shows all panes) " : " ");
    }
    if (brush.x > right)
        put_at(right - 2, area.y, STYLE_DIM, "…");
    brush.right = right;
    brush.x = int_min(brush.x, right - 1);
    brush_fill(&brush, style, rule);
}

static void paint_matches(Brush brush, ShownLine line, const Buffer *wanted) {
    Buffer flat = {0};
    line_flatten(line, &flat);
    int start = brush.x;
    brush.emphasis = EMPHASIS_UNDERLINE | EMPHASIS_REVERSE;
    for (int at = 0; (at = search_match(buffer_text(&flat), wanted->data, at)) >= 0;
         at += (int)wanted->length) {
        brush.x = start + utf8_width(flat.data, (size_t)at);
        brush_bytes(&brush, STYLE_WARNING, flat.data + at, wanted->length);
    }
    buffer_free(&flat);
}

static void paint_line(Session *session, Pane *pane, int row, bool is_focused) {
    const PanePosition *at = &pane->position;
    int x = pane_text_x(pane), y = pane->area.y + pane_top_rows(pane) + row;
    ShownLine line = pane_line(session, pane, at->top + row);
    bool has_cursor = at->top + row == at->line;
    int link = has_cursor && is_focused ? line_link_span(line, at->link) : -1;
    bool is_bar = has_cursor && is_focused && pane->write_row && link < 0;
    if (has_cursor && !pane->is_canvas && (is_focused || pane->write_row))
        put_at(x - PANE_GUTTER, y, is_focused ? STYLE_MARK : STYLE_DIM, "▸");
    Brush start = {x - at->left, y, x, x + pane->width, EMPHASIS_NONE}, brush = start;
    for (int i = 0; i < line.span_count && brush.x < brush.right; i++) {
        const Span *span = &line.spans[i];
        brush.emphasis = is_bar || i == link ? EMPHASIS_REVERSE : EMPHASIS_NONE;
        brush_bytes(&brush, is_bar ? STYLE_PLAIN : span->style, line.bytes + span->offset,
                    (size_t)span->length);
    }
    if (is_bar) {
        brush.emphasis = EMPHASIS_REVERSE;
        brush_fill(&brush, STYLE_PLAIN, " ");
    }
    if (session->shows_matches)
        paint_matches(start, line, &session->search);
    if (line.width > at->left + pane->width && !pane->is_canvas)
        put_at(brush.right - 1, y, STYLE_DIM, "…");
    if (at->left > 0 && line.width && !pane->is_canvas)
        put_at(x - 1, y, STYLE_DIM, "…");
}

static void paint_head(const Pane *pane) {
    int x = pane_text_x(pane);
    for (int row = 1; row < pane_top_rows(pane); row++)
        brush_line(&(Brush){x - pane->position.left, pane->area.y + row, x, x + pane->width,
                            EMPHASIS_NONE},
                   &pane->head, row - 1);
}

static void paint_scroll_bar(const Pane *pane) {
    long long count = pane_line_count(pane), rows = pane_rows(pane);
    if (count <= rows || pane->area.height < 2)
        return;
    int length = int_max((int)(rows * rows / count), 1);
    int start = (int)((rows - length) * pane->position.top / (count - rows));
    for (int row = start; row < start + length; row++)
        put_at(pane->area.x + pane->area.width - 1, pane->area.y + pane_top_rows(pane) + row,
               STYLE_DIM, "▐");
}

static bool is_visible(const Frame *frame, int index) {
    const Pane *pane = &frame->panes[index];
    return pane->is_shown && pane->area.height > 0 && pane->area.width > 0 &&
           (!frame->is_zoomed || index == frame->focus);
}

static bool title_ends_at(const Frame *frame, int x, int y) {
    for (int i = 0; i < MOST_PANES; i++) {
        Area area = frame->panes[i].area;
        if (is_visible(frame, i) && area.y == y && area.x + area.width == x)
            return true;
    }
    return false;
}

static bool has_pane_above(const Frame *frame, Area below) {
    for (int i = 0; i < MOST_PANES; i++) {
        Area area = frame->panes[i].area;
        if (is_visible(frame, i) && area.x == below.x && area.y + area.height == below.y)
            return true;
    }
    return false;
}

static void paint_left_edge(const Frame *frame, Area area) {
    for (int y = area.y; area.x > 0 && y < area.y + area.height; y++) {
        bool joins_left = title_ends_at(frame, area.x, y);
        const char *piece = joins_left ? "┤" : "│";
        if (y == area.y)
            piece = !has_pane_above(frame, area) ? "┬" : joins_left ? "┼" : "├";
        put_at(area.x, y, STYLE_DIM, piece);
    }
}

void paint_frame(Session *session, Frame *frame) {
    for (int i = 0; i < MOST_PANES; i++) {
        if (!is_visible(frame, i))
            continue;
        Pane *pane = &frame->panes[i];
        paint_title(frame, pane, i == frame->focus);
        paint_left_edge(frame, pane->area);
        paint_head(pane);
        int rows = int_min(pane->area.height - pane_top_rows(pane),
                           pane_line_count(pane) - pane->position.top);
        for (int row = 0; row < rows; row++)
            paint_line(session, pane, row, i == frame->focus);
        paint_scroll_bar(pane);
    }
}
