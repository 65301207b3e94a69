/* The format of doc/traces.md. */
#include "core/run/trace/builder.h"

typedef struct {
    TraceBuilder *builder;
    Scan line;
    IntVector symbols;
    Interner fingerprints;
    IntVector latest_header; /* for each fingerprint */
    bool is_in_header;
    bool has_warned;
    int skipped_parses; /* open ones, whose header is missing */
} Reader;

typedef struct {
    const char *word;
    bool (*read)(Reader *reader, StepKind kind); /* false if the operands are malformed */
    const char *operands;
    StepKind kind;
} LineForm;

static Vocabulary *header(const Reader *reader) {
    return &VECTOR_LAST(&reader->builder->trace->vocabularies);
}

static const Vocabulary *vocabulary(const Reader *reader) {
    const Trace *trace = reader->builder->trace;
    return &trace->vocabularies.items[builder_recording(reader->builder)->vocabulary];
}

static bool take_number(Reader *reader, int *number) {
    scan_blanks(&reader->line);
    return scan_number(&reader->line, number);
}

static bool take_listed(Reader *reader, const char *what, int count, int *number) {
    if (!take_number(reader, number))
        return false;
    if (*number >= count)
        builder_fail(reader->builder, "the header lists no %s %d", what, *number);
    return *number < count;
}

static Scan take_word(Reader *reader) {
    Scan *line = &reader->line;
    scan_blanks(line);
    const char *start = line->at;
    while (line->at < line->end && *line->at != ' ' && *line->at != '\t')
        line->at++;
    return (Scan){start, line->at};
}

static bool is_word(Scan word, const char *text) {
    return scan_take(&word, text) && scan_left(&word) == 0;
}

static const char *keep(const Reader *reader, Scan text) {
    return arena_string(&reader->builder->trace->arena, text.at, scan_left(&text));
}

static const char *take_rest(Reader *reader) {
    scan_blanks(&reader->line);
    const char *rest = keep(reader, reader->line);
    reader->line.at = reader->line.end;
    return rest;
}

static bool at_end(Reader *reader) {
    scan_blanks(&reader->line);
    return scan_left(&reader->line) == 0;
}

static bool read_version(Reader *reader) {
    int version;
    if (!take_number(reader, &version))
        return false;
    if (version != TRACE_VERSION)
        builder_fail(reader->builder, "this trace has version %d; only version %d can be read",
                     version, TRACE_VERSION);
    VECTOR_PUSH(&reader->builder->trace->vocabularies, (Vocabulary){.file = "", .algorithm = ""});
    reader->is_in_header = true;
    return true;
}

static bool read_grammar(Reader *reader) {
    Scan id = take_word(reader);
    if (scan_left(&id) != FINGERPRINT_DIGITS)
        return false;
    memcpy(header(reader)->fingerprint.digits, id.at, FINGERPRINT_DIGITS);
    header(reader)->file = take_rest(reader);
    int index = interner_add(&reader->fingerprints, id.at, FINGERPRINT_DIGITS, NULL);
    if (index == reader->latest_header.count)
        VECTOR_PUSH(&reader->latest_header, 0);
    reader->latest_header.items[index] = reader->builder->trace->vocabularies.count - 1;
    return true;
}

static bool read_machine(Reader *reader) {
    int states;
    header(reader)->algorithm = keep(reader, take_word(reader));
    if (!take_number(reader, &header(reader)->lookahead) || !take_number(reader, &states))
        return false;
    scan_blanks(&reader->line);
    header(reader)->skips_units = scan_take(&reader->line, "units");
    return true;
}

static bool take_index(Reader *reader, int next) {
    int index;
    if (!take_number(reader, &index))
        return false;
    if (index != next)
        builder_fail(reader->builder, "number %d is out of order; %d comes next", index, next);
    return index == next;
}

static bool read_rule(Reader *reader) {
    Vocabulary *names = header(reader);
    IntVector *symbols = &reader->symbols;
    if (!take_index(reader, names->rules.count))
        return false;
    symbols->count = 0;
    do {
        SymbolId symbol;
        if (!take_listed(reader, "symbol", names->symbols.count, &symbol))
            return false;
        VECTOR_PUSH(symbols, symbol);
    } while (!at_end(reader));
    const SymbolId *copy =
        ARENA_COPY(&reader->builder->trace->arena, symbols->items, symbols->count);
    VECTOR_PUSH(&names->rules, (RecordedRule){copy[0], symbols->count - 1, copy + 1});
    return true;
}

static bool read_header_line(Reader *reader, Scan word) {
    Vocabulary *names = header(reader);
    if (is_word(word, "symbol") && take_index(reader, names->symbols.count)) {
        VECTOR_PUSH(&names->symbols, take_rest(reader));
        return true;
    }
    if (is_word(word, "subtoken") && take_index(reader, names->subtokens.count)) {
        VECTOR_PUSH(&names->subtokens, take_rest(reader));
        return true;
    }
    return (is_word(word, "rule") && read_rule(reader)) ||
           (is_word(word, "grammar") && read_grammar(reader)) ||
           (is_word(word, "machine") && read_machine(reader));
}

/* A program's second parser empties the file when it opens it, and the first one's header goes. */
static void warn_of_orphans(Reader *reader) {
    const TraceBuilder *builder = reader->builder;
    if (!reader->has_warned && !builder->line_is_cut)
        diagnose_warning(builder->diagnostics, "other", source_line(builder->source, builder->line),
                         "skipping steps whose header or 'begin' is not in the file");
    reader->has_warned = true;
}

static bool read_begin(Reader *reader) {
    Scan id = take_word(reader);
    int index = interner_find(&reader->fingerprints, id.at, scan_left(&id));
    reader->is_in_header = false;
    if (index >= 0 && reader->skipped_parses == 0) {
        builder_begin(reader->builder, reader->latest_header.items[index]);
    } else {
        warn_of_orphans(reader);
        reader->skipped_parses++;
    }
    return scan_left(&id) == FINGERPRINT_DIGITS;
}

/* Scanners are free to give locations any numbers. */
static bool take_coordinate(Scan *line, const char *before, int *number) {
    if (!scan_take(line, before))
        return false;
    bool is_negative = scan_take(line, "-");
    if (!scan_number(line, number))
        return false;
    *number = is_negative ? 0 : *number;
    return true;
}

static bool take_terminal(Reader *reader, SymbolId *token, SubtokenId *subtoken) {
    const Vocabulary *names = vocabulary(reader);
    *subtoken = NO_SUBTOKEN;
    return take_listed(reader, "symbol", names->symbols.count, token) &&
           (!scan_take(&reader->line, ".") ||
            take_listed(reader, "subtoken", names->subtokens.count, subtoken));
}

static bool read_token(Reader *reader, StepKind kind) {
    InputToken token = input_token(NO_SYMBOL);
    InputPlace *place = &token.place;
    Scan *line = &reader->line;
    if (!take_terminal(reader, &token.token, &token.subtoken))
        return false;
    if (!at_end(reader) && !(take_coordinate(line, "", &place->first_line) &&
                             take_coordinate(line, ".", &place->first_column) &&
                             take_coordinate(line, "-", &place->last_line) &&
                             take_coordinate(line, ".", &place->last_column)))
        return false;
    builder_token(reader->builder, token);
    if (kind == STEP_PEEK)
        builder_event(reader->builder, kind, builder_recording(reader->builder)->input.count - 1);
    return true;
}

static bool read_oracle(Reader *reader, StepKind kind) {
    (void)kind;
    Terminal offer;
    if (!take_terminal(reader, &offer.token, &offer.subtoken))
        return false;
    Scan answer = take_word(reader);
    if (!is_word(answer, "yes") && !is_word(answer, "no"))
        return false;
    builder_oracle(reader->builder, offer, is_word(answer, "yes"));
    return true;
}

/* The step that follows says the same, and is the one that gets checked. */
static bool read_precedence(Reader *reader, StepKind kind) {
    (void)kind;
    Scan word = take_word(reader);
    return is_word(word, "shift") || is_word(word, "reduce") || is_word(word, "error");
}

static bool read_state(Reader *reader, StepKind kind) {
    int state;
    if (!take_number(reader, &state))
        return false;
    if (kind == STEP_REDUCE)
        builder_goto(reader->builder, state);
    else
        builder_event(reader->builder, kind, state);
    return true;
}

static bool read_reduce(Reader *reader, StepKind kind) {
    RuleId rule;
    if (!take_listed(reader, "rule", vocabulary(reader)->rules.count, &rule))
        return false;
    builder_event(reader->builder, kind, rule);
    return true;
}

static bool read_insert(Reader *reader, StepKind kind) {
    SymbolId token;
    if (!take_listed(reader, "symbol", vocabulary(reader)->symbols.count, &token))
        return false;
    builder_event(reader->builder, kind, token);
    return true;
}

static bool read_plain(Reader *reader, StepKind kind) {
    builder_event(reader->builder, kind, 0);
    return true;
}

static const LineForm steps[] = {
    {"reduce", read_reduce, " RULE", STEP_REDUCE},
    {"goto", read_state, " STATE", STEP_REDUCE},
    {"read", read_token, " TOKEN [LINE.COLUMN-LINE.COLUMN]", STEP_SHIFT},
    {"shift", read_state, " STATE", STEP_SHIFT},
    {"peek", read_token, " TOKEN [LINE.COLUMN-LINE.COLUMN]", STEP_PEEK},
    {"oracle", read_oracle, " TOKEN yes|no", STEP_ORACLE},
    {"precedence", read_precedence, " shift|reduce|error", STEP_SHIFT},
    {"recover", read_state, " STATE", STEP_RECOVER},
    {"error", read_plain, "", STEP_ERROR},
    {"discard", read_plain, "", STEP_DISCARD},
    {"pop", read_plain, "", STEP_POP},
    {"insert", read_insert, " TOKEN", STEP_INSERT},
    {"delete", read_plain, "", STEP_DELETE},
    {"errok", read_plain, "", STEP_ERROK},
    {"clear", read_plain, "", STEP_CLEAR},
    {"raise", read_plain, "", STEP_RAISE},
    {"backup", read_plain, "", STEP_BACKUP},
    {"accept", read_plain, "", STEP_ACCEPT},
    {"abort", read_plain, "", STEP_ABORT},
    {"exhausted", read_plain, "", STEP_EXHAUSTED},
};

static void read_step(Reader *reader, const LineForm *form) {
    TraceBuilder *builder = reader->builder;
    reader->is_in_header = false;
    if (reader->skipped_parses > 0) {
        reader->skipped_parses -= step_is_last(form->kind);
    } else if (!builder_parse(builder)) {
        warn_of_orphans(reader);
    } else if (builder->line_is_cut && form->operands[0]) {
        return; /* its number may have lost digits */
    } else if (!form->read(reader, form->kind) || !at_end(reader)) {
        builder_fail(builder, "expected '%s%s'", form->word, form->operands);
    }
}

static void read_line(Reader *reader) {
    Scan word = take_word(reader);
    if (scan_left(&word) == 0 || *word.at == '#')
        return;
    for (int i = 0; i < COUNT_OF(steps); i++) {
        if (*word.at == steps[i].word[0] && is_word(word, steps[i].word)) {
            read_step(reader, &steps[i]);
            return;
        }
    }
    bool is_known = (is_word(word, TRACE_MAGIC) && read_version(reader)) ||
                    (is_word(word, "begin") && read_begin(reader)) ||
                    (reader->is_in_header && read_header_line(reader, word));
    if (!is_known || !at_end(reader))
        builder_fail(reader->builder, "this is not a line of a trace%s",
                     reader->is_in_header ? "'s header" : "");
}

void trace_read_native(TraceBuilder *builder) {
    Reader reader = {.builder = builder};
    while (builder_next_line(builder, &reader.line))
        read_line(&reader);
    VECTOR_FREE(&reader.symbols);
    VECTOR_FREE(&reader.latest_header);
    interner_free(&reader.fingerprints);
}
