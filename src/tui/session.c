#include "tui/session.h"

#include "tui/carry.h"
#include "tui/editing.h"

#include <fcntl.h>
#include <unistd.h>

static void open_wake_pipe(int ends[2]) {
    if (pipe(ends) != 0)
        out_of_memory();
    for (int i = 0; i < 2; i++) {
        fcntl(ends[i], F_SETFL, O_NONBLOCK);
        fcntl(ends[i], F_SETFD, FD_CLOEXEC);
    }
}

static void point_at_loaded(Session *session) {
    session->loaded.options.budget = NULL;
    session->grammar = session->loaded.grammar;
    session->machine = session->loaded.machine;
    session->options = &session->loaded.options;
    session->needs_drawing = true;
}

Session *session_open(Loaded *loaded, SessionKind kind, int width) {
    Session *session = NEW(Session, 1);
    session->kind = kind;
    session->width = width;
    session->loaded = *loaded;
    *loaded = (Loaded){0};
    point_at_loaded(session);
    open_wake_pipe(session->wake_pipe);
    for (int i = 0; i < VIEW_COUNT; i++) {
        session->data[i] = memory_zeroed(1, views[i]->data_size + 1);
        session->frames[i].is_printed = kind != SESSION_SCREEN;
    }
    session->editing = editing_open(session);
    return session;
}

Session *session_open_within(Session *outer, Loaded *loaded) {
    loaded->options.algorithm_is_default = false;
    outer->inner = session_open(loaded, outer->kind, outer->width);
    outer->inner->outer = outer;

    return outer->inner;
}

static void free_one(Session *session) {
    job_stop(session, NULL);
    session_forget_places(session);
    for (int i = 0; i < VIEW_COUNT; i++)
        if (views[i]->free)
            views[i]->free(session);
    for (int i = 0; i < VIEW_COUNT; i++) {
        free(session->data[i]);
        frame_free(&session->frames[i]);
    }
    editing_free(session->editing);
    loaded_free(&session->loaded);
    VECTOR_FREE(&session->history);
    VECTOR_FREE(&session->jobs);
    text_free(&session->message);
    buffer_free(&session->search);
    buffer_free(&session->request.typed);
    close(session->wake_pipe[0]);
    close(session->wake_pipe[1]);
    free(session);
}

void session_free(Session *session) {
    if (session->inner)
        free_one(session->inner);
    free_one(session);
}

Session *session_in_front(Session *session) {
    if (session->inner && session->inner->is_dismissed) {
        free_one(session->inner);
        session->inner = NULL;
        session->needs_drawing = true;
    }
    return session->inner ? session->inner : session;
}

void session_replace(Session *session, Loaded *loaded) {
    job_stop(session, NULL);
    session_forget_places(session);
    Loaded old = session->loaded;
    if (loaded->source) {
        session->loaded = *loaded;
    } else {
        old = (Loaded){.machine = old.machine};
        session->loaded.machine = loaded->machine;
        session->loaded.options = loaded->options;
    }
    *loaded = (Loaded){0};
    point_at_loaded(session);
    session->state = carry_state(old.machine, session->state, session->machine);
    for (int i = 0; i < VIEW_COUNT; i++)
        if (views[i]->rebuilt)
            views[i]->rebuilt(session, old.machine);
    loaded_free(&old);
}

void session_replace_scanner(Session *session, ScannerSetup *setup) {
    ScannerSetup *old = session->loaded.scanning;
    session->loaded.scanning = setup;
    if (old || setup->scanner || setup->settings.inputs.count > 0) {
        job_stop(session, NULL);
        session_forget_places(session);
        grammar_use_scanner(session->loaded.grammar, setup->scanner);
        for (int i = 0; i < VIEW_COUNT; i++)
            if (views[i]->rebuilt)
                views[i]->rebuilt(session, session->machine);
    }
    scanner_setup_free(old);
}

void session_clear_message(Session *session) {
    text_clear(&session->message);
    session->failed = false;
}

__attribute__((format(printf, 3, 0))) static void
add_formatted(Text *text, Style style, const char *format, va_list arguments) {
    Buffer line = {0};
    buffer_vprintf(&line, format, arguments);
    text_add(text, style, "%s", buffer_text(&line));
    buffer_free(&line);
}

void session_say(Session *session, const char *format, ...) {
    session_clear_message(session);
    va_list arguments;
    va_start(arguments, format);
    add_formatted(&session->message, STYLE_PLAIN, format, arguments);
    va_end(arguments);
}

bool session_fail(Session *session, const char *format, ...) {
    session_clear_message(session);
    session->failed = true;
    va_list arguments;
    va_start(arguments, format);
    add_formatted(&session->message, STYLE_BAD, format, arguments);
    va_end(arguments);
    return false;
}

bool session_fail_to_read(Session *session, const Buffer *problem) {
    static const char label[] = ": error";
    const char *line = buffer_text(problem), *end = line + strcspn(line, "\n");
    const char *at = strstr(line, label);
    if (!at || at > end)
        return session_fail(session, "%.*s", (int)(end - line), line);
    const char *cause = at + strlen(label);
    return session_fail(session, "%.*s%.*s", (int)(at - line), line, (int)(end - cause), cause);
}

Text *session_page(Session *session, const char *title_format, ...) {
    if (session->page)
        session_remember(session);
    session->page = NEW(Page, 1);
    session->page->frame.is_printed = session->kind != SESSION_SCREEN;
    session->needs_drawing = true;
    va_list arguments;
    va_start(arguments, title_format);
    add_formatted(&session->page->title, STYLE_PLAIN, title_format, arguments);
    va_end(arguments);
    return &session->page->text;
}

void session_prompt(Session *session, const char *format, ...) {
    session->request.kind = REQUEST_PROMPT;
    buffer_truncate(&session->request.typed, 0);
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&session->request.typed, format, arguments);
    va_end(arguments);
}

void session_step_to(Session *session, int step) {
    session->step = int_max(int_min(step, stepper_count(session->stepper) - 1), 0);
    session->needs_drawing = true;
}

Frame *session_frame(Session *session) {
    return session->page ? &session->page->frame : &session->frames[session->view];
}

Frame *session_draw(Session *session, Area area) {
    Frame *frame = session_frame(session);
    if (!session->needs_drawing && memcmp(&area, &frame->area, sizeof area) == 0)
        return frame;
    session->needs_drawing = false;
    frame_begin(frame, area);
    if (session->page) {
        Pane *pane = frame_pane(frame, 0, area);
        text_append(&pane->title, &session->page->title);
        text_append(&pane->text, &session->page->text);
    } else if (session->kind == SESSION_SEALED && session->view == VIEW_GRAPH) {
        session_fail(session, "this session cannot run Graphviz");
    } else {
        views[session->view]->draw(session, frame);
    }
    frame_end(frame);
    return frame;
}
