/* One state of a machine, in full. */
#ifndef LANETRACE_RENDER_STATE_H
#define LANETRACE_RENDER_STATE_H

#include "core/lr/paths.h"
#include "render/text.h"

typedef struct {
    const Machine *machine;
    const StateId *shortest; /* from paths_shortest */
    const Predecessors *predecessors;
    int width;
    int set_limit; /* as for text_token_set */
} StateLayout;

/* The way there, the kernel, contested tokens and the actions. */
void render_state(Text *text, const StateLayout *layout, StateId id);

/* The items that the kernel implies. Adds nothing if there are none. */
void render_closure(Text *text, const StateLayout *layout, StateId state);

/* Each action of a decision, and why it lost. `is_shared` leaves out the state that a shift goes
 * to, for a decision that stands for several tokens. */
void render_contenders(Text *text, const Machine *machine, const Decision *decision,
                       bool is_shared);

/* The state's conflicts, or its settled choices: every contender, and why each loser lost. Tokens
 * that fare alike are listed together. */
void render_decisions(Text *text, const StateLayout *layout, StateId id, bool conflicts);

#endif
