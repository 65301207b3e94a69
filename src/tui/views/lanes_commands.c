#include "tui/views/lanes.h"

#include <limits.h>

static bool run_lanes(Session *session, const Call *call) {
    StateId state = session->state;
    if (call->count && !operand_state(session, call->words[0], &state))
        return false;
    session_show(session, VIEW_LANES);
    session->state = lanes_of(session)->followed = state;
    lanes_of(session)->has_looked = true;
    if (call->count)
        lanes_open(session, state, 0, false);
    else
        lanes_show_choices(session);
    return true;
}

static bool show_stepper(Session *session) {
    if (!session->stepper)
        return session_fail(session, "no lanes are open; choose a state with 'lanes N'");
    Lanes *lanes = lanes_of(session);
    lanes->is_choosing = false;
    lanes->followed = session->state;
    session_show(session, VIEW_LANES);
    return true;
}

static bool move_by(Session *session, const Call *call, int direction) {
    int count = 1, before = session->step;
    if ((call->count && !operand_number(session, call->words[0], 0, INT_MAX / 2, &count)) ||
        !show_stepper(session))
        return false;
    session_step_to(session, before + direction * count);
    if (count && session->step == before)
        session_say(session, "This is the %s step.", direction > 0 ? "last" : "first");
    return true;
}

static bool run_step(Session *session, const Call *call) {
    const Lanes *lanes = lanes_of(session);
    if (call->key && (lanes->is_choosing || !session->stepper) && lanes->choices.count) {
        lanes_open_choice(session, int_min(lanes->choice, lanes->choices.count - 1));
        return true;
    }
    return move_by(session, call, 1);
}

static bool run_back(Session *session, const Call *call) {
    return move_by(session, call, -1);
}

static bool run_to_split(Session *session, int direction) {
    if (!show_stepper(session))
        return false;
    int split = stepper_find_split(session->stepper, session->step, direction);
    session_step_to(session, split >= 0 ? split : direction * INT_MAX);
    if (split < 0)
        session_say(session, "No %s step splits a state. This is the %s step.",
                    direction > 0 ? "later" : "earlier", direction > 0 ? "last" : "first");
    return true;
}

static bool run_continue(Session *session, const Call *call) {
    (void)call;
    return run_to_split(session, 1);
}

static bool run_reverse(Session *session, const Call *call) {
    (void)call;
    return run_to_split(session, -1);
}

static bool run_goto(Session *session, const Call *call) {
    int number;
    if (!show_stepper(session) ||
        !operand_number(session, call->words[0], 1, stepper_count(session->stepper), &number))
        return false;
    session_step_to(session, number - 1);
    return true;
}

static bool run_finish(Session *session, const Call *call) {
    (void)call;
    if (!show_stepper(session))
        return false;
    session_step_to(session, INT_MAX);
    return true;
}

static bool run_restart(Session *session, const Call *call) {
    (void)call;
    if (!show_stepper(session))
        return false;
    session_step_to(session, 0);
    return true;
}

static bool run_phase(Session *session, const Call *call) {
    (void)call;
    if (!show_stepper(session))
        return false;
    const Stepper *stepper = session->stepper;
    const char *title = stepper_chapter_title(stepper, session->step);
    int step = session->step, last = stepper_count(stepper) - 1;
    while (step < last && strcmp(stepper_chapter_title(stepper, step), title) == 0)
        step++;
    session_step_to(session, step);
    return true;
}

const Command lane_commands[] = {
    {"step", "[N]", "Space", "step", "take one step, or N", .run = run_step},
    {"back", "[N]", "b", "back", "take back one step, or N", .run = run_back},
    {"continue", NULL, "c", "next split", "run to the next split", .run = run_continue},
    {"phase", NULL, "p", "phase", "run to the start of the next phase", .run = run_phase},
    {"finish", NULL, "f", "finish", "run to the end", .run = run_finish},
    {"reverse", NULL, "C", "previous split", "run back to the previous split", .run = run_reverse},
    {"goto", "N", "#", "go to step", "go to step N", .run = run_goto},
    {"restart", NULL, "r", "restart", "go back to the first step", .run = run_restart},
    {"lanes", "[N]", "s", "choose state", "trace the lanes of state N; without N, list the states",
     .run = run_lanes},
    {0},
};
