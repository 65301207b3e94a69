/* Tokens in the user's text, and what the scanner has to do with a rejection. */
#ifndef LANETRACE_RENDER_RUN_LEXEMES_H
#define LANETRACE_RENDER_RUN_LEXEMES_H

#include "core/run/text/hints.h"

/* Says what was not followed, and which line of the settings would settle it. */
void diagnose_guess(Diagnostics *diagnostics, const Scanner *scanner, const Lexeme *lexeme);

/* The error, and a note for each hint. Their places are in the input. */
void diagnose_rejection(Diagnostics *diagnostics, const Hints *hints);

#endif
