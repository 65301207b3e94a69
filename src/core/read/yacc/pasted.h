/* Characters that come with text pasted from a PDF, a web page or a textbook. */
#ifndef LANETRACE_READ_YACC_PASTED_H
#define LANETRACE_READ_YACC_PASTED_H

#include "core/base/diagnostics.h"

/* Reports the stray characters at `offset`, with what to write instead, and returns their size. */
int pasted_report_stray(const char *text, int offset, Diagnostics *diagnostics);

/* The size of the odd space at `text`, such as a non-breaking one, or 0. */
int pasted_space_size(const char *text);

/* The size of the textbook's sign for a colon at `text`, such as -> or ::=, or 0. */
int pasted_arrow_size(const char *text);

#endif
