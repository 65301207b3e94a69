#include "tui/screen/loop.h"

#include "tui/cursor.h"
#include "tui/editing.h"
#include "tui/screen/brush.h"
#include "tui/screen/editor.h"
#include "tui/screen/paint.h"
#include "tui/screen/prompt.h"
#include "tui/screen/terminal.h"

#include <poll.h>

enum { PROGRESS_INTERVAL_MS = 100, WATCH_INTERVAL_MS = 250, CONTROL_C = 3, CONTROL_L = 12 };

static void carry_out_request(Session *session) {
    Request *request = &session->request;
    switch (request->kind) {
    case REQUEST_PROMPT:
        prompt_open(session, ":", buffer_text(&request->typed));
        break;
    case REQUEST_SEARCH:
        prompt_open(session, "/", "");
        return; /* the request stands until the line is complete */
    case REQUEST_EDITOR:
        editor_run(session, request->path, request->line);
        editing_watch(session);
        break;
    case REQUEST_SUSPEND:
        terminal_suspend();
        break;
    case REQUEST_REPAINT:
        terminal_repaint();
        break;
    case REQUEST_NONE:
        break;
    }
    request->kind = REQUEST_NONE;
}

static void search_for(Session *session, const char *line) {
    if (line[0]) {
        buffer_truncate(&session->search, 0);
        buffer_string(&session->search, line);
    }
    cursor_search(session, 1);
}

static void type_at_prompt(Session *session, const Event *event) {
    char *line = prompt_feed(event);
    if (prompt_is_open())
        return;
    bool is_search = session->request.kind == REQUEST_SEARCH;
    session->request.kind = REQUEST_NONE;
    if (line && is_search)
        search_for(session, line);
    else if (line)
        command_run_line(session, line);
    free(line);
}

static void handle(Session *session, const Event *event) {
    session_clear_message(session);
    if (event->kind == EVENT_KEY && event->key[0] && !command_press_key(session, event->key))
        session_say(session, "%s does nothing here. ? lists the keys.", event->key);
    else if (event->kind == EVENT_WHEEL)
        cursor_wheel(session, event->x, event->y, event->lines);
    else if (event->kind == EVENT_CLICK && event->y > 0)
        cursor_click(session, event->x, event->y);
    else if (event->kind == EVENT_CLICK && paint_tab_at(session, event->x) >= 0)
        session_show(session, (ViewId)paint_tab_at(session, event->x));
}

/* Returns whether other input came in one burst with it. A key that is held down is no burst, and
 * typing at the prompt, cancelling and repainting need no job's result. */
static bool take_event(Session *session, Input *input) {
    Event event = input_read(input, prompt_takes_alt_keys());
    const int next = input_peek(input);
    if (event.kind == EVENT_HANGUP)
        session->is_over = true;
    else if (!paint_view_area().width)
        session->is_over = strcmp(event.key, "q") == 0;
    else if (prompt_is_open() && strcmp(event.key, "^Z") == 0)
        terminal_suspend();
    else if (prompt_is_open() && event.kind == EVENT_KEY)
        type_at_prompt(session, &event);
    else if (!prompt_is_open() && event.kind != EVENT_IGNORED)
        handle(session, &event);
    if (!prompt_is_open())
        carry_out_request(session);
    return !prompt_is_open() && next >= 0 && next != (unsigned char)event.bytes[0] &&
           next != CONTROL_C && next != CONTROL_L;
}

/* Drawing may start a job that is done at once, and whose result changes the drawing. */
static void bring_up_to_date(Session *session) {
    Area area = paint_view_area();
    jobs_collect(session);
    if (!area.width)
        return;
    session->width = area.width;
    session_draw(session, area);
    jobs_collect(session);
    session_draw(session, area);
}

/* Returns when there is something new to paint. */
static void await_change(Session *session) {
    struct pollfd sources[] = {{terminal_input(), POLLIN, 0},
                               {terminal_signals(), POLLIN, 0},
                               {session->wake_pipe[0], POLLIN, 0}};
    int interval = session->jobs.count ? PROGRESS_INTERVAL_MS : WATCH_INTERVAL_MS;
    while (poll(sources, COUNT_OF(sources), interval) == 0) {
        if (editing_watch(session) || session->jobs.count) {
            session->needs_drawing = true;
            return;
        }
    }
}

bool screen_run(Session *session) {
    if (!terminal_open())
        return false;
    brush_prepare();
    Input input = input_open(terminal_input(), terminal_capability);
    if (!session->loaded.scanning) {
        bring_up_to_date(session);
        paint_screen(session);
        editing_read_scanner(session);
    }
    Session *front = session;
    for (bool is_burst = false; !front->is_over; front = session_in_front(session)) {
        terminal_answer_signals();
        bring_up_to_date(front);
        if (is_burst && front->jobs.count) {
            paint_screen(front);
            jobs_linger(front);
            bring_up_to_date(front);
        }
        is_burst = false;
        if (front->inner)
            continue;
        if (input_is_waiting(&input)) {
            is_burst = take_event(front, &input);
        } else {
            paint_screen(front);
            await_change(front);
        }
    }
    prompt_free();
    terminal_close();
    jobs_linger(front);
    return true;
}
