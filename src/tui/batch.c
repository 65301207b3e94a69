#include "tui/batch.h"

enum { PRINTED_HEIGHT = 1000 };

static void end_line(Text *text) {
    if (text->line_is_open)
        text_newline(text);
}

static void add_pane(Session *session, const Pane *pane, Text *out) {
    if (out->lines.count && VECTOR_LAST(&out->lines).span_count)
        text_newline(out);
    if (pane->title.spans.count) {
        text_add(out, STYLE_DIM, "── ");
        text_append_line(out, &pane->title, 0);
        text_add(out, STYLE_DIM, " ──\n");
    }
    text_append(out, &pane->head);
    end_line(out);
    text_append(out, &pane->text);
    for (int row = 0; pane->write_row && row < pane->row_count; row++) {
        text_rigid(out);
        pane->write_row(session, row, pane->width, out);
        end_line(out);
    }
    end_line(out);
}

static void add_frame(Session *session, Text *out) {
    Frame *frame;
    do {
        jobs_wait(session);
        session->needs_drawing = true;
        frame = session_draw(session, (Area){0, 0, session->width, PRINTED_HEIGHT});
    } while (session->jobs.count);
    for (int i = 0; i < MOST_PANES; i++)
        if (frame->panes[i].is_shown && !frame->panes[i].unprinted)
            add_pane(session, &frame->panes[i], out);
}

bool batch_run(Session *session, const char *line, Text *out) {
    session_clear_message(session);
    session->view_was_shown = false;
    bool good = command_run_line(session, line);
    jobs_wait(session);
    if (!good || session->failed)
        return false;
    bool has_new_page = session->page && !session->page->is_printed;
    if (has_new_page)
        session->page->is_printed = true;
    if (has_new_page || session->view_was_shown)
        add_frame(session, out);
    if (session->failed)
        return false;
    text_append(out, &session->message);
    end_line(out);
    return true;
}
