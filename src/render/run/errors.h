/* The errors of an input, where the parser was, and what the scanner has to do with them. The
 * places of these messages are in the input. */
#ifndef LANETRACE_RENDER_RUN_ERRORS_H
#define LANETRACE_RENDER_RUN_ERRORS_H

#include "core/run/text/hints.h"
#include "render/text.h"

/* Says what was not followed, and which line of the settings would settle it. */
void diagnose_guess(Diagnostics *diagnostics, const Scanner *scanner, const Lexeme *lexeme);

/* A note for each hint. */
void diagnose_hints(Diagnostics *diagnostics, const Hints *hints);

/* The first error of scanned text, and those notes. */
void diagnose_rejection(Diagnostics *diagnostics, const Hints *hints);

/* Every error of a run that has a text, and those notes on the first. */
void diagnose_run(Diagnostics *diagnostics, const Run *run);

/* Its first error alone; with those notes, if `in_full`. */
void diagnose_first_error(Diagnostics *diagnostics, const Run *run, bool in_full);

/* Warns if the scanner has returned the end before the end of the text. */
void diagnose_early_end(Diagnostics *diagnostics, const Scanner *scanner, const Source *source,
                        const Lexeme *end);

/* Whole messages as diagnostics_format writes them. */
void render_messages(Text *text, const char *messages);

#endif
