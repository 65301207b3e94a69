/* Edits of a grammar's text that remove a conflict. Each is tried by reading and building the
 * edited copy, and is offered only if the conflict goes and no other comes. */
#ifndef LANETRACE_FIX_FIX_H
#define LANETRACE_FIX_FIX_H

#include "core/lr/build.h"

typedef enum {
    FIX_ALGORITHM,      /* switch to LR(1) */
    FIX_DROP_DUPLICATE, /* drop an alternative that the other rules make needless */
    FIX_MOVE_ACTION,    /* move a mid-rule action to the right */
    FIX_INLINE,         /* write out a nonterminal or an optional where it is used */
    FIX_PRECEDENCE,     /* declare levels, an associativity or %prec */
    FIX_LOOKAHEAD,      /* switch to LR(k) */
    FIX_KIND_COUNT
} FixKind;

typedef struct {
    Location location; /* what it replaces */
    const char *text;
} Edit;

typedef struct {
    FixKind kind;
    const char *title;  /* "Declare %left '+'" */
    const char *effect; /* in sentences: the reading it chooses, or that the language stays */
    /* NULL if it can be applied; else why it is advice only, such as a $n that would break. */
    const char *obstacle;
    const Edit *edits; /* in order, and apart; none if only the options change */
    int edit_count;
    Algorithm algorithm; /* the options to build with afterwards */
    int lookahead;
    int conflicts_removed; /* pairs of an LALR(1) state and a token, the one asked about included */
} Fix;

typedef struct {
    const Grammar *grammar;
    VECTOR(Fix) list;  /* best first */
    int tried;         /* candidates that were built */
    bool is_lalr_only; /* the machine in use is already free of the conflict */
    Arena arena;
} Fixes;

/* For the conflict of machine->lalr in `state` on `token`, or for a silent change there. `machine`
 * was built with `options`, whose budget gets the progress and can cancel; the list then holds what
 * was found so far. The grammar must outlive the result. */
Fixes *fixes_find(const Machine *machine, const BuildOptions *options, StateId state,
                  SymbolId token);
void fixes_free(Fixes *fixes);

/* Appends the whole edited text, in the form of Source.text: save it through source_encode. */
void fix_apply(const Fix *fix, const Source *source, Buffer *out);

#endif
