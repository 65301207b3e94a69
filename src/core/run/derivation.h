/* Plays a conflict's example. */
#ifndef LANETRACE_RUN_DERIVATION_H
#define LANETRACE_RUN_DERIVATION_H

#include "core/derive/postfix.h"
#include "core/run/driver.h"

/* Makes the move whether or not the machine would. Returns false if it cannot be made. */
bool driver_impose(Driver *driver, PostfixMove move);

/* Takes the steps that build `sentence`, a derivation from rule 0 whose leaves are tokens, whether
 * or not the machine would; NULL if it is no such thing. `marked` gets the step at its mark. */
Run *run_derivation(const Machine *machine, const Tree *sentence, int *marked);

#endif
