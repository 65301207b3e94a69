/* What edge pushing does to the copies of one state, kept after its machines are gone. */
#ifndef LANETRACE_RENDER_STEPS_EXTENDING_RECORD_H
#define LANETRACE_RENDER_STEPS_EXTENDING_RECORD_H

#include "core/lr/lookahead/apply.h"
#include "render/steps/chapter.h"

/* One conflict of one copy. The targets of its shifts mean nothing. */
typedef struct {
    CopyName state;
    SymbolId token;
    LookaheadResult result; /* without courses */
} PushedConflict;

typedef struct {
    CopyName from, to;
} NamedEdge;

typedef enum {
    EXTENDING_VISIT,   /* an action's lane passes a state */
    EXTENDING_COMPARE, /* an extension is complete */
    EXTENDING_VERDICT,
    EXTENDING_SPLIT
} ExtendingKind;

typedef struct {
    ExtendingKind kind;
    int conflict, extension, action;
    /* Of a visit. At the conflict itself both ends of `edge` are the same. */
    NamedEdge edge;
    bool is_start, runs_short;
    const Word *supplies, *so_far;
    /* Of a split: the transitions into every copy of the states that get more copies. */
    const NamedEdge *edges;
    int edge_count;
    const StateId *cores;
    int core_count;
} ExtendingStep;

typedef struct {
    const Machine *lalr;
    StateId core;
    int most_tokens;
    VECTOR(PushedConflict) conflicts;
    VECTOR(ExtendingStep) steps;
    bool is_first_round, was_copied;
    Arena arena;
} Extending;

Extending *extending_record(const Machine *lalr, const BuildOptions *options, StateId core);
void extending_free(void *events);

void extending_say(const Extending *record, const ExtendingStep *step, Text *text);

/* "shift" or "reduce X: k t" */
void text_contender(Text *text, const Grammar *grammar, Action action);

#endif
