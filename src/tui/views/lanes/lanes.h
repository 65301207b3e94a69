/* What the Lanes view and its commands share. */
#ifndef LANETRACE_TUI_VIEWS_LANES_H
#define LANETRACE_TUI_VIEWS_LANES_H

#include "render/inadequate.h"
#include "tui/session.h"

enum { LANES_STORY, LANES_SENTENCE, LANES_TABLE, LANES_DETAIL, LANES_OUTLINE, LANES_CHOICES };

typedef struct {
    StateId followed; /* the session's state when this view last looked */
    bool has_looked;
    bool is_choosing; /* the list of inadequate states is on show */
    InadequateStates choices;
    int choice;
    StepText step;
    bool tells_story; /* in full, even if that leaves no room for the step */
    bool is_outline;  /* the stops stand in place of the table */
    IntVector stops;
    bool holds_cursor; /* a fold has been opened or closed since the last step */
    Buffer waiting;    /* command lines for the stepper that is being opened */
} Lanes;

static inline Lanes *lanes_of(const Session *session) {
    return session_data(session, VIEW_LANES);
}

/* Starts a job that opens the stepper at a step. If `is_quiet`, a failure is not reported. */
void lanes_open(Session *session, StateId state, int step, bool is_quiet);
bool lanes_is_opening(const Session *session);

/* If that job is running, keeps the command for when it is done, and returns true. */
bool lanes_defer(Session *session, const Call *call);
void lanes_show_choices(Session *session);
void lanes_open_choice(Session *session, int row);

/* Goes to the table, with that fold open. */
void lanes_show_fold(Session *session, FoldKey key);

/* The story, the step, and its table or the outline. The stepper must be open. */
void lanes_draw_step(Session *session, Frame *frame);

/* The state that the view on show is about. */
StateId lanes_state_on_show(const Session *session);

bool run_split(Session *session, const Call *call);
bool run_merge(Session *session, const Call *call);
bool run_unsplit(Session *session, const Call *call);
bool run_shrink(Session *session, const Call *call);
bool run_save(Session *session, const Call *call);
extern const Command lane_commands[];

#endif
