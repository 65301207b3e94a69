/* A machine in the making. Any LR(1) machine consists of copies of LALR(1) states, so all that a
 * construction decides is which copies exist and where their transitions lead. */
#ifndef LANETRACE_LR_COPIES_H
#define LANETRACE_LR_COPIES_H

#include "core/lr/machine.h"

typedef int CopyId; /* below lalr->total_count, the first copy of the state with that number */
enum { NO_COPY = -1 };

typedef struct {
    StateId core;
    CopyId next;     /* the next copy of the same core, or NO_COPY */
    CopyId last;     /* in a core's first copy, its newest one */
    int ordinal;     /* 0 for the first copy of its core */
    CopyId *targets; /* by transition; NULL while all lead to first copies */
} Copy;

typedef struct {
    const Word *const *kernel, *const *gotos;
} CopyContexts;

typedef struct {
    const Machine *lalr;
    /* By copy, if the construction knows them exactly; copies_finish then borrows the sets. */
    const CopyContexts *contexts;
    VECTOR(Copy) list;
    Arena arena;
} Copies;

/* Starts as the LALR(1) machine: one copy of each state. */
Copies copies_start(const Machine *lalr);

/* A further copy, whose transitions lead to first copies. */
CopyId copies_add(Copies *copies, StateId core);

/* Transitions are numbered through a state's shifts and then its gotos. */
static inline int state_transition_count(const State *state) {
    return state->shift_count + state->goto_count;
}

static inline Transition state_transition(const State *state, int index) {
    return index < state->shift_count ? state->shifts[index]
                                      : state->gotos[index - state->shift_count];
}

CopyId copies_target(const Copies *copies, CopyId copy, int transition);
void copies_redirect(Copies *copies, CopyId copy, int transition, CopyId target);

/* Drops copies that nothing leads to, computes contexts afresh, resolves conflicts and numbers the
 * states: one copy of each LALR(1) state first, in their order, then the others. `numbers`, unless
 * NULL, gets each copy's state or NO_STATE.
 *
 * The result borrows from the LALR(1) machine, and its `lalr` is NULL until machine_adopt. */
Machine *copies_finish(const Copies *copies, Algorithm algorithm, StateId *numbers);
void copies_free(Copies *copies);

/* Makes `machine` the owner of the LALR(1) machine that it was made from, and returns it. */
Machine *machine_adopt(Machine *machine, Machine *lalr);

#endif
