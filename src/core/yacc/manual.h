/* ltyacc's manual as plain text, for -m. */
#ifndef LANETRACE_YACC_MANUAL_H
#define LANETRACE_YACC_MANUAL_H

#include "core/base/buffer.h"

/* Formats doc/ltyacc.1, which keeps to the macros TH, SH, PP, TP, nf and fi, font changes, and the
 * escapes \-, \e and \&. */
void manual_write(Buffer *out);

/* Appends words and a line end, given that `indent` columns of the line are already written. */
void wrap_words(Buffer *out, const char *words, int indent);

#endif
