#include "core/run/trace/trace.h"

static void write_line(Buffer *out, const char *word, int operand) {
    buffer_string(out, word);
    buffer_int(out, operand);
    buffer_char(out, '\n');
}

static void write_terminal(Buffer *out, const char *word, Terminal terminal) {
    buffer_string(out, word);
    buffer_int(out, terminal.token);
    if (terminal.subtoken != NO_SUBTOKEN)
        buffer_printf(out, ".%d", terminal.subtoken);
}

static void write_token(Buffer *out, const char *word, const InputToken *token) {
    const InputPlace *place = &token->place;
    write_terminal(out, word, (Terminal){token->token, token->subtoken});
    if (place->first_line)
        buffer_printf(out, " %d.%d-%d.%d", place->first_line, place->first_column, place->last_line,
                      place->last_column);
    buffer_char(out, '\n');
}

/* What the action does has steps of its own after the reduction, and lines within it. */
static void write_reduction(const Run *run, int index, Buffer *out) {
    const RunStep *step = &run->steps.items[index], *next = step + 1;
    write_line(out, "reduce ", step->value);
    for (; next->kind == STEP_ERROK || next->kind == STEP_CLEAR; next++)
        buffer_string(out, next->kind == STEP_ERROK ? "errok\n" : "clear\n");
    if (step->kind == STEP_RAISE)
        buffer_string(out, "raise\n");
    else if (!step_is_last(next->kind) || next->value == NO_RULE)
        write_line(out, "goto ", run_state(run, index + 1));
}

static void write_step(const Run *run, int index, Buffer *out) {
    const RunStep *step = &run->steps.items[index];
    const Decision *decision = run_decision(run, index);
    if (decision && decision->at_run_time && !step->by_trial)
        buffer_printf(out, "precedence %s\n",
                      step->kind == STEP_SHIFT    ? "shift"
                      : step->kind == STEP_REDUCE ? "reduce"
                                                  : "error");
    switch (step->kind) {
    case STEP_ORACLE:
        write_terminal(out, "oracle ", (Terminal){step->value, step->offered});
        buffer_string(out, step->yes ? " yes\n" : " no\n");
        break;
    case STEP_SHIFT:
        write_line(out, "shift ", step->value);
        break;
    case STEP_REDUCE:
    case STEP_RAISE:
        write_reduction(run, index, out);
        break;
    case STEP_INSERT:
        write_line(out, "insert ", step->value);
        break;
    case STEP_DELETE:
        buffer_string(out, "delete\n");
        break;
    case STEP_RECOVER:
        write_line(out, "recover ", step->value);
        break;
    case STEP_ERROR:
        buffer_string(out, "error\n");
        break;
    case STEP_DISCARD:
        buffer_string(out, "discard\n");
        break;
    case STEP_POP:
        buffer_string(out, "pop\n");
        break;
    case STEP_ACCEPT:
        buffer_string(out, "accept\n");
        break;
    case STEP_ABORT:
        buffer_string(out, "abort\n");
        break;
    default:
        break;
    }
}

void trace_write(const Run *run, Buffer *out) {
    trace_write_header(run->machine, out);
    buffer_printf(out, "begin %s\n", grammar_fingerprint(run->machine->grammar).digits);
    int scanned = 0;
    for (int i = 0; i < run->steps.count; i++) {
        const RunStep *step = &run->steps.items[i];
        for (; scanned < step->scanned; scanned++)
            write_token(out, scanned == step->position ? "read " : "peek ",
                        &run->input.items[scanned]);
        write_step(run, i, out);
    }
}
