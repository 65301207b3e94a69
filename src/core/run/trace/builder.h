/* What the readers of the three formats share. It checks that the events make sense as a parse, so
 * that replaying need not. After an error every call does nothing. */
#ifndef LANETRACE_RUN_TRACE_BUILDER_H
#define LANETRACE_RUN_TRACE_BUILDER_H

#include "core/run/trace/scan.h"
#include "core/run/trace/trace.h"

/* A parse that has begun and not ended. */
typedef struct {
    int recording;
    IntVector states; /* its stack, from state 0 */
    int position;     /* of the lookahead */
    int reduction;    /* the event whose action is running, or NO_STEP */
    bool recovering;
    bool has_inserted;   /* the lookahead comes from a repair */
    bool shifted_end;    /* the last event shifted $end */
    bool just_recovered; /* no token was shifted since `error` */
} OpenParse;

typedef struct {
    Trace *trace;
    const Source *source;
    Diagnostics *diagnostics;
    int line;
    bool line_is_cut; /* it is the last, and lacks its newline */
    bool failed;
    int event_count;
    VECTOR(OpenParse) open; /* the innermost last */
    Interner names, rules;  /* for formats that spell them out at every step */
    Buffer key;
    Buffer matched;   /* by a scanner from `flex -d` */
    int used_matches; /* those that came before the last token */
} TraceBuilder;

void trace_read_native(TraceBuilder *builder);
void trace_read_bison(TraceBuilder *builder);
void trace_read_byacc(TraceBuilder *builder);

/* Takes a location as Bison prints it, if one is next. */
void bison_take_place(Scan *line, InputPlace *result);

/* Takes what `flex -d` prints off the end of the line, and out of the lines that follow. */
void builder_take_match(TraceBuilder *builder, Scan *line);

/* Gives the last match to the last token. */
void builder_place_token(TraceBuilder *builder);
void builder_finish_text(TraceBuilder *builder);

/* Without blanks at its end, which copying from a terminal adds. */
Scan trace_line(const Source *source, int number);

/* Returns false at the end of the file and after an error. */
bool builder_next_line(TraceBuilder *builder, Scan *line);

/* At the current line. An error in a line that is cut off only ends the trace. */
void builder_fail(TraceBuilder *builder, const char *format, ...) PRINTF_LIKE(2);

/* The innermost open parse, or NULL; the functions below it need one. */
OpenParse *builder_parse(const TraceBuilder *builder);
void builder_begin(TraceBuilder *builder, int vocabulary);

Recording *builder_recording(const TraceBuilder *builder);

/* NULL while none is held. */
InputToken *builder_lookahead(const TraceBuilder *builder);
void builder_token(TraceBuilder *builder, InputToken token);

/* STEP_RAISE and STEP_BACKUP replace the running reduction. An event that ends a run closes the
 * parse. */
void builder_event(TraceBuilder *builder, StepKind kind, int value);
void builder_oracle(TraceBuilder *builder, Terminal offer, bool yes);
void builder_goto(TraceBuilder *builder, int state);

/* These add to the first vocabulary, unless it is there already. `symbols` starts with the lhs. */
SymbolId builder_symbol(TraceBuilder *builder, Scan name);
SymbolId builder_nonterminal(TraceBuilder *builder,
                             Scan name); /* apart from a token of that name */
RuleId builder_rule(TraceBuilder *builder, const IntVector *symbols);

/* For the formats that do not record errors, yyclearin and YYERROR. Call the first before a token
 * is read, and the second before each step of recovery. */
void builder_infer_clear(TraceBuilder *builder);
void builder_infer_error(TraceBuilder *builder);

#endif
