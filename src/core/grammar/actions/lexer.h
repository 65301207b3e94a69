/* Finds its way through the user's code, in which strings and comments hide braces and dollars. */
#ifndef LANETRACE_GRAMMAR_ACTIONS_LEXER_H
#define LANETRACE_GRAMMAR_ACTIONS_LEXER_H

#include "core/grammar/syntax.h"

/* The next of { } % < $ @ that is outside strings and comments, or the final NUL. `text` must have
 * a byte before it. A string or comment that never ends is returned by its first character. */
const char *code_next_mark(const char *text, Dialect dialect);

/* What follows the comment, string or character that starts here in C, or else the next byte. NULL
 * if it never ends. `text` must have a byte before it. */
const char *code_past_opaque(const char *text);

/* A copy of C with blanks for comments and for what is within quotes. The caller frees it. */
char *code_bare(const char *text);

#endif
