/* The states that have lanes to step through. */
#ifndef LANETRACE_RENDER_INADEQUATE_H
#define LANETRACE_RENDER_INADEQUATE_H

#include "core/lr/machine.h"
#include "render/text.h"

typedef enum {
    INTEREST_SPLIT,
    INTEREST_CONFLICT,
    INTEREST_PRECEDENCE,
    INTEREST_LOOKAHEAD, /* one token of lookahead settles all */
    INTEREST_COUNT
} Interest;

typedef struct {
    StateId state;
    Interest interest;
} InadequateState;

typedef VECTOR(InadequateState) InadequateStates;

/* Adds one copy of each inadequate LALR(1) state, the most interesting first. */
void inadequate_states_list(const Machine *machine, InadequateStates *out);
void text_inadequate_state(Text *text, const Machine *machine, InadequateState entry);

#endif
