#include "core/run/trace/follow.h"
#include "core/lr/tools/tools.h"

#include "core/derive/engine/probe.h"
#include "core/grammar/declarations.h"
#include "core/run/expected.h"
#include "core/run/interpret.h"
#include "core/run/trace/homonyms.h"

typedef struct {
    Driver driver;
    const Translation *translation;
    TraceFormat format;
    const Event *event; /* the one being followed */
    bool both_reject;   /* the next token */
    int identified;     /* tokens before this position are told from their homonyms */
} Follower;

/* What the machine would do now. */
typedef struct {
    Action action;
    bool is_known; /* false if the recording ends before the tokens that decide */
} Intent;

static bool has_token(const Driver *driver) {
    return driver->next.position < driver->run->input.count;
}

/* The machine may want a token before the recorded parser read it. */
static Upcoming next_token(const Driver *driver) {
    if (driver->next.token != NO_SYMBOL)
        return driver_upcoming(driver);
    const InputToken *token = &driver->run->input.items[driver->next.position];
    return run_upcoming(driver->run, driver->next.position, token->answer.token);
}

static Intent intent(const Driver *driver) {
    if (driver->next.recovering)
        return (Intent){driver->recovers_as_lr1 ? driver_action_on_error(driver) : (Action){0},
                        true};

    Choice choice = {0};
    if (driver_reads_token(driver) && !has_token(driver))
        return (Intent){{0}, false};
    if (driver_reads_token(driver))
        choice = driver_choose(driver, next_token(driver));
    return (Intent){driver_or_default(driver, choice.action), !choice.open};
}

static bool recording_shifts_next(const Event *event) {
    while (event->kind == STEP_REDUCE || event->kind == STEP_PEEK || event->kind == STEP_ORACLE ||
           event->kind == STEP_ERROK)
        event++;
    return event->kind == STEP_SHIFT;
}

static bool both_reject(Follower *follower) {
    const Driver *driver = &follower->driver;
    if (!follower->both_reject)
        follower->both_reject =
            !recording_shifts_next(follower->event) &&
            !(has_token(driver) &&
              probe_shifts(&driver->run->engine, driver->next.top, next_token(driver), 1));
    return follower->both_reject;
}

static bool is_recorded(const Follower *follower, Action action) {
    const Event *event = follower->event;
    if (event->kind == STEP_SHIFT)
        return action.kind == ACTION_SHIFT;
    return action.kind == ACTION_REDUCE && step_has_rule(event->kind) &&
           translation_matches(follower->translation, event->value, action.target);
}

/* Makes the reductions that a parser without unit rules skipped before this event. */
static void catch_up_on_units(Follower *follower) {
    Driver *driver = &follower->driver;
    const Grammar *grammar = driver->machine->grammar;
    for (int most = grammar->symbol_count; most > 0; most--) {
        Intent own = intent(driver);
        if (!own.is_known || own.action.kind != ACTION_REDUCE ||
            is_recorded(follower, own.action) || grammar->rules[own.action.target].length != 1)
            return;
        driver_reduce(driver, own.action.target);
    }
}

/* The state's reduction that the event names, or NO_RULE. */
static RuleId recorded_reduction(const Follower *follower) {
    const Driver *driver = &follower->driver;
    const State *state = &driver->machine->states[driver_state(driver)];
    for (int i = 0; i < state->reduction_count; i++) {
        RuleId rule = state->reductions[i].rule;
        if (is_recorded(follower, (Action){ACTION_REDUCE, rule}) && driver_can_reduce(driver, rule))
            return rule;
    }
    return NO_RULE;
}

static bool machine_skips(const Follower *follower) {
    const Event *event = follower->event;
    return follower->driver.machine->plain && event->kind == STEP_REDUCE &&
           follower->translation->vocabulary->rules.items[event->value].length == 1 &&
           translate_rule(follower->translation, event->value) != NO_RULE;
}

/* Debug output does not show yyerrok, so an action that mentions it is taken to call it. */
static void infer_errok(Follower *follower, RuleId rule) {
    Driver *driver = &follower->driver;
    const Control *control = &driver->machine->grammar->rules[rule].control;
    if (follower->format != TRACE_NATIVE && control_may_errok(control))
        driver->quiet_shifts = 0;
}

static bool follow_reduction(Follower *follower) {
    Intent own = intent(&follower->driver);
    RuleId rule = own.action.target;
    if (!is_recorded(follower, own.action)) {
        if (machine_skips(follower))
            return true;
        rule = recorded_reduction(follower);
        if (rule == NO_RULE || follower->driver.next.recovering ||
            (own.is_known && !both_reject(follower)))
            return false;
    }
    infer_errok(follower, rule);
    if (follower->event->kind != STEP_REDUCE)
        driver_abandon(&follower->driver, follower->event->kind, rule,
                       follower->format != TRACE_BYACC);
    else
        driver_reduce(&follower->driver, rule);
    return true;
}

/* Bison has no `$start: YY_PARSE_a a` for several start symbols, but goes on to shift $end. */
static void catch_up_on_start(Driver *driver) {
    const Grammar *grammar = driver->machine->grammar;
    const Action own = intent(driver).action;
    if (own.kind == ACTION_REDUCE &&
        strcmp(grammar->symbols[grammar->rules[own.target].lhs].name, "$start") == 0)
        driver_reduce(driver, own.target);
}

static bool follow_shift(Driver *driver) {
    if (driver->next.token == SYMBOL_END)
        catch_up_on_start(driver);
    Intent own = intent(driver);
    const SymbolId token =
        token_or_fallback(driver->machine, driver_state(driver), driver->next.token);
    StateId target = machine_successor(driver->machine, driver_state(driver), token);
    if (driver->next.recovering || target == NO_STATE ||
        (own.is_known && own.action.kind != ACTION_SHIFT))
        return false;
    driver_shift(driver, target);
    return true;
}

static bool can_resume(const Driver *driver) {
    if (driver->recovers_as_lr1)
        return has_token(driver) &&
               probe_resumes(&driver->run->engine, driver->next.top, driver_lookahead(driver));
    return driver_action_on_error(driver).kind == ACTION_SHIFT;
}

static bool follow_recovery(Follower *follower) {
    Driver *driver = &follower->driver;
    StepKind kind = follower->event->kind;
    /* A scanner that returns YYerror starts recovery without an error of the parser's. */
    if (!driver->next.recovering) {
        driver->run->error_count++;
        driver->next.recovering = true;
    }
    if (driver->next.token == SYMBOL_ERROR)
        driver->next.token = SYMBOL_UNDEFINED;
    if (kind == STEP_DISCARD) {
        driver_drop_token(driver, kind);
        driver->next.recovering = follower->format != TRACE_BYACC;
    } else if (kind == STEP_POP) {
        if (driver_depth(driver) == 0 || can_resume(driver))
            return false;
        driver_pop(driver);
    } else {
        if (driver_action_on_error(driver).kind != ACTION_SHIFT)
            return false;
        driver_recover(driver, driver_action_on_error(driver).target);
    }
    return true;
}

static bool follow_end(Follower *follower) {
    Driver *driver = &follower->driver;
    const Event *event = follower->event;
    /* With more on the stack, it gave up because the input ended rather than for want of a state.
     */
    bool ran_out_of_states = driver->next.recovering && driver_depth(driver) == 0 &&
                             !(driver->next.token == SYMBOL_END && driver_just_recovered(driver));
    if (event->kind == STEP_ABORT && ran_out_of_states && can_resume(driver))
        return false;
    int step = driver->run->steps.count - 1;
    while (event->value != NO_RULE && step >= 0 &&
           driver->run->steps.items[step].kind != STEP_REDUCE)
        step--;
    driver_note(driver, event->kind,
                event->value == NO_RULE || step < 0 ? NO_RULE
                                                    : driver->run->steps.items[step].value);
    return true;
}

/* Returns false, having taken no step, where the machine really differs. */
static bool follow(Follower *follower) {
    Driver *driver = &follower->driver;
    const Event *event = follower->event;
    switch (event->kind) {
    case STEP_SHIFT:
        return follow_shift(driver);
    case STEP_REDUCE:
    case STEP_RAISE:
    case STEP_BACKUP:
        return follow_reduction(follower);
    case STEP_ERROR:
        if (!both_reject(follower))
            return false;
        driver_error(driver);
        return true;
    case STEP_DISCARD:
    case STEP_POP:
    case STEP_RECOVER:
        return follow_recovery(follower);
    case STEP_ORACLE:
        driver_oracle(
            driver,
            translate_terminal(follower->translation, (Terminal){event->value, event->offered}),
            event->yes);
        return true;
    case STEP_CLEAR:
        driver_drop_token(driver, STEP_CLEAR);
        return true;
    case STEP_ERROK:
        driver->quiet_shifts = 0;
        driver_note(driver, event->kind, 0);
        return true;
    case STEP_PEEK:
        if (!grammar_repair_window(driver->machine->grammar))
            driver_note(driver, event->kind, event->value);
        return true;
    case STEP_INSERT:
        driver_insert(
            driver,
            translate_terminal(follower->translation, (Terminal){event->value, NO_SUBTOKEN}).token);
        return true;
    case STEP_DELETE:
        driver_delete(driver);
        return true;
    default:
        return follow_end(follower);
    }
}

static void diverge(Follower *follower) {
    Run *run = follower->driver.run;
    const Event *event = follower->event;
    run->divergence =
        (Divergence){run->steps.count, event->line, event->kind, event->state, NO_RULE, NULL};
    if (step_has_rule(event->kind)) {
        RuleId rule = recorded_reduction(follower);
        run->divergence.kind = STEP_REDUCE;
        run->divergence.rule =
            rule != NO_RULE ? rule : translate_rule(follower->translation, event->value);
        run->divergence.phrase =
            translation_spell_rule(follower->translation, event->value, &run->arena);
    }
    interpret(&follower->driver);
}

static void identify_token(Follower *follower, const Input *recorded) {
    const Translation *translation = follower->translation;
    const int position = follower->driver.next.position;
    if (position < follower->identified || position >= recorded->count)
        return;
    follower->identified = position + 1;
    const SymbolId symbol = recorded->items[position].token;
    if (translation->homonyms[symbol].count)
        homonyms_choose(&translation->homonyms[symbol],
                        translation_printed_name(translation, symbol), &follower->driver,
                        follower->event);
}

Run *follow_recording(const Machine *machine, const Recording *recording,
                      const Translation *translation, TraceFormat format) {
    Follower follower = {driver_open(machine, translate_input(translation, &recording->input)),
                         translation,
                         format,
                         NULL,
                         false,
                         0};
    Driver *driver = &follower.driver;
    VECTOR_RESERVE(&driver->run->steps, recording->events.count);
    for (int i = 0; i < recording->events.count; i++) {
        const Event *event = follower.event = &recording->events.items[i];
        StepKind kind = event->kind;
        driver->next.line = event->line;
        driver->next.scanned = event->scanned;
        identify_token(&follower, &recording->input);
        if (driver->next.token == NO_SYMBOL && driver->next.position < event->scanned)
            driver_read(driver);
        if (translation->vocabulary->skips_units && (kind == STEP_SHIFT || kind == STEP_REDUCE))
            catch_up_on_units(&follower);
        if (!follow(&follower)) {
            diverge(&follower);
            break;
        }
        follower.both_reject = follower.both_reject && kind == STEP_REDUCE;
    }
    return driver->run;
}
