/* A state as a node: its kernel, the empty rules that it reduces, and their contexts. */
#ifndef LANETRACE_RENDER_GRAPH_STATE_NODE_H
#define LANETRACE_RENDER_GRAPH_STATE_NODE_H

#include "core/lr/machine.h"
#include "render/graph/picture.h"
#include "render/graph/scope.h"

typedef struct {
    const Machine *machine;
    StateId state;
    const Word *const *contexts; /* of the kernel, in place of the machine's; or NULL */
    const Word *interesting;     /* the tokens to list first when a context is cut; or NULL */
    const Word *marked;          /* those of them that stand out; or NULL */
    const IntVector *wanted;     /* items to show, even from the closure; sorted; or NULL */
    const Word
        *conflicts; /* the tokens to mark, in place of those that the contexts give; or NULL */
    bool is_terse;  /* only the items that matter are shown, however few the others are */
} StateSubject;

/* Fills in the items and contexts, and marks a conflict. */
void state_node_fill(Picture *picture, PictureNode *node, const StateSubject *subject,
                     const Scope *scope);

/* Adds a state of a finished machine. */
PictureNode *picture_add_state(Picture *picture, const StateSubject *subject, const Scope *scope);

/* The tokens with a conflict, or failing those the ones that precedence settles. The caller frees
 * the set. */
Word *tokens_of_interest(const Machine *machine, StateId state);

/* Sets the title, which must live as long as the picture, and the source. */
void picture_entitle(Picture *picture, const Machine *machine, const char *title);

#endif
