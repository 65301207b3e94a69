/* The outputs that `parse` and `replay --check` have in common, and `export` with them. */
#ifndef LANETRACE_TUI_CLI_RUN_OUTPUTS_H
#define LANETRACE_TUI_CLI_RUN_OUTPUTS_H

#include "core/explain/listing.h"
#include "core/run/run.h"
#include "render/graph/series/series_export.h"
#include "tui/startup/load.h"

/* clang-format off */
#define RUN_OUTPUT_OPTIONS                                                       \
    {"steps", 0, NULL, "list every step, with the stack and the input"},         \
    {"tree", 0, "FILE", "draw the parse tree; .svg, .dot, .png, .pdf or .html"}, \
    {"path", 0, "FILE", "draw the path through the machine"},                    \
    {"slides", 0, NULL, "with --tree or --path, draw a picture for each step"},  \
    {"closure", 0, NULL, "with --path, draw each state's closure items too"}
/* clang-format on */

/* For --steps. */
void print_steps_if_asked(const Arguments *arguments, const Run *run);

/* If the run rejects its input, whether the rules derive that and where the parser goes wrong.
 * `listing` starts zeroed, and is opened when first needed. */
void print_rejection(const Loaded *loaded, Listing *listing, const Run *run, bool with_tree);

/* For --tree and --path. Both return false after complaining. */
bool check_picture_options(const Arguments *arguments);
bool draw_if_asked(const Arguments *arguments, const Loaded *loaded, const Run *run);

/* For what the command line cannot check: the name of a frame, or a scanner that is found later. */
bool spares_inputs(const Arguments *arguments, const Loaded *loaded, const char *path,
                   Buffer *problem);

/* Writes a series, or with no `path` prints its page. */
bool save_series(const Arguments *arguments, const Loaded *loaded, const Series *series,
                 const ExportOptions *options, const char *path, Buffer *problem);

#endif
