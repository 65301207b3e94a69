#include "core/run/driver.h"

#include "core/derive/engine/probe.h"

#include <assert.h>

Driver driver_open(const Machine *machine, Input input) {
    Run *run = NEW(Run, 1);
    run->machine = machine;
    run->input = input;
    run->divergence.step = NO_STEP;
    run->engine.machine = machine;
    engine_push(&run->engine, NO_STACK, 0, NO_SUBTOKEN);
    VECTOR_PUSH(&run->cells, (Cell){NO_SYMBOL, NO_RULE, NO_CELL, NO_POSITION, 0});
    return (Driver){.run = run,
                    .machine = machine,

                    .recovers_as_lr1 = grammar_has_lr1_recovery(machine->grammar),
                    .next = {.token = NO_SYMBOL}};
}

RunStep *driver_note(Driver *driver, StepKind kind, int value) {
    VECTOR_PUSH(&driver->run->steps, driver->next);
    RunStep *step = &VECTOR_LAST(&driver->run->steps);
    step->kind = kind;
    step->value = value;
    return step;
}

void driver_read(Driver *driver) {
    RunStep *next = &driver->next;
    next->token = driver->run->input.items[next->position].token;
    next->scanned = int_max(next->scanned, next->position + 1);
}

Terminal driver_lookahead(const Driver *driver) {
    return run_terminal(driver->run, driver->next.position, driver->next.token);
}

Upcoming driver_upcoming(const Driver *driver) {
    return run_upcoming(driver->run, driver->next.position, driver->next.token);
}

Choice driver_choose(const Driver *driver, Upcoming upcoming) {
    return engine_choose(&driver->run->engine, driver->next.top, &upcoming);
}

bool driver_reads_token(const Driver *driver) {
    return engine_reads_token(&driver->run->engine, driver->next.top);
}

Action driver_or_default(const Driver *driver, Action action) {
    return engine_or_default(&driver->run->engine, driver->next.top, action);
}

bool driver_would_shift(const Driver *driver, Terminal token) {
    return probe_shifts(&driver->run->engine, driver->next.top, upcoming_alone(token), 1);
}

void driver_oracle(Driver *driver, Terminal offer, bool yes) {
    RunStep *step = driver_note(driver, STEP_ORACLE, offer.token);
    step->offered = offer.subtoken;
    step->yes = yes;
    if (yes) {
        driver->run->input.items[driver->next.position].answer = offer;
        driver->run->input.items[driver->next.position].is_replaced = true;
        driver->next.token = offer.token;
    }
}

static void push(Driver *driver, StackId stack, Cell cell) {
    assert(stack == driver->run->cells.count);
    driver->next.top = stack;
    VECTOR_PUSH(&driver->run->cells, cell);
}

static void push_token(Driver *driver, SymbolId token, StateId target, int position) {
    int end = driver->next.position + (position != NO_POSITION);
    const SubtokenId subtoken =
        position == NO_POSITION ? NO_SUBTOKEN : run_terminal(driver->run, position, token).subtoken;
    push(driver, engine_push(&driver->run->engine, driver->next.top, target, subtoken),
         (Cell){token, NO_RULE, NO_CELL, position, end});
}

static void pass_token(Driver *driver) {
    driver->next.position += !driver->next.is_inserted;
    driver->next.is_inserted = false;
    driver->next.token = NO_SYMBOL;
}

void driver_shift(Driver *driver, StateId target) {
    driver_note(driver, STEP_SHIFT, target);
    push_token(driver, driver->next.token, target,
               driver->next.is_inserted ? NO_POSITION : driver->next.position);
    pass_token(driver);
    driver->quiet_shifts -= driver->quiet_shifts > 0;
}

bool driver_can_reduce(const Driver *driver, RuleId rule) {
    const State *state = &driver->machine->states[driver_state(driver)];
    const Rule *reduced = &driver->machine->grammar->rules[rule];
    const Engine *engine = &driver->run->engine;
    for (int i = 0; i < state->reduction_count; i++)
        if (state->reductions[i].rule == rule)
            return machine_successor(
                       driver->machine,
                       engine_top(engine, engine_pop(engine, driver->next.top, reduced->length))
                           .state,
                       reduced->lhs) != NO_STATE;
    return false;
}

void driver_reduce(Driver *driver, RuleId id) {
    const Rule *rule = &driver->machine->grammar->rules[id];
    const int last_child = rule->length > 0 ? driver->next.top : NO_CELL;
    driver_note(driver, STEP_REDUCE, id);
    push(driver, engine_reduce(&driver->run->engine, driver->next.top, id),
         (Cell){rule->lhs, id, last_child, NO_POSITION, driver->next.position});
}

void driver_abandon(Driver *driver, StepKind kind, RuleId rule, bool pops) {
    driver_note(driver, kind, rule);
    if (pops)
        driver->next.top = engine_pop(&driver->run->engine, driver->next.top,
                                      driver->machine->grammar->rules[rule].length);
    driver->run->error_count += kind == STEP_RAISE;
    driver->next.recovering = kind == STEP_RAISE;
}

void driver_error(Driver *driver) {
    driver_note(driver, STEP_ERROR, 0)->quiet = driver->quiet_shifts > 0;
    driver->run->error_count += driver->quiet_shifts == 0;
    driver->next.recovering = true;
}

Action driver_action_on_error(const Driver *driver) {
    return machine_action(driver->machine, driver_state(driver), SYMBOL_ERROR);
}

static int quiet_span(const Driver *driver) {
    return driver->recovers_as_lr1 ? 1 : 3;
}

bool driver_just_recovered(const Driver *driver) {
    return driver->quiet_shifts == quiet_span(driver);
}

/* Recovery can pop one stretch again and again, so that is passed over. */
static void lose(Driver *driver, int start, int end) {
    for (int i = start; i < end; i++) {
        if (i >= driver->lost_start && i < driver->lost_end)
            i = driver->lost_end - 1;
        else if (!driver->run->input.items[i].lost_at)
            driver->run->input.items[i].lost_at = driver->run->steps.count;
    }
    const bool joins = start <= driver->lost_end && end >= driver->lost_start;
    driver->lost_start = joins ? int_min(start, driver->lost_start) : start;
    driver->lost_end = joins ? int_max(end, driver->lost_end) : end;
}

void driver_drop_token(Driver *driver, StepKind kind) {
    const int position = driver->next.position;
    driver_note(driver, kind, 0);
    pass_token(driver);
    lose(driver, position, driver->next.position);
}

void driver_insert(Driver *driver, SymbolId token) {
    driver->next.recovering = false;
    driver->next.is_inserted = true;
    driver->next.token = token;
    driver_note(driver, STEP_INSERT, token);
}

void driver_delete(Driver *driver) {
    driver->next.recovering = false;
    driver_read(driver);
    driver_drop_token(driver, STEP_DELETE);
}

void driver_pop(Driver *driver) {
    const int end = driver->run->cells.items[driver->next.top].end;
    driver_note(driver, STEP_POP, 0);
    driver->next.top = run_entry(driver->run, driver->next.top).below;
    lose(driver, driver->run->cells.items[driver->next.top].end, end);
}

void driver_recover(Driver *driver, StateId target) {
    driver_note(driver, STEP_RECOVER, target);
    push_token(driver, SYMBOL_ERROR, target, NO_POSITION);
    driver->next.recovering = false;
    driver->quiet_shifts = quiet_span(driver);
}
