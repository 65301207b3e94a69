/* The errors of an input, where the parser was, and what the scanner has to do with them. The
 * places of these messages are in the input. */
#ifndef LANETRACE_RENDER_RUN_ERRORS_H
#define LANETRACE_RENDER_RUN_ERRORS_H

#include "core/run/text/hints.h"
#include "render/text.h"

/* The bytes at a place, in quotes; only the first few of many. */
void text_quoted(Text *text, const Source *source, Location place);

/* Notes the text, which it frees, at the tokens from `start` up to `end`; by number, where they
 * have no place. */
void note_at(Diagnostics *diagnostics, InputText input, int start, int end, Text *text);

/* A note for each hint. */
void diagnose_hints(Diagnostics *diagnostics, const Hints *hints);

/* The first error of scanned text, and those notes. */
void diagnose_rejection(Diagnostics *diagnostics, const Hints *hints);

/* Every error of a run that has a text, its recovery, and those notes on the first. */
void diagnose_run(Diagnostics *diagnostics, const Run *run);

/* Each error that the debugger has repaired in the run's input. */
void diagnose_repairs(Diagnostics *diagnostics, const Run *run, const Repairs *repairs);

/* Its first error alone; with those notes, if `in_full`. */
void diagnose_first_error(Diagnostics *diagnostics, const Run *run, bool in_full);

/* Warns if the scanner has returned the end before the end of the text. */
void diagnose_early_end(Diagnostics *diagnostics, const Scanner *scanner, const Source *source,
                        const Lexeme *end);

/* Whole messages as diagnostics_format writes them. */
void render_messages(Text *text, const char *messages);

#endif
