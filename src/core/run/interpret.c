#include "core/run/interpret.h"

#include "core/derive/engine/probe.h"
#include "core/derive/parsing/table_parse.h"
#include "core/grammar/declarations.h"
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
    LoopGuard resumptions; /* on one lookahead */
    int resumed_at, rounds;
    Repairer *repairer; /* opened at the first error */
    TokenEdits edits;   /* of all repairs so far */
    int next_edit;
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

static bool is_past_the_end(const Run *run, int position) {
    const Scanner *scanner = run->machine->grammar->scanner;
    SymbolId last[ENDLESS_COPIES + 1];
    if (!scanner || position < ENDLESS_COPIES || run->input.items[position].token != SYMBOL_END)
        return false;
    for (int i = 0; i <= ENDLESS_COPIES; i++)
        last[i] = run->input.items[position - ENDLESS_COPIES + i].token;
    return scanner_is_past_the_end(scanner, last, ENDLESS_COPIES);
}

static bool read_token(Interpreter *interpreter) {
    Driver *driver = interpreter->driver;
    while (driver->next.token == NO_SYMBOL) {
        if (!supply(interpreter, driver->next.position))
            return false;
        if (is_past_the_end(driver->run, driver->next.position)) {
            finish(interpreter, STEP_LOOP);
            return false;
        }
        const TokenEdit *edit = interpreter->next_edit < interpreter->edits.count
                                    ? &interpreter->edits.items[interpreter->next_edit]
                                    : NULL;
        if (!edit || edit->position != driver->next.position) {
            driver_read(driver);
            break;
        }
        interpreter->next_edit++;
        if (edit->inserted == NO_SYMBOL)
            driver_delete(driver);
        else
            driver_insert(driver, edit->inserted);
    }
    return true;
}

static void start_afresh(Interpreter *interpreter) {
    interpreter->track.guard = (LoopGuard){0};
    interpreter->has_tried = false;
}

static void reduce(Interpreter *interpreter, RuleId rule) {
    Driver *driver = interpreter->driver;
    const Control *control = &driver->machine->grammar->rules[rule].control;
    if (control->ending == CONTROL_RAISES)
        driver_abandon(driver, STEP_RAISE, rule, true);
    else
        driver_reduce(driver, rule);
    if (control->calls_errok) {
        driver_note(driver, STEP_ERROK, 0);
        driver->quiet_shifts = 0;
    }
    if (control->calls_clearin && driver->next.token != NO_SYMBOL) {
        driver_drop_token(driver, STEP_CLEAR);
        start_afresh(interpreter);
    }
    interpreter->track.stack = driver->next.top;
    if (control->ending == CONTROL_ACCEPTS || control->ending == CONTROL_ABORTS) {
        driver_note(driver, control->ending == CONTROL_ACCEPTS ? STEP_ACCEPT : STEP_ABORT, rule);
        interpreter->is_over = true;
    } else if (!control->ending && track_loops(&driver->run->engine, &interpreter->track)) {
        finish(interpreter, STEP_LOOP);
    }
}

/* With yyerrok or YYERROR, recovery can come round again without using up a token. The guard does
 * not see how deep the steps between have gone, so it must trip a few times. */
static void resume(Interpreter *interpreter, int cell) {
    enum { ROUNDS = 2 };
    Driver *driver = interpreter->driver;
    while (driver->next.top != cell)
        driver_pop(driver);
    const StateId below = driver_state(driver);
    driver_recover(driver, driver_action_on_error(driver).target);
    start_afresh(interpreter);
    if (interpreter->resumed_at != driver->next.position) {
        interpreter->resumed_at = driver->next.position;
        interpreter->resumptions = (LoopGuard){0};
        interpreter->rounds = 0;
    }
    if (loop_guard_trips(&interpreter->resumptions, driver_depth(driver), below,
                         driver_state(driver)) &&
        ++interpreter->rounds == ROUNDS)
        finish(interpreter, STEP_LOOP);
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

/* As skeletons/c/repair.skel: never where the last repair has not been got past, and only up to a
 * token that the scanner has reported itself. */
static int tokens_for_repair(const Interpreter *interpreter) {
    const Driver *driver = interpreter->driver;
    const Input *input = &driver->run->input;
    const int at = driver->next.position, window = grammar_repair_window(driver->machine->grammar);
    if (driver->quiet_shifts > 0 || driver->next.token == NO_SYMBOL ||
        (interpreter->edits.count > 0 && at <= VECTOR_LAST(&interpreter->edits).position))
        return 0;
    int count = 0;
    while (count < window && at + count < input->count &&
           input->items[at + count].token != SYMBOL_ERROR &&
           (count == 0 || input->items[at + count - 1].token != SYMBOL_END))
        count++;
    return count;
}

static bool repair(Interpreter *interpreter, int count) {
    Driver *driver = interpreter->driver;
    const int at = driver->next.position, first = interpreter->edits.count;
    SymbolId tokens[MOST_REPAIR_WINDOW];
    for (int i = 0; i < count; i++)
        tokens[i] = driver->run->input.items[at + i].token;
    if (!interpreter->repairer->effort)
        *interpreter->repairer = repairer_open(driver->machine, true);
    const Breakdown breakdown = {&driver->run->engine, tokens, .end = count,
                                 .stacks = &driver->next.top};
    if (!repair_find(interpreter->repairer, &breakdown, &interpreter->edits))
        return false;
    for (int i = first; i < interpreter->edits.count; i++)
        interpreter->edits.items[i].position += at;
    driver->next.token = NO_SYMBOL;
    driver->next.recovering = false;
    return true;
}

static void reject(Interpreter *interpreter, bool by_trial) {
    Driver *driver = interpreter->driver;
    const int seen = tokens_for_repair(interpreter);
    driver->next.scanned = int_max(driver->next.scanned, driver->next.position + seen);
    driver_error(driver);
    VECTOR_LAST(&driver->run->steps).by_trial = by_trial;
    start_afresh(interpreter);
    if (seen > 0 && repair(interpreter, seen))
        return;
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

static void interpret_edited(Driver *driver, const TokenEdits *edits, Repairer *kept) {
    Repairer own = {0};
    Interpreter interpreter = {.driver = driver,
                               .repairer = kept ? kept : &own,
                               .doomed_at = -1,
                               .resumed_at = -1,
                               .ends_left = SPARE_ENDS + driver->run->input.count,
                               .tries_first = grammar_tries_tokens(driver->machine->grammar)};
    for (int i = 0; edits && i < edits->count; i++)
        VECTOR_PUSH(&interpreter.edits, edits->items[i]);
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
    repairer_free(&own);
    VECTOR_FREE(&interpreter.edits);
}

void interpret(Driver *driver) {
    interpret_edited(driver, NULL, NULL);
}

Run *run_input(const Machine *machine, const Input *input) {
    return run_edited(machine, input, NULL);
}

Run *run_tokens_with(const Machine *machine, const IntVector *tokens, Repairer *repairer) {
    Input input = {0};
    for (int i = 0; i < tokens->count; i++)
        VECTOR_PUSH(&input, input_token(tokens->items[i]));
    if (input.count == 0 || VECTOR_LAST(&input).token != SYMBOL_END)
        VECTOR_PUSH(&input, input_token(SYMBOL_END));
    Driver driver = driver_open(machine, input);
    interpret_edited(&driver, NULL, repairer);
    return driver.run;
}

Run *run_tokens(const Machine *machine, const IntVector *tokens) {
    return run_tokens_with(machine, tokens, NULL);
}

Run *run_edited(const Machine *machine, const Input *input, const TokenEdits *edits) {
    Input copy = {0};
    VECTOR_RESERVE(&copy, input->count + 1);
    for (int i = 0; i < input->count; i++) {
        copy.items[copy.count] = input->items[i];
        copy.items[copy.count++].lost_at = 0;
    }
    if (copy.count == 0 || VECTOR_LAST(&copy).token != SYMBOL_END)
        copy.items[copy.count++] = input_token(SYMBOL_END);
    Driver driver = driver_open(machine, copy);
    interpret_edited(&driver, edits, NULL);
    return driver.run;
}
