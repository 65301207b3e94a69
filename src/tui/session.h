/* One grammar being debugged, on the screen or through -c. Nothing here touches the terminal. */
#ifndef LANETRACE_TUI_SESSION_H
#define LANETRACE_TUI_SESSION_H

#include "render/steps/stepper.h"
#include "tui/job.h"
#include "tui/startup/load.h"
#include "tui/view.h"

typedef enum {
    SESSION_SCREEN,
    SESSION_PRINTED, /* -c */
    SESSION_SEALED   /* like -c, but refuses external commands */
} SessionKind;

/* Text that covers the view until it is dismissed. */
typedef struct {
    Text title, text;
    bool (*on_yes)(Session *session);              /* if this is a question */
    void (*on_entry)(Session *session, int entry); /* if it holds a LINK_ENTRY */
    int entry_count;
    Buffer command;   /* that would write it again, if it has examples */
    const char *path; /* with the line, what it shows of a file other than the grammar; or NULL */
    int line;
    bool is_printed;
    Frame frame;
} Page;

/* Where Esc returns to. */
typedef struct {
    ViewId view;
    StateId state;
    Page *page;
    int focus;
    PanePosition positions[MOST_PANES];
    int subjects[MOST_PANES];
} Place;

/* What a command asks of the screen. */
typedef struct {
    enum {
        REQUEST_NONE,
        REQUEST_PROMPT,
        REQUEST_SEARCH,
        REQUEST_EDITOR,
        REQUEST_SUSPEND,
        REQUEST_REPAINT
    } kind;
    Buffer typed;     /* already at the prompt */
    const char *path; /* for the editor, with the line */
    int line;
} Request;

struct Session {
    SessionKind kind;
    const Grammar *grammar; /* these three are never NULL, and change together: see View.rebuilt */
    const Machine *machine;
    const BuildOptions *options;

    ViewId view;
    StateId state; /* the current state of `machine`, which all views share */

    Stepper *stepper; /* what the Lanes view is stepping through, or NULL */
    StateId stepper_state;
    int step;

    /* A shrunk grammar has a session of its own, which covers that of the real one. */
    Session *outer, *inner;

    /* The rest is the framework's. */
    Loaded loaded;

    int width; /* of the screen or of standard output */
    void *data[VIEW_COUNT];
    Frame frames[VIEW_COUNT];
    VECTOR(Place) history;
    Page *page; /* or NULL */
    Text message;
    Buffer search;
    bool shows_matches;
    Jobs jobs;
    int wake_pipe[2]; /* readable once a job is done */
    struct Editing *editing;
    struct Tested *tested; /* NULL until it is needed */
    Request request;
    bool failed;         /* the message is an error */
    bool view_was_shown; /* by the last command */
    bool needs_drawing;
    bool is_dismissed; /* an inner session gives way to the outer one */
    bool is_over;
};

/* Takes over what `loaded` holds, which includes a machine. */
Session *session_open(Loaded *loaded, SessionKind kind, int width);
void session_free(Session *session);

/* The same for one that covers `outer` until Esc. That owns it. */
Session *session_open_within(Session *outer, Loaded *loaded);

/* The session that has the screen. Frees one that has been dismissed. */
Session *session_in_front(Session *session);

static inline void *session_data(const Session *session, ViewId view) {
    return session->data[view];
}

/* Switches to a view, if it is not the current one; Esc returns. A command calls this whenever its
 * result is in a view, for -c then prints that view. */
void session_show(Session *session, ViewId view);

/* Goes to what the link names. */
void session_follow(Session *session, Link link);

/* One line for the status line, or for -c to print. */
void session_say(Session *session, const char *format, ...) PRINTF_LIKE(2);

/* The same for an error, which also ends -c with status 2. Returns false. */
bool session_fail(Session *session, const char *format, ...) PRINTF_LIKE(2);

/* The same for the first line of what a file's reader wrote, "FILE: error: cause". */
bool session_fail_to_read(Session *session, const Buffer *problem);

/* An empty text for a longer answer, which covers the view until Esc, or which -c prints. */
Text *session_page(Session *session, const char *title_format, ...) PRINTF_LIKE(2);

/* Opens the prompt with this already typed, as in "export calc.svg". */
void session_prompt(Session *session, const char *format, ...) PRINTF_LIKE(2);

/* Moves the stepper, which must be open, as far toward the step as it goes. */
void session_step_to(Session *session, int step);

/* The rest is for the framework. */

/* Takes over what `loaded` holds. If it has no source, only the machine and options change. */
void session_replace(Session *session, Loaded *loaded);

/* Takes over the setup, in place of the one that it has. */
void session_replace_scanner(Session *session, ScannerSetup *setup);

/* Runs the current view's `draw`, or fills the page, and returns the frame. */
Frame *session_draw(Session *session, Area area);
Frame *session_frame(Session *session);

/* Notes the present place for Esc, and closes the page. */
void session_remember(Session *session);

/* Closes the page, else goes back. Returns whether there was anywhere to go. */
bool session_return(Session *session);
void session_close_page(Session *session);
void session_forget_places(Session *session);
void session_clear_message(Session *session);

#endif
