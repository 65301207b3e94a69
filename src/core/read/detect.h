/* What kind of file a text is, by its ending and by telltale lines. */
#ifndef LANETRACE_READ_DETECT_H
#define LANETRACE_READ_DETECT_H

#include "core/base/source.h"
#include "core/grammar/syntax.h"

/* SYNTAX_YACC if the ending is not that of another. */
Syntax detect_by_ending(const char *path);

/* By what holds even for a file that would pass as yacc: its ending, and its prologue's language.
 * SYNTAX_YACC if neither tells. */
Syntax detect_at_sight(const Source *source);

/* For a file that is no valid yacc: by directives and shapes that only one syntax has. */
Syntax detect_by_marks(const Source *source);

/* By what only hints at a syntax: JavaScript in the actions, or a suffix after a symbol. */
bool hints_at_jison(const Source *source);
bool hints_at_lrama(const Source *source);

/* For a file that is no valid yacc: the one line that says what else it is, or NULL. */
const char *detect_unread_format(const Source *source);

/* Lex has yacc's three sections, but patterns for rules. */
bool detect_lex(const Source *source, bool has_rules);

/* The text of a line from its first sign. */
const char *line_text(const Source *source, int line);

/* Whether the text starts as the pattern says. In it a space stands for any blanks, _ for at least
 * one, @ for a name, ~ for anything within the line, and $ for the line's end. A backslash keeps
 * the next character as it is. */
bool text_matches(const char *text, const char *pattern);

/* It has nothing that a grammar for Jison would lack. */
bool may_be_jison(const Source *source);

#endif
