/* Runs a machine's tables, taking the steps that its generated parser takes, without actions. */
#ifndef LANETRACE_RUN_INTERPRET_H
#define LANETRACE_RUN_INTERPRET_H

#include "core/run/driver.h"

/* Copies the input, and adds $end unless it is the last token. The machine and the tokens' texts
 * must outlive the run. */
Run *run_input(const Machine *machine, const Input *input);

/* Goes on from wherever the driver is, to the end of the run. */
void interpret(Driver *driver);

#endif
