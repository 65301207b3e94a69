#include "core/run/interpret.h"

#include "core/derive/engine/probe.h"
#include "core/derive/parsing/table_parse.h"
#include "core/run/derivation.h"

typedef struct {
    Driver *driver;
    Track track; /* of the reductions since the last shift */
    int ends_left;
    bool tries_first;   /* it makes no reduction on a token that would not be shifted in the end */
    bool has_tried;     /* the lookahead, and asked its oracles */
    bool is_completing; /* making the reductions that start LR(1) recovery */
    int doomed_at; /* a GLR parser's error is at this position, whichever action it takes; or -1 */
    bool is_over;
} Interpreter;

static void finish(Interpreter *interpreter, StepKind kind) {
    driver_note(interpreter->driver, kind, NO_RULE);
    interpreter->is_over = true;
}

/* Returns false, having ended the run, if there is no token at that position. */
static bool supply(Interpreter *interpreter, int position) {
    Input *input = &interpreter->driver->run->input;
    if (position < input->count)
        return true;
    if (input->count == 0 || VECTOR_LAST(input).token != SYMBOL_END) {
        finish(interpreter, STEP_CUT);
    } else if (interpreter->ends_left-- == 0) {
        finish(interpreter, STEP_LOOP);
    } else {
        InputToken end = VECTOR_LAST(input);
        VECTOR_PUSH(input, end);
    }
    return !interpreter->is_over;
}

static bool read_token(Interpreter *interpreter) {
    Driver *driver = interpreter->driver;
    if (driver->next.token != NO_SYMBOL)
        return true;
    if (!supply(interpreter, driver->next.position))
        return false;
    driver_read(driver);
    return true;
}

static void reduce(Interpreter *interpreter, RuleId rule) {
    Driver *driver = interpreter->driver;
    driver_reduce(driver, rule);
    interpreter->track.stack = driver->next.top;
    if (track_loops(&driver->run->engine, &interpreter->track))
        finish(interpreter, STEP_LOOP);
}

static void start_afresh(Interpreter *interpreter) {
    interpreter->track.guard = (LoopGuard){0};
    interpreter->has_tried = false;
}

static void resume(Interpreter *interpreter, int cell) {
    Driver *driver = interpreter->driver;
    while (driver->next.top != cell)
        driver_pop(driver);
    driver_recover(driver, driver_action_on_error(driver).target);
    start_afresh(interpreter);
}

static void recover_as_yacc(Interpreter *interpreter) {
    Driver *driver = interpreter->driver;
    if (driver_action_on_error(driver).kind == ACTION_SHIFT)
        resume(interpreter, driver->next.top);
    else if (driver_depth(driver) > 0)
        driver_pop(driver);
    else
        finish(interpreter, STEP_ABORT);
}

static void discard(Interpreter *interpreter) {
    if (interpreter->driver->next.token == SYMBOL_END)
        finish(interpreter, STEP_ABORT);
    else
        driver_drop_token(interpreter->driver, STEP_DISCARD);
}

static void recover_as_lr1(Interpreter *interpreter) {
    Driver *driver = interpreter->driver;
    Action action = driver_action_on_error(driver);
    interpreter->is_completing = interpreter->is_completing && action.kind == ACTION_REDUCE;
    if (interpreter->is_completing) {
        reduce(interpreter, action.target);
        return;
    }
    if (!read_token(interpreter))
        return;
    int cell = driver->next.top;
    while (cell != NO_CELL && !probe_resumes(&driver->run->engine, cell, driver_lookahead(driver)))
        cell = run_entry(driver->run, cell).below;
    if (cell == NO_CELL)
        discard(interpreter);
    else
        resume(interpreter, cell);
}

static void reject(Interpreter *interpreter, bool by_trial) {
    Driver *driver = interpreter->driver;
    driver_error(driver);
    VECTOR_LAST(&driver->run->steps).by_trial = by_trial;
    start_afresh(interpreter);
    if (driver_just_recovered(driver))
        discard(interpreter);
    else if (driver->recovers_as_lr1)
        interpreter->is_completing =
            driver_would_shift(driver, (Terminal){SYMBOL_ERROR, NO_SUBTOKEN});
}

static bool is_literal(const Grammar *grammar, Terminal terminal) {
    return terminal.subtoken != NO_SUBTOKEN ||
           strchr("'\"", *grammar->symbols[terminal.token].name);
}

/* An oracle's code cannot run here. One between two literals is there to tell contexts apart,
 * which the parser has done by asking, so it says yes unless the input gives another answer. */
static bool oracle_agrees(const Grammar *grammar, const Oracle *oracle, Terminal answer) {
    if (answer.token == NO_SYMBOL)
        return is_literal(grammar, oracle->from) && is_literal(grammar, oracle->to);
    return answer.token == oracle->to.token && answer.subtoken == oracle->to.subtoken;
}

static void ask_oracles(Driver *driver) {
    const Grammar *grammar = driver->machine->grammar;
    Terminal answer = driver->run->input.items[driver->next.position].answer;
    bool yes = false;
    for (int i = 0; grammar->extensions && i < grammar->extensions->oracle_count && !yes; i++) {
        const Oracle *oracle = &grammar->extensions->oracles[i];
        if (!oracle_is_about(oracle, driver_lookahead(driver)) ||
            !driver_would_shift(driver, oracle->to))
            continue;
        yes = oracle_agrees(grammar, oracle, answer);
        driver_oracle(driver, oracle->to, yes);
    }
}

/* Returns false if the token is refused before any reduction. */
static bool admit_token(Interpreter *interpreter) {
    Driver *driver = interpreter->driver;
    if (interpreter->has_tried)
        return true;
    interpreter->has_tried = true;
    ask_oracles(driver);
    return !interpreter->tries_first || driver_would_shift(driver, driver_lookahead(driver));
}

/* Returns false if the input ends before the choice is made. */
static bool choose(Interpreter *interpreter, Action *action) {
    Driver *driver = interpreter->driver;
    RunStep *next = &driver->next;
    for (;;) {
        Choice choice = driver_choose(driver, driver_upcoming(driver));
        while (next->scanned <= next->position + choice.peeked)
            driver_note(driver, STEP_PEEK, next->scanned++);
        *action = choice.action;
        if (!choice.open)
            return true;
        if (!supply(interpreter, driver->run->input.count))
            return false;
    }
}

static void take_step(Interpreter *interpreter) {
    Driver *driver = interpreter->driver;

    Action action = {ACTION_NONE, 0};
    if (driver_reads_token(driver)) {
        if (!read_token(interpreter))
            return;
        if (!admit_token(interpreter)) {
            reject(interpreter, true);
            return;
        }
        if (!choose(interpreter, &action))
            return;
        const Decision *decision =
            machine_decision(driver->machine, driver_state(driver), driver->next.token);
        if (driver->machine->grammar->is_glr && decision && decision->is_conflict &&
            (driver->next.position != interpreter->doomed_at || driver->run->error_count > 0)) {
            finish(interpreter, STEP_UNFOLLOWED);
            return;
        }
    }
    action = driver_or_default(driver, action);
    if (action.kind == ACTION_SHIFT) {
        driver_shift(driver, action.target);
        start_afresh(interpreter);
    } else if (action.kind == ACTION_REDUCE) {
        reduce(interpreter, action.target);

    } else {
        reject(interpreter, false);
    }
}

/* The moves up to the reduction that gives the phrase of a tie its second reading. */
static int moves_to_tie(const Grammar *grammar, const TableParse *parse) {
    IntVector starts = {0};
    postfix_starts(grammar, &parse->moves, &starts);
    int count = 0;
    for (int tokens = 0;
         parse->moves.items[count] != parse->tie.rules[0] || tokens != parse->tie.end ||
         postfix_count_tokens(&parse->moves, starts.items[count]) != parse->tie.start;
         count++)
        tokens += move_shifts(parse->moves.items[count]);
    VECTOR_FREE(&starts);
    return count + 1;
}

/* Of all the stacks that a GLR parser has, the run shows the one that gets furthest. */
static void follow_glr(Interpreter *interpreter) {
    Driver *driver = interpreter->driver;
    IntVector tokens = {0};
    TableParse parse = {0};
    run_input_tokens(driver->run, driver->run->input.count, &tokens);
    const ParseResult result = table_parse(&parse, driver->machine, &tokens);
    int count = result == PARSE_UNKNOWN ? 0
                : parse.rival.count > 0 ? moves_to_tie(driver->machine->grammar, &parse)
                                        : parse.moves.count;
    while (count > 0 && parse.rival.count == 0 && !move_shifts(parse.moves.items[count - 1]))
        count--;
    for (int i = 0; i < count && supply(interpreter, driver->next.position); i++)
        driver_impose(driver, parse.moves.items[i]);
    if (parse.rival.count > 0 && !interpreter->is_over)
        finish(interpreter, STEP_AMBIGUOUS);
    interpreter->doomed_at = result == PARSE_REJECTED ? parse.shifted : -1;
    table_parse_free(&parse);
    VECTOR_FREE(&tokens);
}

void interpret(Driver *driver) {
    const char *lac = grammar_define(driver->machine->grammar, "parse.lac");
    Interpreter interpreter = {.driver = driver,
                               .doomed_at = -1,
                               .ends_left = SPARE_ENDS + driver->run->input.count,
                               .tries_first =
                                   driver->recovers_as_lr1 || (lac && strcmp(lac, "full") == 0)};
    driver->next.line = 0;
    if (driver->machine->grammar->is_glr && driver->run->steps.count == 0)
        follow_glr(&interpreter);
    while (!interpreter.is_over) {
        if (driver->run->steps.count >= RUN_STEP_LIMIT)
            finish(&interpreter, STEP_LIMIT);
        else if (driver_state(driver) == driver->machine->final_state)
            finish(&interpreter, STEP_ACCEPT);
        else if (!driver->next.recovering)
            take_step(&interpreter);
        else if (driver->recovers_as_lr1)
            recover_as_lr1(&interpreter);
        else
            recover_as_yacc(&interpreter);
    }
}

Run *run_input(const Machine *machine, const Input *input) {
    Input copy = {0};
    VECTOR_RESERVE(&copy, input->count + 1);
    for (int i = 0; i < input->count; i++)
        copy.items[copy.count++] = input->items[i];
    if (copy.count == 0 || VECTOR_LAST(&copy).token != SYMBOL_END)
        copy.items[copy.count++] = input_token(SYMBOL_END);
    Driver driver = driver_open(machine, copy);
    interpret(&driver);
    return driver.run;
}
