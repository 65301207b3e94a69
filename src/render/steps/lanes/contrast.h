/* Two copies of a state side by side: what differs comes before what they share. */
#ifndef LANETRACE_RENDER_STEPS_LANES_CONTRAST_H
#define LANETRACE_RENDER_STEPS_LANES_CONTRAST_H

#include "core/lr/machine.h"
#include "render/text.h"

typedef struct {
    const Grammar *grammar;
    const State *core;
    const Word *const *contexts[2]; /* by kernel item; NULL for an item that is not to be shown */
    const char *names[2];
    const Word *first; /* the tokens to list before the others */
    int room;          /* columns for one list of tokens */
} Contrast;

/* For each item whose contexts differ, the tokens that only one copy has. */
void render_context_differences(Text *text, const Contrast *contrast);

/* For each item, the tokens that both have. */
void render_shared_contexts(Text *text, const Contrast *contrast);

/* For a state of a finished machine: its actions, and then its contexts, against another copy's. */
void render_contrast(Text *text, const Machine *machine, StateId state, StateId other, int width);

#endif
