/* Recorded parses, in the recording's own terms: a trace is read once and can then be replayed
 * against any grammar. See doc/traces.md. */
#ifndef LANETRACE_RUN_TRACE_TRACE_H
#define LANETRACE_RUN_TRACE_TRACE_H

#include "core/run/run.h"
#include "core/run/trace/header.h"

enum { TRACE_SIZE_LIMIT = 1 << 30 };

typedef enum { TRACE_NATIVE, TRACE_BISON, TRACE_BYACC } TraceFormat;

typedef struct {
    SymbolId lhs; /* NO_SYMBOL if the action never returned; then `rhs` may lack its end */
    int length;
    const SymbolId *rhs;
} RecordedRule;

/* What a recording's numbers stand for. Symbols 0 to 2 are the same as in every grammar. */
typedef struct {
    VECTOR(const char *) symbols;
    VECTOR(const char *) subtokens;
    VECTOR(RecordedRule) rules;
    /* Bison's output says which symbols are tokens. */
    bool tells_tokens;
    IntVector nonterminals; /* sorted */
    /* Only a native trace has the rest. */
    Fingerprint fingerprint;
    const char *file, *algorithm;
    int lookahead;
    bool skips_units;
} Vocabulary;

typedef struct {
    StepKind kind;
    int value; /* as in a step */
    SubtokenId offered;
    bool yes;
    int state;   /* before the event */
    int scanned; /* how many tokens the scanner has returned */
    int line;
} Event;

/* One call of yyparse. Its last event, and no other, ends a run. */
typedef struct {
    int vocabulary;
    int line;
    Input input;
    VECTOR(Event) events;
    IntVector matches; /* by token, an index of Trace.matches; empty if the trace has no text */
} Recording;

/* A stretch of the input that the scanner took. */
typedef struct {
    Location place;
    int rule_line; /* 0 if it is not known */
} RecordedMatch;

typedef struct {
    TraceFormat format;
    const char *path;
    VECTOR(Vocabulary) vocabularies;
    VECTOR(Recording) recordings; /* in the order of their starts; at least one */
    Source *text; /* the user's file, or all that `flex -d` has shown of it; or NULL */
    bool has_file;
    VECTOR(RecordedMatch) matches;
    Arena arena;
} Trace;

/* Reads a native trace, or the debug output of a parser from Bison or byacc. Returns NULL if it
 * adds an error to `diagnostics`. The source may be freed afterwards. */
Trace *trace_read(const Source *source, Diagnostics *diagnostics);

/* The same for a file. Errors and warnings go to `messages`, as whole lines. */
Trace *trace_load(const char *path, Buffer *messages);
void trace_free(Trace *trace);

/* Takes over the file that was parsed, and finds the tokens in it. Returns NULL; or else what is
 * wrong, and leaves the trace as it was. */
const char *trace_use_source(Trace *trace, Source *source);

/* Appends the trace of a run that run_input made. */
void trace_write(const Run *run, Buffer *out);
#define GLR_HAS_NO_TRACE "a trace holds one stack, so the parse of a GLR grammar cannot be recorded"

/* Whether the text has the marks of any of the formats. */
bool trace_is_recognised(const Source *source);

#endif
