/* Plays a conflict's example. */
#ifndef LANETRACE_RUN_DERIVATION_H
#define LANETRACE_RUN_DERIVATION_H

#include "core/derive/tree.h"
#include "core/run/run.h"

/* Takes the steps that build `sentence`, a derivation from rule 0 whose leaves are tokens, whether
 * or not the machine would; NULL if it is no such thing. `marked` gets the step at its mark. */
Run *run_derivation(const Machine *machine, const Tree *sentence, int *marked);

#endif
