/* The chapter before lane tracing: how the LR(0) states are found. It is about the whole machine,
 * so it keeps only what the construction reports of each state, and works out any step from that.
 * A state is taken up, closed one nonterminal at a time, and left by each of its transitions. */
#ifndef LANETRACE_RENDER_STEPS_GROWTH_H
#define LANETRACE_RENDER_STEPS_GROWTH_H

#include "core/lr/machine.h"
#include "render/text.h"

typedef struct {
    StateId from; /* with the symbol, the transition that made it */
    SymbolId symbol;
    StateId number;       /* in Growth.shown */
    int first_closer;     /* in Growth.closers */
    long long first_step; /* that takes it up */
} Sprout;

/* States are counted here in the order in which they are found. */
typedef struct {
    const Machine *shown; /* whose numbers the user sees */
    Algorithm algorithm;  /* the user's */
    Machine *found;       /* kernels and transitions only */
    VECTOR(Sprout) sprouts;
    IntVector closers; /* the items that made the closures grow, state by state */
    long long step_count;
} Growth;

/* The machine must outlive it. */
Growth *growth_record(const Machine *machine);
void growth_free(Growth *growth);

typedef enum { GROWTH_TAKE, GROWTH_CLOSE, GROWTH_GOTO, GROWTH_DONE } GrowthKind;

typedef struct {
    GrowthKind kind;
    StateId state;
    const ItemId *closers; /* of the state, up to this step */
    int closer_count;
    Transition transition; /* of a goto */
    bool is_new;           /* its target */
    int known;             /* the states found so far */
} GrowthStep;

/* Steps count from 0. */
GrowthStep growth_step(const Growth *growth, long long step);

/* The step that makes a state; the first one for state 0. */
long long growth_step_making(const Growth *growth, StateId state);

void render_growth_sentence(Text *text, const Growth *growth, GrowthStep step);

/* The state's items so far, with > before those that the step adds or moves. Returns the line of
 * the first of those. */
int render_growth_items(Text *text, const Growth *growth, GrowthStep step);

void render_growth_kernel(Text *text, const Growth *growth, StateId state);
void text_growth_state(Text *text, const Growth *growth, StateId state);

/* A state in one open line. */
void text_growth_row(Text *text, const Growth *growth, GrowthStep step, StateId state, int width);

#endif
