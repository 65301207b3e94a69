#include "core/run/stops.h"

/* On entering the state, before reducing by the rule, or as the token becomes the lookahead. */
static bool breakpoint_hit(const Run *run, int index, Breakpoint breakpoint) {
    const RunStep *step = &run->steps.items[index], *before = index > 0 ? step - 1 : NULL;
    if (breakpoint.kind == BREAK_STATE)
        return run_state(run, index) == breakpoint.id && (!before || before->top != step->top);
    if (breakpoint.kind == BREAK_RULE)
        return action_equal(run_action(run, index), (Action){ACTION_REDUCE, breakpoint.id});
    return step->token == breakpoint.id &&
           (!before || before->token != step->token || before->position != step->position);
}

int breakpoints_hit(const Run *run, int step, const Breakpoints *breakpoints) {
    for (int i = 0; breakpoints && i < breakpoints->count; i++)
        if (breakpoint_hit(run, step, breakpoints->items[i]))
            return i;
    return -1;
}

bool run_errs(const Run *run, int index) {
    const RunStep *step = &run->steps.items[index];
    return (step->kind == STEP_ERROR && !step->quiet) || step->kind == STEP_RAISE;
}

int run_seek(const Run *run, int from, int direction, int stops, const Breakpoints *breakpoints) {
    for (int step = from + direction; step >= 0 && step < run->steps.count; step += direction)
        if ((stops & STOP_AT_ERRORS && run_errs(run, step)) ||
            (stops & STOP_AT_DECISIONS && run_decision(run, step)) ||
            (stops & STOP_AT_DIVERGENCE && step == run->divergence.step) ||
            breakpoints_hit(run, step, breakpoints) >= 0)
            return step;
    return NO_STEP;
}
