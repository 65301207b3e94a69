/* What the Lanes view and its commands share. */
#ifndef LANETRACE_TUI_VIEWS_LANES_H
#define LANETRACE_TUI_VIEWS_LANES_H

#include "render/inadequate.h"
#include "tui/session.h"

typedef struct {
    StateId followed; /* the session's state when this view last looked */
    bool has_looked;
    bool is_choosing; /* the list of inadequate states is on show */
    InadequateStates choices;
    int choice;
    StepText step;
} Lanes;

static inline Lanes *lanes_of(const Session *session) {
    return session_data(session, VIEW_LANES);
}

/* Starts a job that opens the stepper at a step. If `is_quiet`, a failure is not reported. */
void lanes_open(Session *session, StateId state, int step, bool is_quiet);
void lanes_show_choices(Session *session);
void lanes_open_choice(Session *session, int row);

extern const Command lane_commands[];

#endif
