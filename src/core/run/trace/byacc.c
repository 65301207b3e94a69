/* What byacc's parsers print when yydebug is set. They say neither where a parse starts nor how it
 * ends: a parse starts when state 0 turns up unexpectedly, and its last lines imply the outcome. */
#include "core/base/unicode.h"
#include "core/run/trace/builder.h"

typedef struct {
    TraceBuilder *builder;
    IntVector rule;
} Reader;

static void end_parse(TraceBuilder *builder, bool file_ends) {
    const OpenParse *parse = builder_parse(builder);
    const InputToken *lookahead = builder_lookahead(builder);
    const Recording *recording = builder_recording(builder);
    bool is_at_end = lookahead && lookahead->token == SYMBOL_END;
    bool has_reduced =
        recording->events.count && VECTOR_LAST(&recording->events).kind == STEP_REDUCE;
    if (parse->reduction != NO_STEP) {
        builder_event(builder, file_ends ? STEP_CUT : STEP_RETURN, 0);
    } else if (is_at_end && has_reduced && parse->states.count == 2) {
        builder_event(builder, STEP_SHIFT, NO_STATE);
        builder_event(builder, STEP_ACCEPT, 0);
    } else if (is_at_end && parse->just_recovered) {
        /* Its tables need not object to $end: it accepts only straight after a reduction. */
        builder_event(builder, STEP_ABORT, 0);
    } else {
        builder_event(builder, STEP_CUT, 0);
    }
}

/* Makes the parse that is in `state` the innermost. `is_first` if the line can start a parse. */
static bool find_parse(TraceBuilder *builder, int state, bool is_first) {
    const OpenParse *parse = builder_parse(builder);
    if (is_first && state == 0) {
        bool is_under_way = parse && (parse->states.count > 1 || parse->reduction != NO_STEP);
        if (is_under_way && parse->reduction == NO_STEP)
            end_parse(builder, false);
        if (is_under_way || !parse)
            builder_begin(builder, 0);
    }
    return builder_parse(builder) != NULL;
}

/* "(TEXT)" up to the end of the line. */
static bool take_parenthesised(Scan *line) {
    if (!scan_take(line, " (") || scan_left(line) < 2 || line->end[-1] != ')')
        return false;
    line->end--;
    return true;
}

static void read_token(TraceBuilder *builder, Scan line) {
    int code;
    scan_take(&line, "token ");
    if (!scan_number(&line, &code) || !take_parenthesised(&line))
        return;
    builder_infer_clear(builder);
    InputToken token = input_token(code == 0 ? SYMBOL_END : builder_symbol(builder, line));
    if (token.token == SYMBOL_UNDEFINED && code <= UCHAR_MAX) {
        Buffer byte = {0};
        escape_bytes(&byte, &(char){(char)code}, 1);
        token.text = arena_string(&builder->trace->arena, byte.data, byte.length);
        token.is_stray = true;
        buffer_free(&byte);
    }
    builder_token(builder, token);
}

/* "4 (lhs : a 'b')" */
static void read_reduction(Reader *reader, Scan line) {
    int number;
    if (!scan_number(&line, &number) || !take_parenthesised(&line))
        return;
    reader->rule.count = 0;
    while (scan_left(&line) > 0) {
        Scan name = line;
        scan_quoted(&line);
        while (line.at < line.end && *line.at != ' ')
            line.at++;
        name.end = line.at;
        VECTOR_PUSH(&reader->rule, builder_symbol(reader->builder, name));
        if (reader->rule.count == 1 && !scan_take(&line, " :"))
            return;
        scan_blanks(&line);
    }
    builder_event(reader->builder, STEP_REDUCE, builder_rule(reader->builder, &reader->rule));
}

static void read_recovery(TraceBuilder *builder, Scan line) {
    int state;
    if (scan_take(&line, "shifting to state ") && scan_number(&line, &state)) {
        builder_infer_error(builder);
        builder_event(builder, STEP_RECOVER, state);
    } else if (scan_take(&line, "discarding state ") && scan_number(&line, &state)) {
        builder_infer_error(builder);
        builder_event(builder, builder_parse(builder)->states.count > 1 ? STEP_POP : STEP_ABORT, 0);
    } else if (scan_take(&line, "discarding token ") || scan_take(&line, "discards token ")) {
        builder_infer_error(builder);
        builder_event(builder, STEP_DISCARD, 0);
        builder_parse(builder)->recovering = false; /* it tries the same state again */
    }
}

/* An inner parse has ended by the time the outer one's action has. */
static void read_goto(TraceBuilder *builder, Scan line) {
    int state;
    while (builder->open.count > 1 && builder_parse(builder)->reduction == NO_STEP)
        end_parse(builder, false);
    if (scan_past(&line, " to ") && scan_past(&line, "state ") && scan_number(&line, &state))
        builder_goto(builder, state);
}

static void read_line(Reader *reader, Scan line) {
    TraceBuilder *builder = reader->builder;
    int state = NO_STATE;
    if (!scan_past(&line, "debug"))
        return;
    /* The program's own text, or a prefix, may hold that word too. */
    while (!scan_take(&line, ": ") && !(scan_take(&line, "[") && scan_past(&line, "]: ")))
        if (!scan_past(&line, "debug"))
            return;
    if (scan_take(&line, "state ") && !(scan_number(&line, &state) && scan_take(&line, ", ")))
        return;
    bool reads = scan_take(&line, "reading "), reduces = scan_take(&line, "reducing by rule ");
    if (!find_parse(builder, state, reads || reduces))
        return;
    if (reads)
        read_token(builder, line);
    else if (reduces)
        read_reduction(reader, line);
    else if (scan_take(&line, "shifting to state ") && scan_number(&line, &state))
        builder_event(builder, STEP_SHIFT, state);
    else if (scan_take(&line, "after reduction, shifting from state "))
        read_goto(builder, line);
    else if (scan_take(&line, "error recovery "))
        read_recovery(builder, line);
}

void trace_read_byacc(TraceBuilder *builder) {
    Reader reader = {.builder = builder};
    Scan line;
    while (builder_next_line(builder, &line))
        read_line(&reader, line);
    while (builder->open.count > 0)
        end_parse(builder, builder_recording(builder) == &VECTOR_LAST(&builder->trace->recordings));
    VECTOR_FREE(&reader.rule);
}
