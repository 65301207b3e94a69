#include "tui/pane.h"

#include <string.h>

Area area_cut_left(Area *area, int width) {
    Area strip = *area;
    strip.width = int_max(int_min(width, area->width), 0);
    area->x += strip.width;
    area->width -= strip.width;
    return strip;
}

Area area_cut_top(Area *area, int height) {
    Area strip = *area;
    strip.height = int_max(int_min(height, area->height), 0);
    area->y += strip.height;
    area->height -= strip.height;
    return strip;
}

Area area_cut_bottom(Area *area, int height) {
    Area top = area_cut_top(area, area->height - height), strip = *area;
    *area = top;
    return strip;
}

void frame_begin(Frame *frame, Area area) {
    frame->area = area;
    frame->hides_hints = false;
    for (int i = 0; i < MOST_PANES; i++)
        frame->panes[i].is_shown = false;
}

Pane *frame_pane(Frame *frame, int index, Area area) {
    Pane *pane = &frame->panes[index];
    text_clear(&pane->title);
    text_clear(&pane->head);
    text_clear(&pane->text);
    pane->unprinted = pane->is_canvas = false;
    pane->is_shown = true;
    pane->write_row = NULL;
    pane->wanted.line = -1;
    pane->area = frame->is_zoomed && index == frame->focus ? frame->area : area;
    int right = pane->area.x + pane->area.width - PANE_SCROLL_BAR;
    pane->width = frame->is_printed ? frame->area.width : int_max(right - pane_text_x(pane), 1);
    return pane;
}

void pane_list(Pane *pane, int row_count, RowWriter *write_row, int selected) {
    pane->write_row = write_row;
    pane->row_count = row_count;
    bool is_new = !pane->wrapped.lines.items; /* no row has been written yet */
    if (pane->position.line != selected || is_new)
        pane->position.link = -1;
    pane->position.line = selected;
}

void pane_subject(Pane *pane, int subject) {
    if (pane->subject == subject)
        return;
    pane->subject = subject;
    pane->position = (PanePosition){0};
    pane->revealed.line = -1;
}

void pane_reveal(Pane *pane, int line, int column) {
    pane->wanted.line = line;
    pane->wanted.column = column;
}

/* How many lines the first `count` lines of the text become. */
static int wrapped_count(const Pane *pane, int count) {
    Text start = pane->text, wrapped = {0};
    start.lines.count = int_min(count, start.lines.count);
    text_wrap(&wrapped, &start, pane->width);
    count = wrapped.lines.count;
    text_free(&wrapped);
    return count;
}

int pane_height_needed(const Pane *pane) {
    return 1 + pane->head.lines.count +
           (pane->write_row ? pane->row_count : wrapped_count(pane, pane->text.lines.count));
}

int pane_line_count(const Pane *pane) {
    return pane->write_row ? pane->row_count : pane->wrapped.lines.count;
}

ShownLine pane_line(Session *session, Pane *pane, int line) {
    if (line < 0 || line >= pane_line_count(pane))
        return (ShownLine){0};
    Text *text = &pane->wrapped;
    if (pane->write_row) {
        text_clear(text);
        pane->write_row(session, line, pane->width, text);
        text_newline(text);
        line = 0;
    }
    const Line *found = &text->lines.items[line];
    if (!found->span_count)
        return (ShownLine){0};
    return (ShownLine){text->bytes.data, text->spans.items + found->first_span, found->span_count,
                       found->width};
}

static int clamp(int value, int least, int most) {
    return int_max(int_min(value, most), least);
}

void pane_settle(Pane *pane) {
    PanePosition *at = &pane->position;
    int count = pane_line_count(pane), rows = pane_rows(pane);
    at->line = clamp(at->line, 0, count - 1);
    if (!pane->is_canvas) {
        bool is_far = at->line < at->top - rows / 2 || at->line > at->top + rows + rows / 2;
        int margin = is_far ? (rows - 1) / 2 : int_min(2, (rows - 1) / 4);
        at->top = clamp(at->top, at->line + margin - rows + 1, at->line - margin);
    }
    at->top = clamp(at->top, 0, count - rows);
}

void pane_show_columns(Pane *pane, int start, int end) {
    int *left = &pane->position.left;
    if (start < *left || end > *left + pane->width)
        *left = end <= pane->width ? 0 : int_max(start - pane->width / 2, 0);
}

static void reveal(Pane *pane) {
    pane->wanted.width = pane->width;
    pane->wanted.height = pane->area.height;
    if (pane->wanted.line < 0 || memcmp(&pane->wanted, &pane->revealed, sizeof pane->wanted) == 0)
        return;
    pane->revealed = pane->wanted;
    PanePosition *at = &pane->position;
    int line = wrapped_count(pane, pane->wanted.line);
    if (pane->is_canvas) {
        at->top = line - pane_rows(pane) / 2;
        at->left = int_max(pane->wanted.column - pane->width / 2, 0);
    } else {
        at->line = line;
        at->link = 0;
        pane_show_columns(pane, pane->wanted.column, pane->wanted.column + 1);
    }
}

void frame_end(Frame *frame) {
    if (!frame->panes[frame->focus].is_shown)
        frame->is_zoomed = false;
    for (int i = 0; i < MOST_PANES && !frame->panes[frame->focus].is_shown; i++)
        frame->focus = i;
    if (frame->is_zoomed)
        frame->panes[frame->focus].area = frame->area;
    for (Pane *pane = frame->panes; pane < frame->panes + MOST_PANES; pane++) {
        if (!pane->is_shown || frame->is_printed)
            continue;
        text_clear(&pane->wrapped);
        text_wrap(&pane->wrapped, &pane->text, pane->width);
        reveal(pane);
        pane_settle(pane);
    }
}

void frame_free(Frame *frame) {
    for (int i = 0; i < MOST_PANES; i++) {
        text_free(&frame->panes[i].title);
        text_free(&frame->panes[i].head);
        text_free(&frame->panes[i].text);
        text_free(&frame->panes[i].wrapped);
    }
}
