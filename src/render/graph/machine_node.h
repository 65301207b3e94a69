/* A state of a finished machine as a node, with its name and its reductions. */
#ifndef LANETRACE_RENDER_GRAPH_MACHINE_NODE_H
#define LANETRACE_RENDER_GRAPH_MACHINE_NODE_H

#include "render/graph/state_node.h"
#include "render/steps/chapter.h"

/* What the states of a machine are called: a copy by its LALR(1) state and primes. */
typedef struct {
    const Machine *machine;
    int *ordinals; /* by state: its number of primes */
    int *copies;   /* by LALR(1) state: how many of the machine's states have primes */
} Naming;

Naming naming_of(const Machine *machine);
void naming_free(Naming *naming);

static inline CopyName naming_name(const Naming *naming, StateId state) {
    return (CopyName){naming->machine->states[state].origin, naming->ordinals[state]};
}

/* NO_STATE if the parser cannot enter such a state. */
StateId naming_find(const Naming *naming, CopyName name);

/* "16" or "16'". Leaves the line open. */
void text_named_state(Text *text, const Naming *naming, StateId state);

/* The same, in the picture's arena. */
const char *picture_state_name(Picture *picture, const Naming *naming, StateId state);

/* `subject` need not have its machine. */
PictureNode *picture_add_state(Picture *picture, const Naming *naming, StateSubject subject,
                               const Scope *scope);

/* Whether the parser can take it; only such a transition has an edge. */
bool transition_is_taken(const Machine *machine, StateId state, Transition transition);

/* For the states at the rim of a picture: brief ones if the machine is too large to teach with. */
Detail detail_at_rim(const Machine *machine, const Scope *scope);

/* The tokens with a conflict, or failing those the ones that precedence settles. The caller frees
 * the set. */
Word *tokens_of_interest(const Machine *machine, StateId state);

/* Sets the title, which must live as long as the picture, and the source. */
void picture_entitle(Picture *picture, const Machine *machine, const Scope *scope,
                     const char *title);

#endif
