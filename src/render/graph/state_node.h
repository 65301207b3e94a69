/* A state as a node: its kernel, the empty rules that it reduces, and their contexts. */
#ifndef LANETRACE_RENDER_GRAPH_STATE_NODE_H
#define LANETRACE_RENDER_GRAPH_STATE_NODE_H

#include "core/lr/machine.h"
#include "render/graph/picture.h"
#include "render/graph/scope.h"

typedef enum {
    DETAIL_ALL,   /* every item, unless there are too many */
    DETAIL_TERSE, /* only the items that matter, and only the contexts that tell */
    DETAIL_BRIEF  /* a few items, without contexts or reductions */
} Detail;

/* Each list and set may be NULL. The lists of items are sorted. */
typedef struct {
    const Machine *machine;
    StateId state;
    Detail detail;
    const Word *const *contexts; /* of the kernel, in place of the machine's */
    bool lacks_contexts;         /* they are not known yet, or the construction has none */
    const Word *interesting;     /* the tokens to list first when a context is cut */
    const Word *marked;          /* those of them that stand out */
    const Word *conflicts;       /* the tokens to mark, in place of those that the contexts give */
    const IntVector *wanted;     /* items to show, even from the closure */
    const IntVector *telling;    /* those whose contexts the picture is about */
    const IntVector *differing;  /* kernel items that set it apart from a copy; always shown */
    const Word *denied; /* the node says that these do not come, so only a telling item shows one */
} StateSubject;

/* Fills in the items and contexts, and marks a conflict. */
void state_node_fill(Picture *picture, PictureNode *node, const StateSubject *subject,
                     const Scope *scope);

/* Keeps the list sorted. */
void ints_add_once(IntVector *sorted, int value);

static inline bool ints_hold(const IntVector *sorted, int value) {
    return sorted && ints_find(sorted->items, sorted->count, value) >= 0;
}

/* The items of LR(0) have no lookaheads. */
static inline bool machine_has_contexts(const Machine *machine) {
    return machine->context_kind != CONTEXTS_EVERY_TOKEN;
}

#endif
