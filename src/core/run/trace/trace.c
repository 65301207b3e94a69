#include "core/run/trace/builder.h"

/* A program's own output can come first, so the other formats are known by any one line. */
static bool detect_format(const Source *source, TraceFormat *format) {
    for (int number = 1; number <= source->line_count; number++) {
        Scan line = trace_line(source, number);
        if (scan_take(&line, TRACE_MAGIC " "))
            *format = TRACE_NATIVE;
        else if (scan_past(&line, "Starting parse") && scan_left(&line) == 0)
            *format = TRACE_BISON;
        else if (scan_past(&line, "debug") && scan_past(&line, ": state 0, "))
            *format = TRACE_BYACC;
        else
            continue;
        return true;
    }
    return false;
}

bool trace_is_recognised(const Source *source) {
    TraceFormat format;
    return detect_format(source, &format);
}

static void explain_unknown_format(const Source *source, Diagnostics *diagnostics) {
    const char *cause = "this is neither a trace nor the debug output of a Bison or byacc parser";
    if (source->length == 0)
        cause = "the file is empty; was the parser generated with -t, and run with YYTRACE or "
                "yydebug set?";
    else if (strstr(source->text, "Entering state ") ||
             strstr(source->text, ", shifting to state "))
        cause = "the debug output starts in the middle of a parse; set yydebug before yyparse runs";
    else if (strstr(source->text, "\n%%"))
        cause = "this is a grammar, not a trace";
    diagnose_error(diagnostics, NOWHERE, "%s", cause);
}

static void start_vocabulary(TraceBuilder *builder) {
    static const char *const built_in[] = {"$end", "error", "$undefined"};
    VECTOR_PUSH(&builder->trace->vocabularies, (Vocabulary){0});
    for (int i = 0; i < COUNT_OF(built_in); i++)
        builder_symbol(builder, (Scan){built_in[i], built_in[i] + strlen(built_in[i])});
}

static void read_format(TraceBuilder *builder) {
    TraceFormat format = builder->trace->format;
    if (format == TRACE_NATIVE) {
        trace_read_native(builder);
        return;
    }
    start_vocabulary(builder);
    if (format == TRACE_BISON)
        trace_read_bison(builder);
    else
        trace_read_byacc(builder);
}

Trace *trace_read(const Source *source, Diagnostics *diagnostics) {
    TraceFormat format;
    if (!detect_format(source, &format)) {
        explain_unknown_format(source, diagnostics);
        return NULL;
    }
    Trace *trace = NEW(Trace, 1);
    trace->format = format;
    trace->path = arena_string(&trace->arena, source->path, strlen(source->path));
    TraceBuilder builder = {.trace = trace, .source = source, .diagnostics = diagnostics};
    int errors = diagnostics->error_count;
    read_format(&builder);
    while (builder.open.count > 0)
        builder_event(&builder, STEP_CUT, 0);
    builder_finish_text(&builder);
    VECTOR_FREE(&builder.open);
    interner_free(&builder.names);
    interner_free(&builder.rules);
    buffer_free(&builder.key);
    if (diagnostics->error_count == errors && trace->recordings.count == 0)
        diagnose_error(diagnostics, NOWHERE, "the trace ends before its first parse begins");
    if (diagnostics->error_count == errors)
        return trace;
    trace_free(trace);
    return NULL;
}

Trace *trace_load(const char *path, Buffer *messages) {
    Source *source = source_load(path, TRACE_SIZE_LIMIT, messages);
    if (!source) {
        buffer_char(messages, '\n');
        return NULL;
    }
    Diagnostics diagnostics = {0};
    Trace *trace = trace_read(source, &diagnostics);
    diagnostics_format(&diagnostics, source, messages);
    diagnostics_free(&diagnostics);
    source_free(source);
    return trace;
}

void trace_free(Trace *trace) {
    if (!trace)
        return;
    for (int i = 0; i < trace->vocabularies.count; i++) {
        Vocabulary *vocabulary = &trace->vocabularies.items[i];
        VECTOR_FREE(&vocabulary->symbols);
        VECTOR_FREE(&vocabulary->subtokens);
        VECTOR_FREE(&vocabulary->rules);
        VECTOR_FREE(&vocabulary->nonterminals);
    }
    for (int i = 0; i < trace->recordings.count; i++) {
        VECTOR_FREE(&trace->recordings.items[i].input);
        VECTOR_FREE(&trace->recordings.items[i].events);
        VECTOR_FREE(&trace->recordings.items[i].matches);
    }
    VECTOR_FREE(&trace->vocabularies);
    VECTOR_FREE(&trace->matches);
    source_free(trace->text);
    VECTOR_FREE(&trace->recordings);
    arena_free(&trace->arena);
    free(trace);
}
