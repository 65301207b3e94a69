/* LR(k) on top of any construction. */
#ifndef LANETRACE_LR_LOOKAHEAD_APPLY_H
#define LANETRACE_LR_LOOKAHEAD_APPLY_H

#include "core/lr/build.h"
#include "core/lr/lookahead/lookahead.h"

/* Follows the work on the copies of one LALR(1) state. What it is shown lasts only for the call. */
typedef struct {
    StateId core;
    void *context;
    /* A round analyses every conflict. After a split there is another round. */
    void (*analysed)(void *context, const Machine *machine, StateId state, SymbolId token,
                     const LookaheadResult *result);
    void (*split)(void *context, const Machine *before, const Machine *after);
} LookaheadObserver;

/* Gives a tree to every conflict that `options->lookahead` tokens decide, and splits states where
 * the left context matters. The other conflicts stay as they are. Takes ownership of `machine`,
 * whose unit rules must not have been eliminated. Fails as machine_build does. */
Machine *lookahead_apply(Machine *machine, const BuildOptions *options, Buffer *problem);
Machine *lookahead_apply_observed(Machine *machine, const BuildOptions *options,
                                  const LookaheadObserver *observer, Buffer *problem);

#endif
