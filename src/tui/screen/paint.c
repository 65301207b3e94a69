#include "tui/screen/paint.h"

#include "render/clip.h"
#include "tui/editing.h"
#include "tui/screen/brush.h"
#include "tui/screen/prompt.h"
#include "tui/summary.h"

#include <curses.h>

enum {
    LEAST_COLUMNS = 40,
    LEAST_LINES = 12,
    BAR_LINES = 3,
    ALL_TABS_WIDTH = 78,
    SPACED_TABS_WIDTH = 84,
    LEAST_NAME = 12
};

Area paint_view_area(void) {
    if (COLS < LEAST_COLUMNS || LINES < LEAST_LINES)
        return (Area){0};
    return (Area){0, 1, COLS, LINES - BAR_LINES};
}

static Brush brush_on(int y) {
    return (Brush){1, y, 0, COLS, EMPHASIS_NONE};
}

static void name_tab(const Session *session, int view, Buffer *name) {
    buffer_truncate(name, 0);
    if (view == view_tab(session->view))
        buffer_printf(name, "[%d %s]", view + 1, views[session->view]->name);
    else if (COLS >= ALL_TABS_WIDTH)
        buffer_printf(name, " %d %s%s", view + 1, views[view]->name,
                      COLS >= SPACED_TABS_WIDTH || view + 1 == view_tab(session->view) ? " " : "");
    else
        buffer_printf(name, " %d ", view + 1);
}

int paint_tab_at(const Session *session, int x) {
    Buffer name = {0};
    int view = -1;
    while (x >= 0 && ++view < TAB_COUNT) {
        name_tab(session, view, &name);
        x -= (int)name.length;
    }
    buffer_free(&name);
    return view < TAB_COUNT ? view : -1;
}

static void paint_tabs(const Session *session) {
    Brush brush = {0, 0, 0, COLS, EMPHASIS_NONE};
    Buffer name = {0};
    for (int view = 0; view < TAB_COUNT; view++) {
        bool is_current = view == view_tab(session->view);
        name_tab(session, view, &name);
        brush.emphasis = is_current ? EMPHASIS_REVERSE | EMPHASIS_BOLD : EMPHASIS_NONE;
        brush_string(&brush, is_current ? STYLE_STATE : STYLE_PLAIN, name.data);
    }
    buffer_free(&name);
}

static void add_progress(Text *text, const Session *session) {
    const Budget *budget;
    const char *title = jobs_progress(session, &budget);
    int done = budget->done, total = budget->total;
    text_add(text, STYLE_WARNING, "%s", budget->cancelled ? "Stopping" : title);
    if (total > 0)
        text_add(text, STYLE_PLAIN, ": %d of %d", done, total);
    else if (done > 0)
        text_add(text, STYLE_PLAIN, ": %d", done);
    text_add(text, STYLE_DIM, "  ^C cancels");
}

static void add_condition(Text *text, const Session *session, bool is_brief) {
    if (editing_error_line(session))
        text_add(text, STYLE_BAD, "has errors (:errors); this is the last good machine");
    else if (session->jobs.count)
        add_progress(text, session);
    else if (editing_file_is_gone(session))
        text_add(text, STYLE_BAD, "has been deleted or moved; this is its last machine");
    else
        summary_of_machine(text, session->machine, session->options, is_brief);
}

/* Where room is short the words give way first, and then the file's name. */
static void add_facts(Text *text, const Session *session) {
    const char *path = session->grammar->source->path, *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    int room = COLS - (int)strlen("   ");
    Text condition = {0};
    add_condition(&condition, session, false);
    if (string_width(name) + text_column(&condition) > room) {
        text_clear(&condition);
        add_condition(&condition, session, true);
    }
    clip_string(text, STYLE_HEADING, name, int_max(room - text_column(&condition), LEAST_NAME));
    text_add(text, STYLE_PLAIN, "  ");
    clip_line(text, &condition, 0, COLS - 1 - text_column(text));
    text_free(&condition);
}

/* Covers the bottom of the view if it needs more than the status line. */
static void paint_notice(const Text *text, int bottom) {
    Text wrapped = {0};
    text_wrap(&wrapped, text, COLS - 2);
    int count = int_min(wrapped.lines.count, LINES / 2);
    for (int i = count > 1 ? -1 : 0; i < count; i++) {
        Brush brush = brush_on(bottom - count + 1 + i);
        move(brush.y, 0);
        clrtoeol();
        if (i >= 0) {
            brush_line(&brush, &wrapped, i);
        } else {
            brush.x = 0;
            brush_fill(&brush, STYLE_DIM, "─");
        }
    }
    text_free(&wrapped);
}

static void paint_status(const Session *session) {
    Text status = {0};
    if (prompt_choices()->lines.count) {
        paint_notice(prompt_choices(), LINES - 2);
    } else if (session->message.lines.count) {
        text_add(&status, STYLE_BAD, "%s", session->failed ? "Error: " : "");
        text_append(&status, &session->message);
        if (session->jobs.count) {
            text_add(&status, STYLE_PLAIN, "  ");
            add_progress(&status, session);
        }
        paint_notice(&status, LINES - 2);
    } else {
        add_facts(&status, session);
        Brush brush = brush_on(LINES - 2);
        brush_line(&brush, &status, 0);
    }
    text_free(&status);
}

/* Leaves out a hint that would not fit. Only the first of several keys is shown. */
static void add_hint(Text *text, const char *keys, const char *hint, int room) {
    int length = (int)strcspn(keys, " ");
    if (text_column(text) + length + (int)strlen(hint) + 3 > room)
        return;
    text_add(text, STYLE_MARK, "%.*s", length, keys);
    text_add(text, STYLE_PLAIN, " %s  ", hint);
}

static void add_view_hints(Text *text, Session *session, int room) {
    if (session->history.count)
        add_hint(text, "Esc", "return", room);
    else if (session->outer)
        add_hint(text, "Esc", "real grammar", room);
    const Command *command = views[session->view]->commands;
    for (; command && command->help; command++)
        if (command->keys && command->hint && !session_frame(session)->hides_hints)
            add_hint(text, command->keys, command->hint, room);
    if (!command_for_key(session, "Enter")->hint)
        add_hint(text, "Enter", "follow", room);
    add_hint(text, "Tab", "pane", room);
}

static void add_page_hints(Text *text, const Page *page, int room) {
    if (page->on_yes)
        add_hint(text, "y", "apply", room);
    add_hint(text, "Esc", page->on_yes ? "cancel" : "close", room);
    /* The digits that choose are those that otherwise show a view. */
    const char digits[] = {'1', '-', (char)('0' + int_min(page->entry_count, TAB_COUNT)), '\0'};
    if (page->on_entry)
        add_hint(text, page->entry_count > 1 ? digits : "1", "choose", room);
    add_hint(text, "j/k", "scroll", room);
    add_hint(text, "Enter", "follow", room);
}

static void paint_hints(Session *session) {
    Text hints = {0};
    int room = COLS - 1 - (int)strlen("? help  q quit");
    if (session->page)
        add_page_hints(&hints, session->page, room);
    else
        add_view_hints(&hints, session, room);
    add_hint(&hints, ":", "command", room);
    add_hint(&hints, "e", "edit", room);
    add_hint(&hints, "/", "search", room);
    add_hint(&hints, "z", "zoom", room);
    add_hint(&hints, "?", "help", COLS + 1);
    if (!session->page)
        add_hint(&hints, "q", "quit", COLS + 1);
    Brush brush = brush_on(LINES - 1);
    brush_line(&brush, &hints, 0);
    text_free(&hints);
}

static void paint_prompt(void) {
    Text line = {0};
    int column = prompt_line(&line), hidden = int_max(column - COLS + 2, 0);
    brush_line(&(Brush){-hidden, LINES - 1, 0, COLS, EMPHASIS_NONE}, &line, 0);
    move(LINES - 1, column - hidden);
    text_free(&line);
}

static void paint_too_small(void) {
    Text message = {0}, wrapped = {0};
    text_add(&message, STYLE_PLAIN, "Window too small: %dx%d, needs %dx%d. q quits.", COLS, LINES,
             LEAST_COLUMNS, LEAST_LINES);
    text_wrap(&wrapped, &message, COLS);
    for (int y = 0; y < int_min(LINES, wrapped.lines.count); y++)
        brush_line(&(Brush){0, y, 0, COLS, EMPHASIS_NONE}, &wrapped, y);
    text_free(&message);
    text_free(&wrapped);
}

void paint_screen(Session *session) {
    erase();
    if (paint_view_area().width) {
        paint_tabs(session);
        paint_frame(session, session_frame(session));
        paint_status(session);
        if (prompt_is_open())
            paint_prompt();
        else
            paint_hints(session);
    } else {
        paint_too_small();
    }
    refresh();
    curs_set(prompt_is_open());
}
