/* The outputs that `parse` and `replay --check` have in common. */
#ifndef LANETRACE_TUI_CLI_RUN_OUTPUTS_H
#define LANETRACE_TUI_CLI_RUN_OUTPUTS_H

#include "core/explain/listing.h"
#include "core/run/run.h"
#include "tui/startup/load.h"

/* clang-format off */
#define RUN_OUTPUT_OPTIONS                                                       \
    {"steps", 0, NULL, "list every step, with the stack and the input"},         \
    {"tree", 0, "FILE", "draw the parse tree; .svg, .dot, .png or .pdf"},        \
    {"path", 0, "FILE", "draw the path through the machine"}
/* clang-format on */

/* For --steps. */
void print_steps_if_asked(const Arguments *arguments, const Run *run);

/* If the run rejects its input, whether the rules derive that and where the parser goes wrong.
 * `listing` starts zeroed, and is opened when first needed. */
void print_rejection(const Loaded *loaded, Listing *listing, const Run *run, bool with_tree);

/* For --tree and --path, as things stand before the step. Returns false after complaining. */
bool draw_if_asked(const Arguments *arguments, const Run *run, int step);

#endif
