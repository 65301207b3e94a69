/* Runs a machine's tables, taking the steps that its generated parser takes. Of the actions it
 * follows only their Control. */
#ifndef LANETRACE_RUN_INTERPRET_H
#define LANETRACE_RUN_INTERPRET_H

#include "core/derive/repair/repair.h"
#include "core/run/driver.h"

/* Copies the input, and adds $end unless it is the last token. The machine and the tokens' texts
 * must outlive the run. */
Run *run_input(const Machine *machine, const Input *input);
Run *run_tokens(const Machine *machine, const IntVector *tokens);

/* For many runs on one machine. The repairer starts zeroed, and the caller frees it. */
Run *run_tokens_with(const Machine *machine, const IntVector *tokens, Repairer *repairer);

/* As run_input, with edits to the input on the way. */
Run *run_edited(const Machine *machine, const Input *input, const TokenEdits *edits);

/* Goes on from wherever the driver is, to the end of the run. */
void interpret(Driver *driver);

#endif
