/* The moves of a parser, each of which adds a step to its run. Who chooses the moves is up to the
 * interpreter, a recording or an example. */
#ifndef LANETRACE_RUN_DRIVER_H
#define LANETRACE_RUN_DRIVER_H

#include "core/run/run.h"

typedef struct {
    Run *run;
    const Machine *machine;

    bool recovers_as_lr1;
    int quiet_shifts;         /* errors go unreported until this many tokens have been shifted */
    int lost_start, lost_end; /* the last stretch of tokens that recovery has thrown away */
    RunStep next;             /* what the next step will hold, but for its kind and value */
} Driver;

/* Starts a run, which takes over the input. */
Driver driver_open(const Machine *machine, Input input);

static inline StateId driver_state(const Driver *driver) {
    return run_entry(driver->run, driver->next.top).state;
}

static inline int driver_depth(const Driver *driver) {
    return run_entry(driver->run, driver->next.top).depth;
}

/* Adds a step that changes nothing. */
RunStep *driver_note(Driver *driver, StepKind kind, int value);

/* Makes the next token of the input, which must exist, the lookahead. */
void driver_read(Driver *driver);
Terminal driver_lookahead(const Driver *driver);
Upcoming driver_upcoming(const Driver *driver);
Choice driver_choose(const Driver *driver, Upcoming upcoming);

bool driver_reads_token(const Driver *driver);
Action driver_or_default(const Driver *driver, Action action);

/* Whether the token would be shifted in the end. */
bool driver_would_shift(const Driver *driver, Terminal token);

void driver_oracle(Driver *driver, Terminal offer, bool yes);
void driver_shift(Driver *driver, StateId target);

/* Whether the state has the rule's reduction, on whatever token. */
bool driver_can_reduce(const Driver *driver, RuleId rule);
void driver_reduce(Driver *driver, RuleId id);

/* For STEP_RAISE and STEP_BACKUP. byacc's parsers leave the rule's symbols for recovery to pop. */
void driver_abandon(Driver *driver, StepKind kind, RuleId rule, bool pops);
void driver_error(Driver *driver);
Action driver_action_on_error(const Driver *driver);

/* Whether no token was shifted since `error` was. Another error then costs the lookahead. */
bool driver_just_recovered(const Driver *driver);

/* For STEP_DISCARD and STEP_CLEAR. */
void driver_drop_token(Driver *driver, StepKind kind);

/* The edits of a repair. */
void driver_insert(Driver *driver, SymbolId token);
void driver_delete(Driver *driver);

void driver_pop(Driver *driver);
void driver_recover(Driver *driver, StateId target);

#endif
