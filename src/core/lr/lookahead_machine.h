/* LR(k) on top of any construction. */
#ifndef LANETRACE_LR_LOOKAHEAD_MACHINE_H
#define LANETRACE_LR_LOOKAHEAD_MACHINE_H

#include "core/lr/build.h"
#include "core/lr/lookahead.h"

/* Gives a tree to every conflict that `options->lookahead` tokens decide, and splits states where
 * the left context matters. The other conflicts stay as they are. Takes ownership of `machine`,
 * whose unit rules must not have been eliminated. Fails as machine_build does. */
Machine *lookahead_apply(Machine *machine, const BuildOptions *options, Buffer *problem);

#endif
