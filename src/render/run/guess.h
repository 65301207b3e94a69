/* What is said of a token that rests on code which was not followed. */
#ifndef LANETRACE_RENDER_RUN_GUESS_H
#define LANETRACE_RENDER_RUN_GUESS_H

#include "core/scan/scanning.h"
#include "render/text.h"

/* "lexer.l:12" */
void text_scanner_rule(Text *text, const Scanner *scanner, int line);

/* Says what was not followed, and which line of the settings would settle it. */
void diagnose_guess(Diagnostics *diagnostics, const Scanner *scanner, const Lexeme *lexeme);

#endif
