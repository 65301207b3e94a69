/* Phase 2 of lane tracing by the lane table method (Pager and Chen, 2012), repaired as lanes.h
 * says. The result acts as canonical LR(1) does, precedence included. */
#ifndef LANETRACE_LR_LANES_SPLIT_H
#define LANETRACE_LR_LANES_SPLIT_H

#include "core/lr/build.h"
#include "core/lr/copies.h"
#include "core/lr/lanes/outcome.h"

/* Some grammars need exponentially many copies. Trying them all would take quadratic time just to
 * reach the state limit, so later ones are joined only by the very contexts that made them. */
enum { MOST_COPIES_TRIED = 64 };

typedef enum {
    SPLIT_LANEHEAD,    /* regeneration starts again from `to` */
    SPLIT_FIRST_VISIT, /* `to` takes the contexts that `from` brings */
    SPLIT_JOIN,        /* `to` was regenerated before, and these contexts fit in */
    SPLIT_REFUSED,     /* they do not fit into `to`, because of `clash` */
    SPLIT_COPY         /* they fit nowhere, and `to` is new; `clash` is with the last one tried */
} SplitEventKind;

/* Its pointers are valid during the call only. */
typedef struct {
    SplitEventKind kind;
    const Copies *copies;
    CopyId from, to;
    const Word *contexts; /* of the kernel items of `to` after the event, one set after another */
    bool grew;            /* by tokens that matter, so its successors are chosen again */
    Clash clash;
} SplitEvent;

typedef struct {
    StateId conflict; /* report only the states on its lanes; NO_STATE for all */
    void (*notify)(void *listener, const SplitEvent *event);
    void *listener;
} SplitObserver;

/* Takes ownership of `lalr`. Returns NULL when cancelled or past the state limit. */
Machine *lane_table_split(Machine *lalr, const BuildOptions *options);

/* The same construction, watched. The result is as copies_finish leaves it. `numbers`, unless
 * NULL, gets the state that each copy became. */
Machine *lane_table_watch(const Machine *lalr, const BuildOptions *options,
                          const SplitObserver *observer, IntVector *numbers);

#endif
