#include "core/run/trace/builder.h"

Scan trace_line(const Source *source, int number) {
    Location location = source_line(source, number);
    Scan line = {source->text + location.offset, source->text + location.offset + location.length};
    while (line.end > line.at && (line.end[-1] == ' ' || line.end[-1] == '\t'))
        line.end--;
    return line;
}

bool builder_next_line(TraceBuilder *builder, Scan *line) {
    const Source *source = builder->source;
    if (builder->failed || builder->line >= source->line_count)
        return false;
    Location location = source_line(source, ++builder->line);
    *line = trace_line(source, builder->line);
    builder->line_is_cut = location.offset + location.length == source->length;
    builder_take_match(builder, line);
    return true;
}

void builder_fail(TraceBuilder *builder, const char *format, ...) {
    if (!builder->failed && !builder->line_is_cut) {
        Buffer message = {0};
        va_list arguments;
        va_start(arguments, format);
        buffer_vprintf(&message, format, arguments);
        va_end(arguments);
        diagnose_error(builder->diagnostics, source_line(builder->source, builder->line), "%s",
                       buffer_text(&message));
        buffer_free(&message);
    }
    builder->failed = true;
}

OpenParse *builder_parse(const TraceBuilder *builder) {
    return builder->open.count ? &VECTOR_LAST(&builder->open) : NULL;
}

void builder_begin(TraceBuilder *builder, int vocabulary) {
    Trace *trace = builder->trace;
    OpenParse parse = {.recording = trace->recordings.count, .reduction = NO_STEP};
    VECTOR_PUSH(&parse.states, 0);
    VECTOR_PUSH(&trace->recordings, (Recording){.vocabulary = vocabulary, .line = builder->line});
    VECTOR_PUSH(&builder->open, parse);
}

Recording *builder_recording(const TraceBuilder *builder) {
    return &builder->trace->recordings.items[VECTOR_LAST(&builder->open).recording];
}

InputToken *builder_lookahead(const TraceBuilder *builder) {
    const Input *input = &builder_recording(builder)->input;
    int position = VECTOR_LAST(&builder->open).position;
    return position < input->count ? &input->items[position] : NULL;
}

static bool within_limit(TraceBuilder *builder) {
    if (builder->event_count++ == 2 * RUN_STEP_LIMIT)
        builder_fail(builder, "the trace has more than %d steps and tokens", 2 * RUN_STEP_LIMIT);
    return !builder->failed;
}

void builder_token(TraceBuilder *builder, InputToken token) {
    if (!within_limit(builder))
        return;
    VECTOR_PUSH(&builder_recording(builder)->input, token);
    builder_place_token(builder);
}

static int rule_length(const TraceBuilder *builder, RuleId rule) {
    const Recording *recording = builder_recording(builder);
    return builder->trace->vocabularies.items[recording->vocabulary].rules.items[rule].length;
}

/* NULL if it can happen now. */
static const char *objection(const TraceBuilder *builder, StepKind kind, int value) {
    const OpenParse *parse = &VECTOR_LAST(&builder->open);
    bool is_in_action = parse->reduction != NO_STEP;
    bool needs_token = kind == STEP_SHIFT || kind == STEP_DISCARD || kind == STEP_CLEAR ||
                       kind == STEP_ORACLE || kind == STEP_PEEK || kind == STEP_INSERT ||
                       kind == STEP_DELETE;
    if (needs_token && !builder_lookahead(builder))
        return "no token has been read";
    if (parse->has_inserted && (kind == STEP_INSERT || kind == STEP_DELETE))
        return "the token that was inserted before is still the lookahead";
    if (kind == STEP_RAISE || kind == STEP_BACKUP)
        return is_in_action ? NULL : "no reduction has started";
    if (is_in_action && kind != STEP_ERROK && kind != STEP_CLEAR && !step_is_last(kind))
        return "the reduction before it has not ended";
    int popped = kind == STEP_REDUCE ? rule_length(builder, value) : kind == STEP_POP;
    return popped < parse->states.count ? NULL : "it takes more off the stack than is there";
}

static void abandon_reduction(TraceBuilder *builder, OpenParse *parse, StepKind kind) {
    Event *reduction = &builder_recording(builder)->events.items[parse->reduction];
    reduction->kind = kind;
    /* byacc's parsers leave the rule's symbols for recovery to pop. */
    if (builder->trace->format != TRACE_BYACC)
        parse->states.count -= rule_length(builder, reduction->value);
    parse->reduction = NO_STEP;
    parse->recovering = kind == STEP_RAISE;
}

static void apply(TraceBuilder *builder, OpenParse *parse, StepKind kind, int value) {
    const InputToken *lookahead = builder_lookahead(builder);
    parse->shifted_end = kind == STEP_SHIFT && lookahead->token == SYMBOL_END;
    if (kind == STEP_SHIFT || kind == STEP_DISCARD || kind == STEP_CLEAR || kind == STEP_DELETE) {
        parse->position += !parse->has_inserted;
        parse->has_inserted = false;
    }
    parse->has_inserted |= kind == STEP_INSERT;
    if (kind == STEP_SHIFT || kind == STEP_RECOVER) {
        VECTOR_PUSH(&parse->states, value);
        parse->recovering = false;
        parse->just_recovered = kind == STEP_RECOVER;
    } else if (kind == STEP_REDUCE) {
        parse->reduction = builder_recording(builder)->events.count - 1;
    } else if (kind == STEP_ERROR) {
        parse->recovering = true;
    } else if (kind == STEP_POP) {
        parse->states.count--;
    } else if (step_is_last(kind)) {
        VECTOR_FREE(&parse->states);
        builder->open.count--;
    }
}

void builder_event(TraceBuilder *builder, StepKind kind, int value) {
    if (!step_is_last(kind) && !within_limit(builder))
        return;
    OpenParse *parse = &VECTOR_LAST(&builder->open);
    Recording *recording = builder_recording(builder);
    const char *problem = objection(builder, kind, value);
    if (problem) {
        builder_fail(builder, "this step cannot happen here: %s", problem);
    } else if (kind == STEP_RAISE || kind == STEP_BACKUP) {
        abandon_reduction(builder, parse, kind);
    } else {
        if (step_is_last(kind))
            value = parse->reduction == NO_STEP ? NO_RULE
                                                : recording->events.items[parse->reduction].value;
        VECTOR_PUSH(&recording->events,
                    (Event){kind, value, NO_SUBTOKEN, false, VECTOR_LAST(&parse->states),
                            recording->input.count, builder->line});
        apply(builder, parse, kind, value);
    }
}

void builder_oracle(TraceBuilder *builder, Terminal offer, bool yes) {
    builder_event(builder, STEP_ORACLE, offer.token);
    if (builder->failed)
        return;
    Event *event = &VECTOR_LAST(&builder_recording(builder)->events);
    event->offered = offer.subtoken;
    event->yes = yes;
    if (yes)
        builder_lookahead(builder)->answer = offer;
}

void builder_goto(TraceBuilder *builder, int state) {
    OpenParse *parse = &VECTOR_LAST(&builder->open);
    if (parse->reduction == NO_STEP)
        builder_fail(builder, "this step cannot happen here: no reduction has started");
    if (builder->failed)
        return;
    const Event *reduction = &builder_recording(builder)->events.items[parse->reduction];
    parse->states.count -= rule_length(builder, reduction->value);
    VECTOR_PUSH(&parse->states, state);
    parse->reduction = NO_STEP;
}

static bool is_spelt(Scan name, const char *spelling) {
    return scan_take(&name, spelling) && scan_left(&name) == 0;
}

/* The names that Bison and byacc have given the built-in tokens. */
static SymbolId built_in_symbol(Scan name) {
    if (is_spelt(name, "\"end of file\"") || is_spelt(name, "end of file"))
        return SYMBOL_END;
    bool is_undefined = is_spelt(name, "\"invalid token\"") || is_spelt(name, "invalid token") ||
                        is_spelt(name, "illegal-symbol");
    return is_undefined ? SYMBOL_UNDEFINED : NO_SYMBOL;
}

static SymbolId add_symbol(TraceBuilder *builder, Scan name, const char *key, size_t key_size,
                           bool *added) {
    const SymbolId symbol = interner_add(&builder->names, key, key_size, added);
    if (*added)
        VECTOR_PUSH(&builder->trace->vocabularies.items[0].symbols,
                    arena_string(&builder->trace->arena, name.at, scan_left(&name)));
    return symbol;
}

SymbolId builder_symbol(TraceBuilder *builder, Scan name) {
    const SymbolId symbol = built_in_symbol(name);
    bool added = false;
    return symbol != NO_SYMBOL ? symbol
                               : add_symbol(builder, name, name.at, scan_left(&name), &added);
}

/* Its key ends in a NUL, which no name holds. */
SymbolId builder_nonterminal(TraceBuilder *builder, Scan name) {
    buffer_truncate(&builder->key, 0);
    buffer_append(&builder->key, name.at, scan_left(&name));
    bool added = false;
    const SymbolId symbol =
        add_symbol(builder, name, builder->key.data, builder->key.length + 1, &added);
    if (added)
        VECTOR_PUSH(&builder->trace->vocabularies.items[0].nonterminals, symbol);
    return symbol;
}

RuleId builder_rule(TraceBuilder *builder, const IntVector *symbols) {
    bool added;
    RuleId rule =
        interner_add(&builder->rules, symbols->items, (size_t)symbols->count * sizeof(int), &added);
    if (added) {
        const SymbolId *copy = ARENA_COPY(&builder->trace->arena, symbols->items, symbols->count);
        VECTOR_PUSH(&builder->trace->vocabularies.items[0].rules,
                    (RecordedRule){copy[0], symbols->count - 1, copy + 1});
    }
    return rule;
}

void builder_infer_clear(TraceBuilder *builder) {
    if (builder_lookahead(builder))
        builder_event(builder, STEP_CLEAR, 0);
}

void builder_infer_error(TraceBuilder *builder) {
    const OpenParse *parse = &VECTOR_LAST(&builder->open);
    if (parse->reduction != NO_STEP)
        builder_event(builder, STEP_RAISE, 0);
    else if (!parse->recovering)
        builder_event(builder, STEP_ERROR, 0);
}
