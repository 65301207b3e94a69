/* A view is a struct of operations. All but `draw` may be NULL. */
#ifndef LANETRACE_TUI_VIEW_H
#define LANETRACE_TUI_VIEW_H

#include "tui/command.h"
#include "tui/pane.h"

typedef enum {
    VIEW_CONFLICTS,
    VIEW_STATES,
    VIEW_LANES,
    VIEW_GRAPH,
    VIEW_PARSE,
    VIEW_GRAMMAR,
    VIEW_COMPARE,
    VIEW_ERRORS,
    VIEW_TABLE,
    VIEW_GROWTH,
    VIEW_COUNT
} ViewId;

/* No more tabs fit in 80 columns, so a later view borrows the tab of the one that it belongs to. */
enum { TAB_COUNT = VIEW_TABLE };

static inline int view_tab(int view) {
    return view == VIEW_TABLE ? VIEW_STATES : view == VIEW_GROWTH ? VIEW_LANES : view;
}

typedef struct {
    const char *name;
    const char *summary; /* a sentence for the help */
    size_t data_size;    /* of the view's own data, which starts zeroed: see session_data */
    const Command *commands;

    /* Fills panes from frame_pane. Runs after anything but scrolling, so it should take a few
     * milliseconds; it may start a job for what it lacks, and runs again when that is done. */
    void (*draw)(Session *session, Frame *frame);

    /* The cursor of a list moved to a row, or Esc brought it back there. */
    void (*select)(Session *session, int pane, int row);

    /* Enter or a click, on a LINK_ENTRY or on a row of a list. */
    void (*open)(Session *session, int pane, int entry);

    /* The session has a new scanner; or a new machine, and a new grammar too unless old->grammar is
     * the session's. Jobs have been stopped. What was replaced is freed after this returns. */
    void (*rebuilt)(Session *session, const Machine *old);

    /* Looks at the view's own files. Returns whether one has been saved. */
    bool (*watch)(Session *session);

    /* Frees what the data points to, at the end. */
    void (*free)(Session *session);
} View;

extern const View conflicts_view, states_view, lanes_view, graph_view, parse_view, grammar_view,
    compare_view, errors_view, table_view, growth_view;

extern const View *const views[VIEW_COUNT];

#endif
