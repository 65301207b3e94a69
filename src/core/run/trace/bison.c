/* What Bison's parsers print when yydebug is set. They name no error, yyclearin or YYERROR, so
 * those are inferred from what follows. The program's own output can lie between the lines and,
 * when it lacks a newline, in front of one. */
#include "core/run/trace/builder.h"

enum { MOST_BYTES_AHEAD = 1 << 16 };

/* A reduction is known only after its action, which can run a whole parse of its own. */
typedef struct {
    IntVector rule; /* NO_SYMBOL for the left side, then the right side; empty outside an action */
    int line;
    bool left_action;  /* YYERROR, YYACCEPT or YYABORT was called */
    bool is_reading;   /* the scanner has been called and its token not yet shown */
    StepKind entering; /* the shift or reduction that waits for its state; else STEP_CUT */
} Progress;

typedef struct {
    TraceBuilder *builder;
    VECTOR(Progress) open; /* in step with the builder's parses */
    int cleanups_left;     /* lines that belong to the parse that has just ended */
    bool shows_token;      /* the last message named a token with the alias "error" */
} Reader;

static Progress *progress(const Reader *reader) {
    return &VECTOR_LAST(&reader->open);
}

/* "token NAME (" or "nterm NAME (". Leaves the scan after the parenthesis. */
static SymbolId take_symbol(Reader *reader, Scan *line) {
    const bool is_token = scan_take(line, "token ");
    if (!is_token && !scan_take(line, "nterm "))
        return NO_SYMBOL;
    Scan name = *line, rest = *line;
    if (!scan_quoted(&rest) || !scan_take(&rest, " (")) {
        rest = *line;
        if (!scan_past(&rest, " ("))
            return NO_SYMBOL;
    }
    name.end = rest.at - 2;
    *line = rest;
    return (is_token ? builder_symbol : builder_nonterminal)(reader->builder, name);
}

/* "1.2: ", "1.2-5: " or "1.2-3.4: ", whose last column is that of the last character. */
void bison_take_place(Scan *line, InputPlace *result) {
    Scan scan = *line;
    InputPlace place;
    if (!scan_number(&scan, &place.first_line) || !scan_take(&scan, ".") ||
        !scan_number(&scan, &place.first_column))
        return;
    place.last_line = place.first_line;
    place.last_column = place.first_column;
    if (scan_take(&scan, "-") && scan_number(&scan, &place.last_column) && scan_take(&scan, ".")) {
        place.last_line = place.last_column;
        scan_number(&scan, &place.last_column);
    }
    if (scan_take(&scan, ": ")) {
        *result = place;
        *line = scan;
    }
}

static void add_token(Reader *reader, InputToken token) {
    if (progress(reader)->is_reading || !builder_lookahead(reader->builder))
        builder_token(reader->builder, token);
    progress(reader)->is_reading = false;
}

static void add_reduction(Reader *reader) {
    TraceBuilder *builder = reader->builder;
    Progress *parse = progress(reader);
    if (parse->rule.count == 0)
        return;
    int line = builder->line;
    builder->line = parse->line;
    builder_event(builder, STEP_REDUCE, builder_rule(builder, &parse->rule));
    builder->line = line;
    parse->rule.count = 0;
    parse->left_action = false;
}

/* Only YYBACKUP goes on parsing without a word about the result. */
static void infer_backup(Reader *reader) {
    if (progress(reader)->rule.count == 0)
        return;
    add_reduction(reader);
    builder_event(reader->builder, STEP_BACKUP, 0);
}

/* A token announced as `error` has that alias, or else is YYerror in a C++ parser. That one turns
 * into the invalid token before the next is read. */
static bool is_scanner_error(const Reader *reader, Scan line) {
    const Source *source = reader->builder->source;
    const int left = (int)(source->text + source->length - line.end);
    Scan ahead = {line.end, line.end + int_min(left, MOST_BYTES_AHEAD)}, until = ahead;
    if (scan_past(&until, "Reading a token"))
        ahead.end = until.at;
    return scan_past(&ahead, "invalid token");
}

static void read_next_token(Reader *reader, Scan line) {
    infer_backup(reader);
    if (!progress(reader)->is_reading && builder_lookahead(reader->builder))
        return;
    InputToken token = input_token(take_symbol(reader, &line));
    if (token.token == NO_SYMBOL)
        return;
    if (token.token == SYMBOL_ERROR) {
        static const char alias[] = "\"error\"";
        if (is_scanner_error(reader, line))
            return;
        token.token = builder_symbol(reader->builder, (Scan){alias, alias + strlen(alias)});
    }
    bison_take_place(&line, &token.place);
    line.end -= scan_left(&line) > 0 && line.end[-1] == ')';
    if (scan_left(&line) > 0)
        token.text = arena_string(&reader->builder->trace->arena, line.at, scan_left(&line));
    add_token(reader, token);
}

static void read_end_of_input(Reader *reader, Scan line) {
    (void)line;
    add_token(reader, input_token(SYMBOL_END));
}

static void read_reading(Reader *reader, Scan line) {
    builder_infer_clear(reader->builder);
    progress(reader)->is_reading = true;
    /* Before Bison 3.6 the token followed on the same line. */
    if (scan_past(&line, "Next token is "))
        read_next_token(reader, line);
    else if (scan_past(&line, "Now at end of input."))
        read_end_of_input(reader, line);
}

/* With several start symbols, Bison accepts from the action of `$accept: YY_PARSE_a a $end`. */
static bool is_accepting(const Reader *reader) {
    const IntVector *rule = &progress(reader)->rule;
    const char *const *names = reader->builder->trace->vocabularies.items[0].symbols.items;
    return builder_parse(reader->builder)->shifted_end && rule->count > 1 &&
           strncmp(names[rule->items[1]], "YY_PARSE_", strlen("YY_PARSE_")) == 0;
}

static void end_parse(Reader *reader, StepKind kind) {
    if (kind == STEP_RETURN && is_accepting(reader)) {
        progress(reader)->rule.count = 0;
        kind = STEP_ACCEPT;
    }
    add_reduction(reader);
    builder_event(reader->builder, kind, 0);
    VECTOR_FREE(&progress(reader)->rule);
    reader->open.count--;
}

static void start_recovery(Reader *reader) {
    add_reduction(reader);
    if (progress(reader)->is_reading) {
        add_token(reader, input_token(SYMBOL_ERROR)); /* the scanner returned YYerror */
        builder_parse(reader->builder)->recovering = true;
    }
    builder_infer_error(reader->builder);
}

static void read_shift(Reader *reader, Scan line) {
    const bool recovers = take_symbol(reader, &line) == SYMBOL_ERROR && !reader->shows_token;
    if (recovers)
        start_recovery(reader);
    progress(reader)->entering = recovers ? STEP_RECOVER : STEP_SHIFT;
}

static void read_entering(Reader *reader, Scan line) {
    StepKind kind = progress(reader)->entering;
    int state;
    if (kind == STEP_CUT || !scan_number(&line, &state))
        return;
    progress(reader)->entering = STEP_CUT;
    if (kind == STEP_REDUCE) {
        builder_goto(reader->builder, state);
    } else {
        reader->builder->line--;
        builder_event(reader->builder, kind, state);
        reader->builder->line++;
    }
}

static void read_reducing(Reader *reader, Scan line) {
    (void)line;
    Progress *parse = progress(reader);
    infer_backup(reader);
    parse->line = reader->builder->line;
    VECTOR_PUSH(&parse->rule, NO_SYMBOL);
}

static void read_operand(Reader *reader, Scan line) {
    IntVector *rule = &progress(reader)->rule;
    int index;
    if (!scan_number(&line, &index) || index == 0 || index != rule->count ||
        !scan_take(&line, " = "))
        return;
    SymbolId symbol = take_symbol(reader, &line);
    if (symbol != NO_SYMBOL)
        VECTOR_PUSH(rule, symbol);
}

static void read_result(Reader *reader, Scan line) {
    Progress *parse = progress(reader);
    if (parse->rule.count == 0)
        return;
    parse->rule.items[0] = take_symbol(reader, &line);
    parse->entering = STEP_REDUCE;
    add_reduction(reader);
}

static void read_stack(Reader *reader, Scan line) {
    (void)line;
    progress(reader)->left_action = progress(reader)->rule.count > 0;
}

static void read_popping(Reader *reader, Scan line) {
    (void)line;
    start_recovery(reader);
    builder_event(reader->builder, STEP_POP, 0);
}

static void read_discarding(Reader *reader, Scan line) {
    (void)line;
    start_recovery(reader);
    builder_event(reader->builder, STEP_DISCARD, 0);
}

static void read_cleanup(Reader *reader, Scan line) {
    const OpenParse *parse = builder_parse(reader->builder);
    const IntVector *rule = &progress(reader)->rule;
    int popped = rule->count > 0 ? rule->count - 1 : 0;
    reader->cleanups_left = parse->states.count - 1 - popped - scan_take(&line, "popping");
    if (rule->count > 0) {
        end_parse(reader, STEP_RETURN);
    } else if (parse->shifted_end) {
        end_parse(reader, STEP_ACCEPT);
    } else {
        start_recovery(reader);
        end_parse(reader, STEP_ABORT);
    }
}

static void read_start(Reader *reader, Scan line) {
    if (scan_left(&line) > 0)
        return;
    builder_begin(reader->builder, 0);
    VECTOR_PUSH(&reader->open, (Progress){.entering = STEP_CUT});
    reader->cleanups_left = 0;
}

static void refuse_glr(Reader *reader, Scan line) {
    (void)line;
    builder_fail(reader->builder, "this is the output of a GLR parser, which cannot be replayed");
}

typedef struct {
    const char *start;
    void (*read)(Reader *reader, Scan line);
    bool follows_return; /* it shows that an action which left early was not calling YYERROR */
} Message;

static const Message messages[] = {
    {"Entering state ", read_entering, false},
    {"Stack now ", read_stack, false},
    {"   $", read_operand, false},
    {"Reducing stack by rule ", read_reducing, false},
    {"Reducing stack 0 by rule ", refuse_glr, false},
    {"-> $$ = ", read_result, true},
    {"Reading a token", read_reading, false},
    {"Next token is ", read_next_token, true},
    {"Shifting ", read_shift, false},
    {"Now at end of input.", read_end_of_input, true},
    {"Error: popping ", read_popping, false},
    {"Error: discarding ", read_discarding, false},
    {"Cleanup: ", read_cleanup, false},
    {"Starting parse", read_start, true},
};

/* Some also occur in what programs say, so they count only if a symbol follows. */
static bool is_genuine(const Message *message, Scan rest) {
    if (message->read == read_cleanup &&
        !(scan_take(&rest, "popping ") || scan_take(&rest, "discarding lookahead ")))
        return false;
    bool needs_symbol = message->read == read_shift || message->read == read_popping ||
                        message->read == read_discarding || message->read == read_cleanup;
    return !needs_symbol ||
           ((scan_take(&rest, "token ") || scan_take(&rest, "nterm ")) && scan_past(&rest, " ("));
}

static const Message *find_message(Scan *line) {
    for (; line->at < line->end; line->at++) {
        for (int i = 0; i < COUNT_OF(messages); i++) {
            Scan rest = *line;
            if (*rest.at == messages[i].start[0] && scan_take(&rest, messages[i].start) &&
                is_genuine(&messages[i], rest)) {
                *line = rest;
                return &messages[i];
            }
        }
    }
    return NULL;
}

static void read_line(Reader *reader, Scan line) {
    const Message *message = find_message(&line);
    if (!message)
        return;
    if (reader->cleanups_left > 0 && message->read != read_start) {
        if (message->read == read_cleanup || message->read == read_stack) {
            reader->cleanups_left -= message->read == read_cleanup;
            return;
        }
        reader->cleanups_left = 0;
    }
    if (reader->open.count > 0 && message->follows_return && progress(reader)->left_action)
        end_parse(reader, STEP_RETURN);
    if (reader->open.count > 0 || message->read == read_start)
        message->read(reader, line);
    reader->shows_token = message->read == read_next_token && reader->open.count > 0 &&
                          !progress(reader)->is_reading && scan_take(&line, "token error (");
}

/* An alias of a newline is printed as one. */
static Scan rejoin(TraceBuilder *builder, Scan line) {
    Scan end = {line.end - int_min((int)scan_left(&line), 6), line.end};
    if (scan_take(&end, " token") && strncmp(line.end, " \n (", 4) == 0 &&
        builder_next_line(builder, &end))
        line.end = end.end;
    return line;
}

void trace_read_bison(TraceBuilder *builder) {
    builder->trace->vocabularies.items[0].tells_tokens = true;
    Reader reader = {.builder = builder};
    Scan line;
    while (builder_next_line(builder, &line))
        read_line(&reader, rejoin(builder, line));
    while (reader.open.count > 0)
        end_parse(&reader, progress(&reader)->left_action ? STEP_RETURN : STEP_CUT);
    VECTOR_FREE(&reader.open);
}
