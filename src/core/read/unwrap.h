/* Finds the grammar in text that was copied from a web page, a message or a listing. What is no
 * part of it becomes blanks, so that every place stays where it is in the file. */
#ifndef LANETRACE_READ_UNWRAP_H
#define LANETRACE_READ_UNWRAP_H

#include "core/base/source.h"
#include "core/grammar/syntax.h"

typedef struct {
    Source visible;   /* a view of the file that owns only its text */
    int *margins;     /* by line from 0, how much of its start is hidden */
    Location fence;   /* the line that opens a Markdown fence; length 0 if there is none */
    Location numbers; /* the first line number; length 0 if there are none */
    Syntax syntax;    /* that the fence names, else SYNTAX_YACC */
} Unwrapped;

/* Returns whether there is anything to hide. Call unwrapped_free either way. */
bool unwrap(const Source *source, Unwrapped *out);
void unwrapped_free(Unwrapped *unwrapped);

#endif
