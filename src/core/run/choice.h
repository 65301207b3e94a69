/* What a state does on a token, when that can depend on more than the token. */
#ifndef LANETRACE_RUN_CHOICE_H
#define LANETRACE_RUN_CHOICE_H

#include "core/lr/run_time.h"
#include "core/run/run.h"

/* A stack that shares its lower part with a run's, and can be changed without touching that. */
typedef struct {
    StateId state;
    SubtokenId subtoken;
} ScratchCell;

typedef struct {
    const Run *run;
    int base; /* a cell of the run */
    VECTOR(ScratchCell) above;
} ScratchStack;

/* Offset 0 is the top. */
ScratchCell scratch_cell(const ScratchStack *stack, int offset);
int scratch_depth(const ScratchStack *stack);

/* Returns false, leaving the stack unusable, if the machine has no goto for it. */
bool scratch_reduce(ScratchStack *stack, RuleId rule);

typedef struct {
    SymbolId token;
    SubtokenId subtoken;
    const InputToken *rest; /* the tokens after it, as far as they are known */
    int rest_count;
} Upcoming;

typedef struct {
    Action action;             /* without default reductions */
    int peeked;                /* how many of `rest` it depends on */
    const LookaheadNode *open; /* if `rest` ran out, what is left of the decision; else NULL */
    Ruling ruling;             /* of a decision that is made at run time */
} Choice;

Choice choose_action(const ScratchStack *stack, Upcoming upcoming);

/* What the machine chooses at a step, whose next token must be known. */
Choice choice_at_step(const Run *run, int index);

/* The input from `position` on, whose first token the oracles have made `token`. */
Upcoming upcoming_at(const Run *run, int position, SymbolId token);

static inline Upcoming upcoming_alone(Terminal terminal) {
    return (Upcoming){terminal.token, terminal.subtoken, NULL, 0};
}

#endif
