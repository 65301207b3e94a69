/* What the files that describe a parser to its skeleton share. */
#ifndef LANETRACE_EMIT_EMITTER_H
#define LANETRACE_EMIT_EMITTER_H

#include "core/emit/record.h"
#include "core/emit/tables.h"

typedef struct {
    const Machine *machine;
    const Grammar *grammar;
    const struct EmitOptions *options;
    const struct Skeleton *skeleton;
    const Tables *tables;
    Record *model; /* the names that a skeleton sees */
    Arena *arena;
    Diagnostics *diagnostics;
    Buffer *problem;  /* for a fault in the skeleton */
    bool is_class;    /* the skeleton writes a C++ class */
    bool is_variant;  /* under api.value.type variant, a <tag> is a type that has no member */
    bool types_are_c; /* under api.value.type union, a <tag> is a type rather than a member */
    Interner types;   /* those that have been given a member of YYSTYPE */
} Emitter;

/* Sets the flag `feature` in the model, unless that name has a value already, and refuses
 * `spelling` by name unless the skeleton lists the feature after %supports. */
void emitter_need(Emitter *emitter, const char *feature, const char *spelling, Location location);

/* The same, with $$ and @$ standing for the lookahead, whose value is that of `symbol` unless that
 * is NO_SYMBOL. */
void emitter_lookahead_code(Emitter *emitter, Record *record, const char *name, Code code,
                            SymbolId symbol);

/* Gives every symbol a further attribute beside its value ("v") and location ("l"). The parser
 * keeps a stack of `type` with its top at yy<letter>sp, pushes the variable `ahead` for a token
 * and `result` for a reduction, buffers it with LR(k) tokens, and passes it to yydestroy as
 * yy<letter>p. The parser declares `result`; the caller's part of the skeleton declares `ahead`. */
void emitter_attribute(Emitter *emitter, const char *letter, const char *type, const char *ahead,
                       const char *result);

#endif
